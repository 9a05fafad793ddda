package web

import (
	"compress/gzip"
	"io"
	"mime"
	"net/http"
	"strings"

	"connectrpc.com/connect"
	"connectrpc.com/vanguard"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/inside"
)

// maxResponseBytes has room for the largest response, which is 4 MiB, as JSON.
const maxResponseBytes = 16 << 20

var services = []string{sudokuv1.SudokuService_ServiceDesc.ServiceName, grpc_health_v1.Health_ServiceDesc.ServiceName}

// newAPI returns a handler that takes Connect, gRPC-Web and gRPC calls, and
// makes them over the transport as gRPC.
func newAPI(transport http.RoundTripper, backend inside.Parts, maxRequestBytes int) (http.Handler, error) {
	var proxied []*vanguard.Service
	for _, service := range services {
		proxied = append(proxied, vanguard.NewService(service, proxy{transport},
			vanguard.WithTargetProtocols(vanguard.ProtocolGRPC),
			vanguard.WithTargetCodecs(vanguard.CodecProto),
			vanguard.WithNoTargetCompression(),
			vanguard.WithMaxMessageBufferBytes(maxResponseBytes),
		))
	}
	transcoder, err := vanguard.NewTranscoder(proxied,
		vanguard.WithCodec(func(vanguard.TypeResolver) vanguard.Codec { return strictJSON{} }),
		vanguard.WithCompression(vanguard.CompressionGzip,
			func() connect.Compressor { return gzip.NewWriter(io.Discard) },
			func() connect.Decompressor { return &boundedGzip{limit: int64(maxRequestBytes)} },
		),
	)
	admitted := admission{backend: backend, maxRequestBytes: maxRequestBytes, next: transcoder}
	return normalizeHeaders(withWebText(admitted)), err
}

// normalizeHeaders spares the users of curl what vanguard would be strict about.
func normalizeHeaders(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPost {
			kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
			// curl declares a form unless it is told otherwise.
			if !strings.HasPrefix(kind, "application/") || kind == "application/x-www-form-urlencoded" {
				http.Error(w, `send the header "Content-Type: application/json"`, http.StatusUnsupportedMediaType)
				return
			}
			// Vanguard would refuse a charset, and take plain curl for REST.
			r.Header.Set("Content-Type", kind)
			r.Header.Set("Connect-Protocol-Version", "1")
		}
		next.ServeHTTP(w, r)
	})
}

// serveHealth is for balancers that read nothing but the status code.
func serveHealth(isServing func() bool) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		if !isServing() {
			http.Error(w, "NOT_SERVING", http.StatusServiceUnavailable)
			return
		}
		_, _ = io.WriteString(w, "SERVING\n") // It fails only if the client has gone.
	})
}

// strictJSON refuses a misspelt field, and blames the caller for bad JSON.
type strictJSON struct{ vanguard.JSONCodec }

func (strictJSON) Unmarshal(data []byte, message proto.Message) error {
	if err := protojson.Unmarshal(data, message); err != nil {
		return connect.NewError(connect.CodeInvalidArgument, err)
	}
	return nil
}

// boundedGzip keeps a small request from unpacking into a huge one.
type boundedGzip struct {
	packed   gzip.Reader
	unpacked io.Reader
	limit    int64
}

func (g *boundedGzip) Reset(source io.Reader) error {
	g.unpacked = http.MaxBytesReader(nil, &g.packed, g.limit)
	return unreadable(g.packed.Reset(source))
}

func (g *boundedGzip) Read(p []byte) (int, error) {
	n, err := g.unpacked.Read(p)
	if err == io.EOF {
		return n, err
	}
	return n, unreadable(err)
}

func (g *boundedGzip) Close() error { return nil }
