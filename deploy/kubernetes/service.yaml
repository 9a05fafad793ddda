apiVersion: v1
kind: Service
metadata:
  name: sudoku
  labels:
    app.kubernetes.io/name: sudoku
spec:
  # Headless: the name resolves to every ready pod, and clients balance each call.
  # A cluster IP would tie all of a client's calls to one pod.
  clusterIP: None
  selector:
    app.kubernetes.io/name: sudoku
  ports:
    - name: grpc
      port: 50051
      targetPort: grpc
      appProtocol: kubernetes.io/h2c
    - name: web
      port: 8080
      targetPort: web
