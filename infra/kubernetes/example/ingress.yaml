apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: teal
  labels: { app.kubernetes.io/name: teal }
spec:
  tls:
    - hosts: [admin.example.com]
      secretName: teal-tls
  rules:
    - host: admin.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: teal-gateway, port: { name: http } }
