apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../template]
nameSuffix: -query
labels:
  - pairs: { app.kubernetes.io/component: query }
    includeSelectors: true
