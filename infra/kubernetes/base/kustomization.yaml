# Teal's services. Build on it as ../example does; see docs/containers.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - services/gateway
  - services/registry
  - services/query
  - services/forms
  - services/audit
  - services/migrations
  - services/worker
  - network-policies.yaml
# Its name gets a hash of its values, so that a change replaces the pods.
configMapGenerator:
  - name: teal
    literals:
      # A pod gets requests for a moment after it is told to stop, until every node has heard of it.
      - TEAL_DRAIN_MS=5000
      - TEAL_REGISTRY_URL=http://teal-registry:4400
      - TEAL_QUERY_URL=http://teal-query:4400
      - TEAL_FORMS_URL=http://teal-forms:4400
      - TEAL_AUDIT_URL=http://teal-audit:4400
      - TEAL_MIGRATIONS_URL=http://teal-migrations:4400
