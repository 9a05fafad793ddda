package clustertest

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// endless keeps plain backtracking busy until its time is up: only the last
// cell shows that there is no solution.
const endless = "........9" + "........." + "........." + "........." + "........." + "........." + "........." + "........." + "12345678.\n"

// quickPuzzles returns lines with different solutions, too easy to meet any time limit.
func quickPuzzles(seed uint64, n int) string {
	var lines strings.Builder
	for r := testboard.Rand(seed); n > 0; n-- {
		lines.WriteString(testboard.Text(testboard.Solvable(r, board.Squarest(9), 0.8).Cells) + "\n")
	}
	return lines.String()
}

func startSolve(t *testing.T, target, input string) *process {
	t.Helper()
	return start(t, program(t), "solve", "--server", target, "--strategy", "backtracking", input)
}

func TestFileSurvivesSIGKILL(t *testing.T) {
	eachBalancer(t, func(t *testing.T, balance func(*testing.T, cluster) string) {
		// The victim never gives up on an endless puzzle, so it dies holding a batch.
		victim := startReplica(t, "--max-search-time", "1h")
		c := cluster{startReplica(t, "--max-search-time", "250ms"), victim, startReplica(t, "--max-search-time", "250ms")}
		solve := startSolve(t, balance(t, c), "-")
		var input, got string
		feed := func(lines string) {
			input += lines
			_, err := io.WriteString(solve.stdin, lines)
			check(t, err)
		}
		await(t, "every replica has had a share", func() bool {
			feed(quickPuzzles(uint64(len(input)), 100))
			got += solve.readLines(t, 100)
			return !slices.ContainsFunc(c, func(r *replica) bool {
				begun, _ := r.calls(t, "SolveBatch")
				return begun == 0
			})
		})
		await(t, "the victim holds a batch", func() bool {
			before, _ := victim.calls(t, "SolveBatch")
			all := c.begun(t, "SolveBatch")
			feed(endless)
			await(t, "the batch arrives", func() bool { return c.begun(t, "SolveBatch") > all })
			if after, _ := victim.calls(t, "SolveBatch"); after > before {
				return true
			}
			got += solve.readLines(t, 1)
			return false
		})
		feed(quickPuzzles(1, 300))
		if (cluster{victim}).serving(t, "SolveBatch") == nil {
			t.Fatal("the victim is idle")
		}
		check(t, victim.Process.Kill())
		feed(quickPuzzles(2, 300))
		disturbed := solve.finish()

		want := startSolve(t, c[0].address, writeFile(t, input)).finish()
		if strings.Count(want.stdout, "\n") != strings.Count(input, "\n") || disturbed.status != want.status {
			t.Errorf("exit status %d, and %d undisturbed: %s", disturbed.status, want.status, want.stderr)
		}
		wantSameLines(t, got+disturbed.stdout, want.stdout)
	})
}

func TestSlowFileAtABusyServerSlowsDown(t *testing.T) {
	// The command keeps more batches in flight than this server will queue, and
	// each holds more slow puzzles than the server allows time for.
	t.Setenv("GOMAXPROCS", "2") // both depend on the number of cores
	r := startReplica(t, "--max-searches", "1", "--max-queue", "1", "--max-queue-time", "1ms", "--max-search-time", "20ms", "--max-batch-time", "120ms")
	var input string
	for seed := range uint64(10) {
		input += strings.Repeat(endless, 8) + quickPuzzles(seed, 1)
	}
	got := startSolve(t, r.address, writeFile(t, input)).finish()
	if got.status != 1 || strings.Count(got.stdout, "\tundecided\n") != 80 || strings.Count(got.stdout, "\n") != 90 {
		t.Errorf("got %+v", got)
	}
	sum := r.metrics(t)
	for _, reason := range []string{"QUEUE_", "BATCH_TOO_SLOW"} {
		if sum("refusals_total", reason) == 0 {
			t.Errorf("the server refused no call with %s", reason)
		}
	}
}

func TestAbsentServerIsNamed(t *testing.T) {
	address := freeAddress(t)
	solve, trace := startSolve(t, address, testboard.Easy), startEndlessTrace(t, address)
	for _, got := range []outcome{solve.finish(), trace.finish()} {
		if got.status != 3 || got.stdout != "" || !strings.Contains(got.stderr, address) {
			t.Errorf("got %+v", got)
		}
	}
}
