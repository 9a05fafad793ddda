package ladder

import (
	"context"
	"errors"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/learning"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// asidePatience is the work, of about a second, after which a search aside gives up.
const asidePatience = 1_000_000_000

var errOutlived = errors.New("the main run has stopped")

// searchAside looks for some solutions of a board without a trace or counts,
// on the time of another run. It reports whether it found all that it could.
func searchAside(run *search.Run, b board.Board, solutions uint64) (found search.Findings, finished bool) {
	const workPerYield = 1_000_000
	aside := search.NewRun(context.Background(), search.Goal{MaxSolutions: solutions, Yield: func() error {
		if run.Work(workPerYield); run.Stopped() {
			return errOutlived
		}
		return nil
	}}, nil)
	cutShort := aside.Attempt(asidePatience, func() { learning.Search(aside, model.Compile(b)) })
	return aside.Findings, !cutShort && !run.Stopped()
}

// ProveUnique reports whether a bounded search shows that a board has exactly
// one solution.
func ProveUnique(run *search.Run, b board.Board) bool {
	found, finished := searchAside(run, b, 2)
	return finished && found.Count == 1
}
