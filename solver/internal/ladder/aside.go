package ladder

import (
	"context"
	"errors"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/learning"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// ProveUnique reports whether a bounded search shows that a board has exactly
// one solution.
func ProveUnique(run *search.Run, b board.Board) bool {
	count, known := countAside(run, b)
	return known && count == 1
}

func hasAtMostOneSolution(p *pattern.Position) bool {
	b := board.Board{Shape: p.Shape, Cells: p.Values()}
	for c := range p.Size() {
		b.Marks = append(b.Marks, p.Candidates(c))
	}
	count, known := countAside(p.Run, b)
	return known && count <= 1
}

var errOutlived = errors.New("the main run has stopped")

// countAside counts a board's solutions up to two. It takes the time of another
// run, but stays out of that run's trace and totals.
func countAside(run *search.Run, b board.Board) (count uint64, known bool) {
	// So much work makes the run look at its budgets at once.
	const workPerYield = 1_000_000
	checkIn := func() error {
		run.Work(workPerYield)
		if run.Stopped() {
			return errOutlived
		}
		return nil
	}
	aside := search.NewRun(context.Background(), search.Goal{MaxSolutions: 2, Yield: checkIn}, nil)
	gaveUp := aside.Attempt(5*patience, func() { learning.Search(aside, model.Compile(b)) })
	// The last check leaves the run's count of work the same, however many came before.
	err := checkIn()
	return aside.Count, err == nil && !gaveUp
}
