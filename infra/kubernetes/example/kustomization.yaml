# One installation. Copy this folder, and put in your own image, host, collector and ingress controller's namespace.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: teal
resources: [../base, namespace.yaml, ingress.yaml]
images:
  - { name: teal-admin, newName: example/shop-admin, newTag: '1.0.0' }
configMapGenerator:
  - name: teal
    behavior: merge
    literals:
      - TEAL_TRUSTED_PROXIES=1
      - OTEL_EXPORTER_OTLP_ENDPOINT=http://collector.monitoring:4318
patches:
  # The gateway now believes X-Forwarded-For, so nothing but the ingress controller may reach it.
  - target: { kind: NetworkPolicy, name: teal-gateway }
    patch: |-
      - op: add
        path: /spec/ingress/0/from
        value:
          - namespaceSelector:
              matchLabels: { kubernetes.io/metadata.name: ingress }
