package human

import (
	"fmt"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Game is a puzzle with what a player has written into it.
type Game struct {
	// Puzzle has the givens. Its Marks, if any, are rules of the puzzle.
	Puzzle board.Board
	// Entries, unless nil, has for each cell the player's value, or 0. It may
	// repeat the givens.
	Entries []uint8
	// Marks, unless nil, has for each cell the player's pencil marks. An empty
	// set is a cell that the player has not marked.
	Marks []board.Values
}

// validate checks that the player's writing fits the puzzle. Whether it is
// right is another matter.
func (g Game) validate() error {
	if err := g.Puzzle.ValidateClassic("a hint"); err != nil {
		return err
	}
	shape := g.Puzzle.Shape
	if g.Entries != nil && len(g.Entries) != shape.Size() {
		return inputErrorf("Entries", "%d entries, expected %d", len(g.Entries), shape.Size())
	}
	if g.Marks != nil && len(g.Marks) != shape.Size() {
		return inputErrorf("Marks", "%d sets of pencil marks, expected %d", len(g.Marks), shape.Size())
	}
	for c, entry := range g.Entries {
		switch given := g.Puzzle.Cells[c]; {
		case int(entry) > shape.Side():
			return inputErrorf("Entries", "the entry in %s is %d, but values run from 1 to %d", shape.Name(board.Cell(c)), entry, shape.Side())
		case entry != 0 && given != 0 && entry != given:
			return inputErrorf("Entries", "the entry in %s differs from the given there", shape.Name(board.Cell(c)))
		}
	}
	for c, marks := range g.Marks {
		if extra := marks &^ board.UpTo(shape.Side()); extra != 0 {
			return inputErrorf("Marks", "%s has the pencil mark %d, but values run from 1 to %d", shape.Name(board.Cell(c)), extra.Min(), shape.Side())
		}
	}
	return nil
}

// An InputError says which field of a [Game] or of [HintOptions] cannot be used, and why.
type InputError struct {
	Field   string
	message string
}

func (e *InputError) Error() string { return e.message }

func inputErrorf(field, format string, args ...any) error {
	return &InputError{Field: field, message: fmt.Sprintf(format, args...)}
}

// A claim is what a player's writing in one cell says: that it holds one of some values.
type claim struct {
	cell    board.Cell
	values  board.Values
	isEntry bool
}

// claims lists the entries, and then the pencil marks of the other blanks.
func (g Game) claims() (claims []claim) {
	for c, entry := range g.Entries {
		if entry != 0 && g.Puzzle.Cells[c] == 0 {
			claims = append(claims, claim{board.Cell(c), board.Only(entry), true})
		}
	}
	for c, marks := range g.Marks {
		if marks != 0 && g.Puzzle.Cells[c] == 0 && (g.Entries == nil || g.Entries[c] == 0) {
			claims = append(claims, claim{board.Cell(c), marks, false})
		}
	}
	return claims
}

// fact returns what a claim has wrong, given a solution that it does not fit.
func (c claim) fact(solution []uint8) trace.Fact {
	if c.isEntry {
		return trace.Fact{Cell: c.cell, Value: c.values.Min()}
	}
	return trace.Fact{Cell: c.cell, Value: solution[c.cell], Excluded: true}
}

// narrowed returns the puzzle with some claims as pencil marks. That is a valid
// board even if the claims clash.
func (g Game) narrowed(claims []claim) board.Board {
	b := g.Puzzle
	b.Marks = make([]board.Values, len(b.Cells))
	for c := range b.Marks {
		b.Marks[c] = g.Puzzle.Candidates(board.Cell(c))
	}
	for _, claim := range claims {
		b.Marks[claim.cell] &= claim.values
	}
	return b
}

// played returns the board as the player has it. It is valid if there are no mistakes.
func (g Game) played() board.Board {
	b := g.narrowed(g.claims())
	b.Cells = slices.Clone(b.Cells)
	for c, entry := range g.Entries {
		b.Cells[c] = max(b.Cells[c], entry)
	}
	return b
}
