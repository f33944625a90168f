# `sonorant kafka serve` on Kubernetes. Set the image and the brokers' address; docs/using/deploying.md explains the rest.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sonorant
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: sonorant
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sonorant
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9400"
    spec:
      automountServiceAccountToken: false
      # After SIGTERM the service has 30 s to commit and to leave its group.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: sonorant
          image: sonorant:0.1.0-SNAPSHOT
          args:
            - kafka
            - serve
            - --bootstrap-server=kafka:9092
            # Four for each replica.
            - --partitions=8
            # Without a CPU limit the JVM counts all the node's cores.
            - --threads=2
            - --max-streams=30
            - --metrics-host=0.0.0.0
            - --metrics-port=9400
          ports:
            - name: metrics
              containerPort: 9400
          resources:
            # No CPU limit, as throttling would delay the words.
            requests:
              cpu: "2"
              memory: 1Gi
            # The launcher gives half of this to the heap.
            limits:
              memory: 1Gi
          startupProbe:
            httpGet:
              path: /ready
              port: metrics
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            httpGet:
              path: /ready
              port: metrics
            timeoutSeconds: 5
          # This passes while the brokers are away, as a restart would not bring them back.
          livenessProbe:
            httpGet:
              path: /live
              port: metrics
            timeoutSeconds: 5
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            # Kafka unpacks its libraries for compressed records here.
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 64Mi
