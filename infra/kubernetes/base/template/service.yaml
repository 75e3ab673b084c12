apiVersion: v1
kind: Service
metadata:
  name: teal
spec:
  ports:
    - { name: http, port: 4400, targetPort: http }
