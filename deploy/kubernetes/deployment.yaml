apiVersion: apps/v1
kind: Deployment
metadata:
  name: sudoku
  labels:
    app.kubernetes.io/name: sudoku
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: sudoku
  # An old pod goes only once clients have had time to find its successor: they
  # look the Service up every 30 s, in a DNS cache that may be 30 s old.
  minReadySeconds: 60
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxSurge: 50%
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sudoku
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      # Service links would add SUDOKU_* variables, and those set the server's flags.
      enableServiceLinks: false
      # More than --shutdown-delay and --shutdown-grace together.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: sudoku
      containers:
        - name: sudoku
          image: sudokutrace
          args:
            - serve
            - --listen=:50051
            - --web=:8080
            - --log-json
            # 256 MiB for calls keeps the process within the memory limit below.
            - --max-memory-bytes=268435456
            # Most gRPC clients look for new pods only when a connection ends.
            - --max-connection-age=2m
            - --shutdown-delay=5s
            - --shutdown-grace=15s
          ports:
            - name: grpc
              containerPort: 50051
            - name: web
              containerPort: 8080
          readinessProbe:
            grpc:
              port: 50051
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            grpc:
              port: 50051
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests:
              cpu: "1"
              memory: 512Mi
            limits:
              # Go sets GOMAXPROCS from this, and the server its number of searches.
              cpu: "2"
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
