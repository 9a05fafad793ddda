package web

import (
	"encoding/base64"
	"io"
	"net/http"
	"strings"
)

const (
	binaryWeb = "application/grpc-web"
	textWeb   = "application/grpc-web-text"
)

// withWebText takes gRPC-Web calls in base64, which vanguard does not. The
// official gRPC-Web client can stream in no other form.
func withWebText(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if codec, isText := strings.CutPrefix(r.Header.Get("Content-Type"), textWeb); isText {
			r = r.Clone(r.Context())
			r.Header.Set("Content-Type", binaryWeb+codec)
			r.Header.Del("Content-Length")
			r.Body, r.ContentLength = io.NopCloser(base64.NewDecoder(base64.StdEncoding, r.Body)), -1
			text := textWriter{w}
			defer text.relabel() // A response without a body is sent only after this.
			w = text
		}
		next.ServeHTTP(w, r)
	})
}

// A textWriter pads each write by itself, as the protocol allows, so that a
// message never has to wait for the next.
type textWriter struct{ http.ResponseWriter }

func (w textWriter) relabel() {
	codec, isBinary := strings.CutPrefix(w.Header().Get("Content-Type"), binaryWeb)
	if isBinary && !strings.HasPrefix(codec, "-text") {
		w.Header().Set("Content-Type", textWeb+codec)
	}
	w.Header().Del("Content-Length")
}

func (w textWriter) WriteHeader(code int) {
	w.relabel()
	w.ResponseWriter.WriteHeader(code)
}

func (w textWriter) Write(p []byte) (int, error) {
	w.relabel()
	if _, err := w.ResponseWriter.Write(base64.StdEncoding.AppendEncode(nil, p)); err != nil {
		return 0, err
	}
	return len(p), nil
}

func (w textWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
