package generate

import (
	"fmt"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Request says which puzzles to make. The zero value asks for one minimal 9x9
// puzzle of any difficulty, from the seed 0.
type Request struct {
	// Count is the number of puzzles; 0 means 1.
	Count int
	Seed  uint64
	// AfterDraft leaves out the drafts up to this number, at no cost.
	AfterDraft uint64

	// Shape is that of the Pattern if zero, or else 9x9.
	Shape board.Shape
	// Pattern, unless nil, is a board to add givens to. Every puzzle keeps its
	// givens, its pencil marks and its rules.
	Pattern  *board.Board
	Symmetry Symmetry
	// MinGivens and MaxGivens bound the number of givens; 0 is no bound. A puzzle
	// has as few as it can within them.
	MinGivens, MaxGivens int

	// The fields from here to Rate are refused if the Pattern has rules.

	// Grade, unless 0, is the grade of every puzzle.
	Grade human.Grade
	// MinER and MaxER bound the rating; 0 is no bound.
	MinER, MaxER float64
	// Technique, unless empty, is one of [human.Techniques] that every puzzle
	// needs. Without a Grade, MinER or MaxER, it needs nothing harder.
	Technique trace.Technique
	// Rate asks for ratings even if any difficulty will do.
	Rate bool

	// TimeLimit ends the series; 0 is no limit, and then a request that no puzzle
	// fits may end only with its context.
	TimeLimit time.Duration
	// Yield, unless nil, is called after about every millisecond of work, as that
	// of solver.Options is. Several goroutines may call it at once.
	Yield func() error
}

// Validate returns the error that [Puzzles] would, if that takes no search.
func (r Request) Validate() error {
	_, err := newPlan(r)
	return err
}

// A RequestError says which field of a [Request] or of [MinimizeOptions] cannot be
// met, and why.
type RequestError struct {
	Field   string
	message string
}

func (e *RequestError) Error() string { return e.message }

func requestErrorf(field, format string, args ...any) error {
	return &RequestError{Field: field, message: fmt.Sprintf(format, args...)}
}

func validateTimeLimit(limit time.Duration) error {
	if limit < 0 {
		return requestErrorf("TimeLimit", "the time limit of %v is negative", limit)
	}
	return nil
}
