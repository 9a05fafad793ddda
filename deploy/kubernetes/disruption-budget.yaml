apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sudoku
  labels:
    app.kubernetes.io/name: sudoku
spec:
  maxUnavailable: 1
  # A pod that is not ready serves nobody, and should not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: sudoku
