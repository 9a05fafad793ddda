package excerpt

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/client/replay"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
)

// A tally works out the result of a search that is stopped after some event.
type tally struct {
	// board is nil once the trace has skipped an event, as a coarse one does. The
	// counts are then unknown, and those of the event's batch stand in for them.
	board     *replay.Board
	sequence  uint64
	counts    sudokuv1.Stats
	ofBatch   *sudokuv1.Stats
	solutions uint64
}

func newTally(started *sudokuv1.Started) (*tally, error) {
	board, err := replay.New(started)
	return &tally{board: board}, err
}

func (t *tally) add(e *sudokuv1.Event, ofBatch *sudokuv1.Stats) error {
	t.sequence++
	t.ofBatch, t.solutions = ofBatch, max(t.solutions, e.GetSolution().GetNumber())
	if t.board == nil || e.GetSequence() != t.sequence {
		t.board = nil
		return nil
	}
	t.counts.MaxDepth = max(t.counts.GetMaxDepth(), e.GetDepth())
	switch event.KindOf(e) {
	case event.Assignment:
		if event.IsGuess(e) {
			t.counts.Guesses++
		} else {
			t.counts.ForcedAssignments++
		}
	case event.Propagation:
		t.counts.Eliminations += t.struckBy(e.GetPropagation())
	case event.Deduction:
		for _, fact := range e.GetDeduction().GetConclusions() {
			if fact.GetExcluded() {
				t.counts.Eliminations++
			} else {
				t.counts.ForcedAssignments++
			}
		}
	case event.Backtrack:
		t.counts.Backtracks++
	case event.Contradiction, event.Solution, event.Nogood, event.Restart, event.Forget, event.Equation, event.Unknown:
	}
	return t.board.Apply(e)
}

// struckBy counts the candidates that a propagation is about to strike.
func (t *tally) struckBy(p *sudokuv1.Propagation) (struck uint64) {
	if len(p.GetValues()) == 1 {
		return uint64(len(p.GetCells()))
	}
	for _, cell := range p.GetCells() {
		row, column := int(cell.GetRow()), int(cell.GetColumn())
		if min(row, column) < 1 || max(row, column) > t.board.Side() {
			continue // The board will refuse the event.
		}
		for _, value := range t.board.Candidates(row, column) {
			if slices.Contains(p.GetValues(), value) {
				struck++
			}
		}
	}
	return struck
}

func (t *tally) stats() *sudokuv1.Stats {
	if t.board == nil {
		return t.ofBatch
	}
	t.counts.SearchTime = t.ofBatch.GetSearchTime()
	return &t.counts
}

// result returns the last message of the excerpt. It takes the solutions, if there
// were any, from the result of the whole search.
func (t *tally) result(whole *sudokuv1.Result) *message {
	result := &sudokuv1.Result{
		Outcome: sudokuv1.Outcome_OUTCOME_UNDECIDED, Limit: sudokuv1.Limit_LIMIT_EVENTS,
		SolutionCount: t.solutions, Stats: t.stats(),
	}
	if t.solutions > 0 {
		result.Outcome, result.Solution, result.SolutionGrid = sudokuv1.Outcome_OUTCOME_SOLVED, whole.GetSolution(), whole.GetSolutionGrid()
	}
	if t.solutions > 1 {
		result.Uniqueness = sudokuv1.Uniqueness_UNIQUENESS_MULTIPLE
	}
	return &message{Kind: &sudokuv1.SolveStreamResponse_Result{Result: result}}
}
