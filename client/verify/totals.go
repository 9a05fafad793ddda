package verify

import (
	"fmt"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// totals are the counts of Stats, as the events show them.
type totals struct {
	guesses, backtracks, forced, eliminations, maxDepth uint64
}

// A tolerance says how stats may differ from the totals.
type tolerance bool

const (
	mustMatch tolerance = false
	// mayRunAhead is for stats taken by the clock, in the middle of a step.
	mayRunAhead tolerance = true
)

func (t totals) compare(stats *sudokuv1.Stats, tolerance tolerance) error {
	for _, count := range []struct {
		field         string
		stated, shown uint64
	}{
		{"guesses", stats.GetGuesses(), t.guesses},
		{"backtracks", stats.GetBacktracks(), t.backtracks},
		{"forced_assignments", stats.GetForcedAssignments(), t.forced},
		{"eliminations", stats.GetEliminations(), t.eliminations},
		{"max_depth", uint64(stats.GetMaxDepth()), t.maxDepth},
	} {
		if count.stated < count.shown || count.stated > count.shown && tolerance == mustMatch {
			return fmt.Errorf("%s is %d, but the events show %d", count.field, count.stated, count.shown)
		}
	}
	return nil
}
