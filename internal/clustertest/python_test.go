package clustertest

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testcert"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/internal/testtool"
)

// findPython also tries the system's own, for which Debian installs its packages.
func findPython(t *testing.T) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(python, "-c", "import grpc, grpc_tools.protoc").Run() == nil {
			return python
		}
	}
	testtool.Missing(t, "Python with grpcio and grpcio-tools")
	return ""
}

// pythonExample makes the stubs, and returns a function that runs one of docs/examples.
func pythonExample(t *testing.T, name string) func(token string, args ...string) outcome {
	t.Helper()
	python, stubs := findPython(t), t.TempDir()
	protos, err := filepath.Glob(repository + "/proto/sudoku/v1/*.proto")
	check(t, err)
	protoc := []string{python, "-m", "grpc_tools.protoc", "-I", repository + "/proto", "--python_out=" + stubs, "--grpc_python_out=" + stubs}
	if got := start(t, append(protoc, protos...)...).finish(); got.status != 0 {
		t.Fatalf("protoc: %+v", got)
	}
	return func(token string, args ...string) outcome {
		return start(t, append([]string{"PYTHONPATH=" + stubs, "SUDOKU_CONNECT_TOKEN=" + token, python, repository + "/docs/examples/" + name}, args...)...).finish()
	}
}

func TestPythonDecodesPackedTraces(t *testing.T) {
	example, file := pythonExample(t, "packed.py"), filepath.Join(t.TempDir(), "saved.trace")
	trace := func(args ...string) string {
		return start(t, append([]string{program(t), "trace"}, args...)...).finish().stdout
	}
	rareEvents := repository + "/client/verify/testdata/rare-events.jsonl"
	for _, args := range [][]string{
		{"--strategy", "learning", testboard.Hard},
		{"--strategy", "preemptive-sets", "--max-events", "1000", strings.Repeat(".", 16*16)},
		{"--strategy", "backtracking", "--detail", "guesses", "--after", "100", "--max-events", "100", testboard.Hard},
		{"--replay", rareEvents},
		{"--replay", repository + "/client/verify/testdata/variant.jsonl"},
	} {
		trace(append(args, "--output", file)...)
		wantSameLines(t, example("", file).stdout, eventLines(t, trace(append(args, "--json")...)))
	}
	wantSameLines(t, example("", "--server", startReplica(t).address, testboard.Medium).stdout, eventLines(t, trace("--json", testboard.Medium)))
}

// eventLines puts each event of a JSON trace on a line of its own.
func eventLines(t *testing.T, trace string) string {
	t.Helper()
	var lines strings.Builder
	for line := range strings.Lines(trace) {
		var message struct {
			Steps struct{ Events []json.RawMessage }
		}
		check(t, json.Unmarshal([]byte(line), &message))
		for _, event := range message.Steps.Events {
			fmt.Fprintf(&lines, "%s\n", event)
		}
	}
	if lines.Len() == 0 {
		t.Fatalf("no events in %q", trace)
	}
	return lines.String()
}

func TestPythonExample(t *testing.T) {
	example := pythonExample(t, "solve.py")
	plain := startReplica(t).address
	want := wantedOfExample(t, plain)
	wantSameLines(t, example("", "--server", plain, testboard.Hard).stdout, want)

	if got := example("", "--server", plain, "1.1............."); got.status != 1 || !strings.Contains(got.stderr, "INVALID_ARGUMENT: 1 appears twice") {
		t.Errorf("a bad puzzle: %+v", got)
	}

	ca := testcert.NewAuthority(t)
	own := ca.Issue(t)
	secure := startReplica(t, "--tls-cert", own.CertFile, "--tls-key", own.KeyFile, "--token-file", writeFile(t, token)).address
	wantSameLines(t, example(token, "--server", secure, "--tls-ca", ca.File, testboard.Hard).stdout, want)
}

// wantedOfExample words the Go client's trace of the hard puzzle as the example would.
func wantedOfExample(t *testing.T, address string) string {
	t.Helper()
	trace, err := testserver.Dial(t, address).Trace(t.Context(), &sudokuv1.SolveStreamRequest{
		Input:  &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Hard},
		Detail: sudokuv1.Detail_DETAIL_GUESSES,
	})
	check(t, err)
	defer trace.Close()
	var text strings.Builder
	fmt.Fprintf(&text, "%s UNIQUENESS_UNIQUE\n%v\n", testboard.HardSolution, trace.Started().GetStrategy())
	for event, err := range trace.Events() {
		check(t, err)
		if guess := event.GetAssignment(); guess != nil {
			fmt.Fprintf(&text, "%d guess r%dc%d = %d\n", event.GetSequence(), guess.GetCell().GetRow(), guess.GetCell().GetColumn(), guess.GetValue())
		} else {
			m := event.ProtoReflect()
			fmt.Fprintln(&text, event.GetSequence(), m.WhichOneof(m.Descriptor().Oneofs().ByName("kind")).Name())
		}
	}
	fmt.Fprintln(&text, "guesses:", trace.Stats().GetGuesses())
	return text.String()
}
