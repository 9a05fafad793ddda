package compattest

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
)

const service = "/sudoku.v1.SudokuService/"

// A webRequest is a POST if it has a body, and otherwise a GET.
type webRequest struct{ path, contentType, body string }

func (s server) fetch(t *testing.T, r webRequest) (status int, contentType, body string) {
	t.Helper()
	method := http.MethodGet
	if r.body != "" {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(t.Context(), method, s.web+r.path, strings.NewReader(r.body))
	check(t, err)
	if r.contentType != "" {
		request.Header.Set("Content-Type", r.contentType)
	}
	response, err := http.DefaultClient.Do(request)
	check(t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	check(t, err)
	contentType, _, _ = mime.ParseMediaType(response.Header.Get("Content-Type"))
	return response.StatusCode, contentType, string(text)
}

// The web port may say more than a release did, but nothing less and nothing else.
func TestWebAnswers(t *testing.T) {
	call := func(method, body string) webRequest { return webRequest{service + method, "application/json", body} }
	hard := `{"puzzle": "` + testboard.Hard + `"}`
	requests := []webRequest{
		{path: "/"},
		{path: service + "Solve?connect=v1&encoding=json&message=" + url.QueryEscape(hard)},
		call("Solve", hard),
		call("Solve", `{"grid": {"cells": [0,2,0,4, 0,0,0,0, 3,0,1,0, 0,0,0,0]}, "options": {"max_solutions": 2}}`),
		call("Solve", `{"puzzle": "`+twoSolutions+`", "options": {"strategy": "STRATEGY_BACKTRACKING", "maxSolutions": 9, "listSolutions": true}}`),
		call("Solve", `{"puzzle": "`+testboard.Impossible+`"}`),
		call("Solve", `{"puzzle": "`+repeatedOne+`"}`),
		call("Solve", `{"puzzle": `),
		call("SolveBatch", `{"puzzles": ["`+testboard.Hard+`", "`+testboard.Impossible+`", "`+repeatedOne+`"]}`),
		{path: "/metrics"},
	}
	eachProgram(t, func(t *testing.T, released, current program) {
		releasedServer, currentServer := released.serve(t), current.serve(t)
		for _, request := range requests {
			wantAll(t, currentServer.facts(t, request), releasedServer.facts(t, request))
		}
	})
}

// ourMetric matches the name and type of a metric that is not the Go runtime's.
var ourMetric = regexp.MustCompile(`TYPE (sudoku|grpc)_.*`)

// facts returns what a program could rely on in the response to a request.
func (s server) facts(t *testing.T, r webRequest) []string {
	status, contentType, body := s.fetch(t, r)
	facts := append(ourMetric.FindAllString(body, -1), fmt.Sprint("the status is ", status), "the content is "+contentType)
	if contentType == "application/json" {
		var value any
		check(t, json.Unmarshal([]byte(body), &value))
		facts = append(facts, jsonFacts("", value)...)
	}
	for i, fact := range facts {
		facts[i] = fmt.Sprintf("%s %s: %s", r.path, r.body, fact)
	}
	return facts
}

// mayChange names the fields that hold words for people (an error's details are
// such words, encoded) or the amount of work done.
var mayChange = []string{"message", "error", "value", "debug", "stats"}

// jsonFacts returns a line such as ".items[0].outcome is OUTCOME_SOLVED" for each
// value. Of a field that may change, it says only that it is there.
func jsonFacts(path string, value any) (facts []string) {
	switch value := value.(type) {
	case map[string]any:
		for name, field := range value {
			if slices.Contains(mayChange, name) {
				field = "there"
			}
			facts = append(facts, jsonFacts(path+"."+name, field)...)
		}
	case []any:
		for i, item := range value {
			facts = append(facts, jsonFacts(fmt.Sprintf("%s[%d]", path, i), item)...)
		}
	default:
		facts = append(facts, fmt.Sprint(path, " is ", value))
	}
	return facts
}

// A released checker refuses a trace with a field that it does not know, so a
// stream may have no new field that was not asked for. Only JSON shows one: the
// released command drops it unseen.
func TestWebStreams(t *testing.T) {
	request := `{"puzzle": "` + testboard.Medium + `", "options": {"maxSolutions": 2}}`
	eachProgram(t, func(t *testing.T, released, current program) {
		releasedServer, currentServer := released.serve(t), current.serve(t)
		compare := sameRevision(t, released, current)
		for _, protocol := range []string{"application/connect+json", "application/grpc-web+json"} {
			trace := currentServer.stream(t, protocol, request)
			wantVerified(t, "the stream in "+protocol, released, trace)
			if compare {
				wantSame(t, protocol, traceLines(t, trace), traceLines(t, releasedServer.stream(t, protocol, request)))
			}
		}
	})
}

// stream calls SolveStream, and returns each message on a line. Connect and
// gRPC-Web frame a message alike: a byte of flags, which is 0 until the closing
// frame, and four bytes of length.
func (s server) stream(t *testing.T, protocol, request string) string {
	t.Helper()
	const headerSize = 5
	header := binary.BigEndian.AppendUint32([]byte{0}, uint32(len(request)))
	_, _, frames := s.fetch(t, webRequest{service + "SolveStream", protocol, string(header) + request})
	var trace strings.Builder
	for len(frames) >= headerSize && frames[0] == 0 {
		end := headerSize + binary.BigEndian.Uint32([]byte(frames[1:headerSize]))
		fmt.Fprintln(&trace, frames[headerSize:end])
		frames = frames[end:]
	}
	return trace.String()
}
