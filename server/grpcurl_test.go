package server_test

import (
	"os/exec"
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
