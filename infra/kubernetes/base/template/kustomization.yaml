# What each service consists of. A folder in ../services gives it a name and the label that says what it runs.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [deployment.yaml, service.yaml, disruption-budget.yaml]
labels:
  - pairs: { app.kubernetes.io/name: teal }
    includeSelectors: true
