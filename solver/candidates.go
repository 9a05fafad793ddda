package solver

import (
	"context"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A call that asks many questions goes round them with ever more work for each, so
// that a hard one does not use up the time of the easy ones. A million is about a
// millisecond.
const firstRoundWork, roundGrowth = 20_000_000, 4

// A CandidateResult says which values the cells have in a puzzle's solutions. A value
// that is in neither of a cell's sets was proved to be in no solution.
type CandidateResult struct {
	// Possible has, for each cell, the values that it holds in some solution.
	Possible []board.Values
	// Undecided has, for each cell, the values that a budget left open.
	Undecided []board.Values
	// Limit is the budget that ran out, if one did.
	Limit Limit
	Stats trace.Stats
}

// Outcome reports whether the puzzle has a solution.
func (r CandidateResult) Outcome() Outcome {
	switch {
	case len(r.Possible) > 0 && r.Possible[0] != 0:
		return Solved
	case r.Limit == NoLimit:
		return Unsolvable
	}
	return Undecided
}

// Candidates finds, for each cell, the values that it holds in some solution. Of the
// options it uses only MaxGuesses, TimeLimit and Yield. Its errors are those of [Solve].
func Candidates(ctx context.Context, b board.Board, opts Options) (CandidateResult, error) {
	if err := validate(b, opts); err != nil {
		return CandidateResult{}, err
	}
	run := search.NewRun(ctx, search.Goal{List: true, MaxGuesses: opts.MaxGuesses, TimeLimit: opts.TimeLimit, Yield: opts.Yield}, nil)
	s := newSurvey(run, b)
	for work := int64(firstRoundWork); !s.isComplete() && !run.Stopped(); work *= roundGrowth {
		s.goRound(work)
	}
	limit, err := limitOf(run.Finish())
	if err != nil {
		return CandidateResult{}, err
	}
	if s.isComplete() {
		limit = NoLimit
	}
	return CandidateResult{Possible: s.possible, Undecided: s.undecided, Limit: limit, Stats: run.Stats}, nil
}

// A survey sorts the candidates of a puzzle into the possible and the impossible.
type survey struct {
	run                 *search.Run
	board               board.Board
	model               model.Model
	possible, undecided []board.Values
	// isAmbiguous is set once two solutions are known.
	isAmbiguous bool
	// turn counts the solutions asked for.
	turn int
}

func newSurvey(run *search.Run, b board.Board) *survey {
	s := &survey{run: run, board: b, model: model.Compile(b), possible: make([]board.Values, len(b.Cells))}
	for cell := range b.Cells {
		s.undecided = append(s.undecided, b.Candidates(board.Cell(cell)))
	}
	for _, unit := range s.model.Units {
		var given board.Values
		for _, cell := range unit.Cells {
			if b.Cells[cell] != 0 {
				given |= board.Only(b.Cells[cell])
			}
		}
		for _, cell := range unit.Cells {
			if b.Cells[cell] == 0 {
				s.undecided[cell] &^= given
			}
		}
	}
	return s
}

func (s *survey) isComplete() bool { return slices.Max(s.undecided) == 0 }

// goRound asks of each cell in turn whether it can hold a value that no solution so
// far has there. Each solution found answers for all other cells too.
func (s *survey) goRound(work int64) {
	if !s.isAmbiguous {
		// Most puzzles have one solution, which one search shows.
		found, complete := s.search(s.marks(), fewSolutions, work)
		s.isAmbiguous = found == fewSolutions
		if complete && !s.isAmbiguous {
			clear(s.undecided)
		}
		if !s.isAmbiguous {
			return
		}
	}
	for cell := range s.undecided {
		for s.undecided[cell] != 0 && !s.run.Stopped() {
			marks := s.marks()
			marks[cell] = s.undecided[cell]
			found, complete := s.search(marks, 1, work)
			if !complete {
				break
			}
			if found == 0 {
				s.undecided[cell] = 0
			}
		}
	}
}

// marks returns the values that have not been ruled out.
func (s *survey) marks() []board.Values {
	marks := slices.Clone(s.possible)
	for cell, values := range s.undecided {
		marks[cell] |= values
	}
	s.run.Work(len(marks))
	return marks
}

// search looks for solutions within some pencil marks, and notes their values.
//
// Searches that differ so little would find nearly the same solution each time. So
// where the values are mere names, each search gets them under other names.
func (s *survey) search(marks []board.Values, solutions uint64, work int64) (count uint64, complete bool) {
	b, m, side, shift := s.board, s.model, s.model.Side, 0
	if !m.HasConditions() {
		shift = s.turn % side
	}
	s.turn++
	rename := func(value uint8, by int) uint8 { return uint8((int(value)-1+by)%side + 1) }
	b.Cells, b.Marks = slices.Clone(b.Cells), marks
	for cell, values := range marks {
		marks[cell] = (values<<shift | values>>(side-shift)) & m.All
		if b.Cells[cell] != 0 {
			b.Cells[cell] = rename(b.Cells[cell], shift)
		}
	}
	m.Givens, m.Marks = b.Cells, b.Marks
	found, complete := s.run.Probe(solutions, work, func() {
		if m.Variant != nil {
			searchModel(s.run, m)
		} else {
			searchAuto(s.run, b)
		}
	})
	for _, solution := range found.Solutions {
		for cell, value := range solution {
			values := board.Only(rename(value, side-shift))
			s.possible[cell] |= values
			s.undecided[cell] &^= values
		}
	}
	return found.Count, complete
}
