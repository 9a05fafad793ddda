package compattest

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

const (
	twoSolutions = "..343412..434321"
	repeatedOne  = "11.............."
)

// A pairing is a client, and the server that it calls.
type pairing struct {
	name   string
	client program
	server server
}

// pairings returns the release calling itself, which sets the standard, and the
// two mixtures of released and new.
func pairings(t *testing.T, released, current program) (standard, newClient, newServer pairing) {
	releasedServer := released.serve(t)
	return pairing{"the release", released, releasedServer},
		pairing{"new client, released server", current, releasedServer},
		pairing{"released client, new server", released, current.serve(t)}
}

func (p pairing) call(t *testing.T, input, command string) outcome {
	t.Helper()
	return p.client.run(t, input, append(strings.Fields(command), "--server", p.server.address, "--patience", "1m", "-")...)
}

func TestAnswers(t *testing.T) {
	batch := strings.Join([]string{testboard.Easy, testboard.Hard, testboard.Impossible, testboard.Medium}, "\n")
	eachProgram(t, func(t *testing.T, released, current program) {
		standard, newClient, newServer := pairings(t, released, current)
		for _, test := range []struct {
			command, input string
			status         int
		}{
			{"solve", testboard.Hard, 0},
			{"solve", testboard.Impossible, 1},
			{"solve", repeatedOne, 2},
			{"solve", batch + "\n" + repeatedOne + "\n" + testboard.Easy, 2},
			{"solve --json", batch, 1},
			{"solve --first --strategy learning", batch, 1},
			{"solve --count --strategy naked-singles", testboard.Many, 0},
			{"solve --max-solutions 5 --strategy backtracking --value-order 4,3,2,1", twoSolutions, 0},
			{"solve --max-guesses 1 --strategy backtracking", testboard.Hard, 1},
			{"solve --box 2x2 --symbols WXYZ", ".X.Z....Y.W.....", 0},
		} {
			want := standard.call(t, test.input, test.command)
			if want.status != test.status || want.stdout == "" {
				t.Fatalf("%s: the release itself gives %+v", test.command, want)
			}
			for _, mixed := range []pairing{newClient, newServer} {
				// Standard error is for people, so its wording may change.
				if got := mixed.call(t, test.input, test.command); got.stdout != want.stdout || got.status != want.status {
					t.Errorf("%s: %s\n     now %+v\nreleased %+v", mixed.name, test.command, got, want)
				}
			}
		}
		// The table of "compare" has times, and gains a row with each strategy.
		for _, mixed := range []pairing{newClient, newServer} {
			if got := mixed.call(t, testboard.Medium, "compare"); got.status != 0 || !strings.Contains(got.stdout, "learning") {
				t.Errorf("%s: compare gives %+v", mixed.name, got)
			}
		}
	})
}

// A search is a puzzle, and flags for "sudoku trace".
type search struct{ puzzle, flags string }

// searches returns, by name, what to trace with each strategy.
func searches() map[string]search {
	r := testboard.Rand(1)
	spaced := func(shape board.Shape, filled float64) string {
		var text strings.Builder
		for row := range slices.Chunk(testboard.Solvable(r, shape, filled).Cells, shape.Side()) {
			for _, value := range row {
				fmt.Fprintf(&text, "%3d", value)
			}
			fmt.Fprintln(&text)
		}
		return text.String()
	}
	return map[string]search{
		"9x9":          {testboard.Hard, "--max-events 1000"}, // Learning restarts.
		"unsolvable":   {testboard.Impossible, ""},
		"6x6":          {spaced(board.Shape{BoxHeight: 3, BoxWidth: 2}, 0.3), "--box 3x2 --max-solutions 5 --value-order 6,1,5,2,4,3"},
		"16x16":        {spaced(board.Squarest(16), 0.4), "--max-events 1000"},
		"pencil marks": {"12 2 134 34\n34 134 12 1234\n1234 13 24 1\n14 1234 23 234\n", "--max-solutions 2"},
		"assignments":  {testboard.Medium, "--detail assignments --max-solutions 2 --max-guesses 60"},
		"guesses":      {testboard.Hard, "--detail guesses --max-guesses 200"},
		"resumed":      {testboard.Many, "--after 150 --max-solutions 100 --max-events 400"}, // Learning forgets.
	}
}

// strategyFlags returns no flag, which leaves the choice to the server, and a
// flag for each strategy that a program has.
func strategyFlags(t *testing.T, p program) []string {
	flags := []string{""}
	for _, fact := range lines(p.run(t, "", "describe").stdout) {
		if name, ok := strings.CutPrefix(fact, "sudoku trace --strategy takes "); ok {
			flags = append(flags, "--strategy="+name)
		}
	}
	if len(flags) == 1 {
		t.Fatal("the program names no strategy")
	}
	return flags
}

func TestTraces(t *testing.T) {
	eachProgram(t, func(t *testing.T, released, current program) {
		standard, newClient, newServer := pairings(t, released, current)
		mixtures := []pairing{newClient}
		if sameRevision(t, released, current) {
			mixtures = append(mixtures, newServer)
		}
		all := searches()
		for _, strategy := range strategyFlags(t, released) {
			for _, name := range slices.Sorted(maps.Keys(all)) {
				puzzle, command := all[name].puzzle, "trace --json "+strategy+" "+all[name].flags
				want := standard.call(t, puzzle, command)
				if !strings.Contains(want.stdout, `{"result":`) {
					t.Fatalf("%s, %s: the release itself gives %+v", name, command, want)
				}
				wantLines := traceLines(t, want.stdout)
				for _, mixed := range mixtures {
					got := mixed.call(t, puzzle, command)
					who := fmt.Sprintf("%s: %s, %s", mixed.name, name, command)
					if got.status != want.status {
						t.Errorf("%s: exit status %d, was %d: %s", who, got.status, want.status, got.stderr)
					}
					wantSame(t, who, traceLines(t, got.stdout), wantLines)
				}
			}
		}
	})
}

// sameRevision reports whether two programs owe the same traces.
func sameRevision(t *testing.T, released, current program) bool {
	revision := func(p program) int {
		var first struct{ Started struct{ Revision int } }
		check(t, json.NewDecoder(strings.NewReader(p.run(t, twoSolutions, "trace", "--json", "-").stdout)).Decode(&first))
		return first.Started.Revision
	}
	was, is := revision(released), revision(current)
	if is < was {
		t.Fatalf("the trace revision has gone back from %d to %d", was, is)
	}
	return is == was
}

// traceLines turns a JSON trace into a line for its start, for each event and
// for its result. It leaves out what timing decides: the search time, and where
// one batch of events ends.
func traceLines(t *testing.T, trace string) []string {
	t.Helper()
	var found []string
	for _, line := range lines(trace) {
		var message map[string]map[string]any
		check(t, json.Unmarshal([]byte(line), &message))
		if stats, ok := message["result"]["stats"].(map[string]any); ok {
			delete(stats, "searchTime")
		}
		parts := []any{message}
		if steps, ok := message["steps"]; ok {
			parts, _ = steps["events"].([]any)
		}
		for _, part := range parts {
			sortedKeys, err := json.Marshal(part)
			check(t, err)
			found = append(found, string(sortedKeys))
		}
	}
	return found
}

func TestEachVerifiesTheOthersTraces(t *testing.T) {
	eachProgram(t, func(t *testing.T, released, current program) {
		for _, strategy := range strategyFlags(t, released) {
			command := strings.Fields("trace --json --max-solutions 2 --max-guesses 100 " + strategy + " " + testboard.Medium)
			wantVerified(t, "the released trace "+strategy, current, released.run(t, "", command...).stdout)
			wantVerified(t, "the new trace "+strategy, released, current.run(t, "", command...).stdout)
		}
	})
}

func wantVerified(t *testing.T, name string, checker program, trace string) {
	t.Helper()
	if got := checker.run(t, trace, "verify", "-"); got.status != 0 {
		t.Errorf("%s fails its check: %+v", name, got)
	}
}

func TestSavedTracesStillVerify(t *testing.T) {
	eachRelease(t, func(t *testing.T, released, current string) {
		paths, err := filepath.Glob(filepath.Join(released, "client/*/testdata/*.jsonl"))
		if err != nil || len(paths) == 0 {
			t.Fatal("the release has no saved traces: ", err)
		}
		for _, path := range paths {
			trace, err := os.ReadFile(path)
			check(t, err)
			wantVerified(t, filepath.Base(path), build(t, current), string(trace))
		}
	})
}
