package main

import (
	"errors"
	"flag"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"sudoku":             main,
		"sudoku-on-terminal": func() { onTerminal = true; main() },
	})
}

// TestScripts runs the program as a user would, from the transcripts in testdata.
func TestScripts(t *testing.T) {
	address := testserver.Start(t, server.Config{})
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			for name, value := range map[string]string{
				"ADDRESS": address, "EASY": testboard.Easy, "HARD": testboard.Hard, "HARD_SOLUTION": testboard.HardSolution,
				"MANY": testboard.Many, "IMPOSSIBLE": testboard.Impossible, "EMPTY": testboard.Empty,
				"GORACE": "atexit_sleep_ms=0",
			} {
				env.Setenv(name, value)
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// "exits 2 sudoku ..." runs a program, and wants that exit status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...))
				if !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
					ts.Fatalf("want exit status %s, got %v", args[0], exit)
				}
			},
		},
	})
}

func TestLongFileKeepsItsOrder(t *testing.T) {
	var input, want strings.Builder
	r := testboard.Rand(8)
	for i := range 10_000 {
		solution := testboard.Full(r, testboard.Line(testboard.Empty).Shape).Cells
		text := testboard.Text(solution)
		if i%997 == 0 {
			input.WriteString(text[1:] + "\n")
			want.WriteString("-\tinvalid\n")
		} else {
			input.WriteString(text[:i%81] + "." + text[i%81+1:] + "\n")
			want.WriteString(text + "\tunique\n")
		}
	}
	solve := exec.CommandContext(t.Context(), "sudoku", "solve", "--server=", "-")
	solve.Stdin = strings.NewReader(input.String())
	if got, err := solve.Output(); string(got) != want.String() || solve.ProcessState.ExitCode() != int(exitBadInput) {
		t.Errorf("%d bytes of answers, want %d; %v", len(got), want.Len(), err)
	}
}

func TestAnswersComeWhileInputIsOpen(t *testing.T) {
	solve := exec.CommandContext(t.Context(), "sudoku", "solve", "--server=", "-")
	in, inErr := solve.StdinPipe()
	out, outErr := solve.StdoutPipe()
	if err := errors.Join(inErr, outErr, solve.Start()); err != nil {
		t.Fatal(err)
	}
	for range 3 {
		fmt.Fprintln(in, testboard.Hard)
		var solution, verdict string
		if _, err := fmt.Fscanln(out, &solution, &verdict); err != nil || solution != testboard.HardSolution || verdict != "unique" {
			t.Fatalf("%s %s, %v", solution, verdict, err)
		}
	}
	if err := errors.Join(in.Close(), solve.Wait()); err != nil {
		t.Error(err)
	}
}
