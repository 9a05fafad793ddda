# From the repository's root: docker build -f deploy/Dockerfile -t sudokutrace .

FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY . .
ARG TARGETOS TARGETARCH
RUN --mount=type=cache,target=/go/pkg/mod --mount=type=cache,target=/root/.cache/go-build \
    CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH go build -trimpath -ldflags="-s -w" -o /out/sudoku ./cmd/sudoku

FROM scratch
# The system's roots, for --tls and for exporting spans.
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/sudoku /sudoku
# A number, so that Kubernetes can tell that it is not root.
USER 65532:65532
# Nothing outside a container can reach its loopback.
ENV SUDOKU_LISTEN=:50051 SUDOKU_WEB=:8080
EXPOSE 50051 8080
ENTRYPOINT ["/sudoku"]
CMD ["serve"]
