apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../template]
nameSuffix: -migrations
labels:
  - pairs: { app.kubernetes.io/component: migrations }
    includeSelectors: true
