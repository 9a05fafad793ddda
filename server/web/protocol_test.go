package web_test

import (
	"encoding/base64"
	"encoding/binary"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/web"
)

const prefixBytes = 5

// framed puts before a message the prefix that all three streaming protocols use.
func framed(message string) string {
	return string(binary.BigEndian.AppendUint32([]byte{0}, uint32(len(message)))) + message
}

// These requests carry only the header, so the client itself never gives up.
func TestExpiredTimeoutIsDeadlineExceeded(t *testing.T) {
	c := start(t, server.Config{MaxSearchTime: time.Hour}, site)
	const endless = `{"puzzle": "` + testboard.Empty + `", "options": {"max_solutions": "1000000000000"}`
	for _, ms := range []string{"0", "1", "50"} {
		timeout := "Connect-Timeout-Ms: " + ms
		c.send("POST "+solvePath, endless+"}", timeout).want(t, http.StatusGatewayTimeout, "deadline_exceeded")
		for _, rate := range []string{"0", "0.01"} {
			request := framed(endless + `, "events_per_second": ` + rate + "}")
			c.send("POST "+streamPath, request, "Content-Type: application/connect+json", timeout).want(t, http.StatusOK, `"deadline_exceeded"`)
			got := c.send("POST "+streamPath, request, "Content-Type: application/grpc-web+json", "Grpc-Timeout: "+ms+"m")
			if got.header.Get("Grpc-Status") != "4" && !strings.Contains(strings.ToLower(got.body), "grpc-status: 4\r\n") {
				t.Errorf("gRPC-Web, after %s ms: %v, %q", ms, got.header, got.body[max(0, len(got.body)-200):])
			}
		}
	}
}

// decodeText reads base64 four characters at a time, as the official gRPC-Web client
// does, and returns the frames in it.
func decodeText(t *testing.T, text string) (frames [][]byte) {
	t.Helper()
	var data []byte
	for group := range slices.Chunk([]byte(text), 4) {
		var err error
		if data, err = base64.StdEncoding.AppendDecode(data, group); err != nil {
			t.Fatalf("%v in %.200q", err, text)
		}
	}
	for len(data) > 0 {
		end := prefixBytes + binary.BigEndian.Uint32(data[1:])
		frames, data = append(frames, data[prefixBytes:end]), data[end:]
	}
	return frames
}

func TestGRPCWebStreamsInBase64(t *testing.T) {
	c := start(t, server.Config{Tokens: []string{"secret"}}, site)
	const text = "application/grpc-web-text"
	request, err := proto.Marshal(&sudokuv1.SolveStreamRequest{Input: &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Hard}})
	if err != nil {
		t.Fatal(err)
	}
	body := base64.StdEncoding.EncodeToString([]byte(framed(string(request))))
	got := c.send("POST "+streamPath, body, "Content-Type: "+text, "Accept: "+text, "Authorization: Bearer secret")
	frames := decodeText(t, got.body)
	if !strings.HasPrefix(got.header.Get("Content-Type"), text) || len(frames) < 4 {
		t.Fatalf("got %d frames, with %v", len(frames), got.header)
	}
	var last sudokuv1.SolveStreamResponse
	if err := proto.Unmarshal(frames[len(frames)-2], &last); last.GetResult().GetSolution() != testboard.HardSolution {
		t.Errorf("the last message is %v, %v", &last, err)
	}
	if trailers := string(frames[len(frames)-1]); !strings.Contains(strings.ToLower(trailers), "grpc-status: 0") {
		t.Errorf("the trailers are %q", trailers)
	}

	for code, refused := range map[string]reply{
		"16": c.send("POST "+streamPath, body, "Content-Type: "+text),
		"3":  c.send("POST "+streamPath, "not base64", "Content-Type: "+text, "Authorization: Bearer secret"),
	} {
		if refused.header.Get("Grpc-Status") != code || !strings.HasPrefix(refused.header.Get("Content-Type"), text) {
			t.Errorf("got %+v, want status %s", refused, code)
		}
	}
}

func TestHealthRouteFailsOnceTheServerDrains(t *testing.T) {
	backend := testserver.New(t, server.Config{Tokens: []string{"secret"}})
	defer backend.Shutdown(t.Context())
	front, err := web.New(backend, site)
	if err != nil {
		t.Fatal(err)
	}
	c := newCaller(t, "http://"+testserver.Serve(t, front))
	c.send("GET /healthz", "").want(t, http.StatusOK, "SERVING")
	backend.Drain()
	c.send("GET /healthz", "").want(t, http.StatusServiceUnavailable, "NOT_SERVING")
}
