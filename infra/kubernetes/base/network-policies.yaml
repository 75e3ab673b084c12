apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: teal-services
  labels: { app.kubernetes.io/name: teal }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: teal }
    matchExpressions:
      - { key: app.kubernetes.io/component, operator: NotIn, values: [gateway] }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: teal, app.kubernetes.io/component: gateway }
      ports: [{ port: http }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: teal-gateway
  labels: { app.kubernetes.io/name: teal }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: teal, app.kubernetes.io/component: gateway }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: http }]
