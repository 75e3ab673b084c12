apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../template]
nameSuffix: -audit
labels:
  - pairs: { app.kubernetes.io/component: audit }
    includeSelectors: true
