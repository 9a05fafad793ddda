apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: sudoku
  labels:
    app.kubernetes.io/name: sudoku
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: sudoku
  minReplicas: 3
  maxReplicas: 20
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
  behavior:
    # A pod that goes takes its searches with it, and others must run them again.
    scaleDown:
      policies:
        - type: Pods
          value: 1
          periodSeconds: 60
