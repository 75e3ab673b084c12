apiVersion: apps/v1
kind: Deployment
metadata:
  name: teal
spec:
  replicas: 2
  strategy:
    type: RollingUpdate
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  minReadySeconds: 5
  template:
    spec:
      # Longer than TEAL_DRAIN_MS and TEAL_STOP_TIMEOUT_MS together.
      terminationGracePeriodSeconds: 30
      # Each Service named teal-… would add TEAL_* variables, among Teal's own settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      # Kustomize fills in the selectors. Without `matchLabelKeys`, the pods being replaced would count too.
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: {} }
          matchLabelKeys: [pod-template-hash]
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: {} }
          matchLabelKeys: [pod-template-hash]
      containers:
        - name: teal
          image: teal-admin
          args: [serve, --host, 0.0.0.0, --only, $(COMPONENT)]
          env:
            - name: COMPONENT
              valueFrom:
                fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/component']" }
          envFrom:
            - configMapRef: { name: teal }
            - secretRef: { name: teal }
          ports:
            - { name: http, containerPort: 4400 }
          # Teal listens only after it has brought its own schema up to date, which may wait for another pod.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 4
            failureThreshold: 3
          # Not /readyz: a restart would not bring the database back.
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # No limit on CPU, since a throttled process holds its row locks for longer.
          resources:
            requests: { cpu: 100m, memory: 384Mi, ephemeral-storage: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scratch, mountPath: /tmp }
      volumes:
        # For imports and exports. On the node's disk, so that it does not count as memory.
        - name: scratch
          emptyDir: { sizeLimit: 2Gi }
