apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../template]
nameSuffix: -forms
labels:
  - pairs: { app.kubernetes.io/component: forms }
    includeSelectors: true
