apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: teal
spec:
  maxUnavailable: 1
  # With the database away no pod is ready, and that must not stop a node from being drained.
  unhealthyPodEvictionPolicy: AlwaysAllow
  # Kustomize fills it in.
  selector: { matchLabels: {} }
