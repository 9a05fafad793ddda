package server_test

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/internal/testtool"
	"github.com/sudokutrace/sudokutrace/server"
)

func TestGrpcurlNeedsNoProtoFiles(t *testing.T) {
	grpcurl, address := testtool.Path(t, "grpcurl"), testserver.Start(t, server.Config{})
	for _, tc := range []struct {
		data, verb string
		want       []string
	}{
		{"", "list", []string{"sudoku.v1.SudokuService", "grpc.health.v1.Health"}},
		{`{"service": "sudoku.v1.SudokuService"}`, "grpc.health.v1.Health/Check", []string{`"SERVING"`}},
		{`{"puzzle": "` + testboard.Hard + `"}`, "sudoku.v1.SudokuService/Solve", []string{testboard.HardSolution}},
		{`{"puzzle": "` + testboard.Medium + `", "detail": "DETAIL_GUESSES"}`, "sudoku.v1.SudokuService/SolveStream",
			[]string{`"started"`, "CAUSE_GUESS", `"contradiction"`, `"backtrack"`, testboard.EasySolution}},
		{`{"puzzle": "11.............."}`, "sudoku.v1.SudokuService/Solve",
			[]string{"InvalidArgument", "1 appears twice in row 1", `"reason": "REPEATED_GIVEN"`}},
	} {
		args := []string{"-plaintext", address, tc.verb}
		if tc.data != "" {
			args = append([]string{"-d", tc.data}, args...)
		}
		output, _ := exec.CommandContext(t.Context(), grpcurl, args...).CombinedOutput() // a refusal exits with an error
		for _, want := range tc.want {
			if !strings.Contains(string(output), want) {
				t.Errorf("grpcurl %v lacks %q:\n%s", args, want, output)
			}
		}
	}
}

// TestTheManualsRoundTripRuns runs the transcript in docs/generating.md. Each line that
// it shows must be printed, in that order.
func TestTheManualsRoundTripRuns(t *testing.T) {
	testtool.Path(t, "grpcurl")
	page, err := os.ReadFile("../docs/generating.md")
	if err != nil {
		t.Fatal(err)
	}
	transcript := regexp.MustCompile("(?s)\\$ grpcurl[^`]*").FindString(string(page))
	var script, want string
	for line := range strings.Lines(strings.ReplaceAll(transcript, "127.0.0.1:50051", testserver.Start(t, server.Config{}))) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			script += command
		} else {
			want += regexp.QuoteMeta(strings.TrimSpace(line)) + ".*"
		}
	}
	output, err := exec.CommandContext(t.Context(), testtool.Path(t, "sh"), "-ec", script).CombinedOutput()
	if err != nil || want == "" || !regexp.MustCompile("(?s)"+want).Match(output) {
		t.Errorf("%v, and the commands print:\n%s", err, output)
	}
}
