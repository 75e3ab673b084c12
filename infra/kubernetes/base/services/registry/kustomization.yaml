apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../template]
nameSuffix: -registry
labels:
  - pairs: { app.kubernetes.io/component: registry }
    includeSelectors: true
