package cell

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// Field reads the one puzzle in a column's value, a JSON string or an XML
// attribute. Its text may be in any format.
func Field(in *format.Input, field Token, hints format.Hints) format.Puzzle {
	if IsClean(field.Text, hints) {
		return format.Puzzle{Line: field.Line, Clean: field.Text}
	}
	p := Only(in.ReadText(field.Text, hints))
	if p.Err == nil {
		p.Line = field.Line
		return p
	}
	at, cause := field.Position, p.Err.Cause
	if p.Err.Line == 1 && p.Err.Column > 0 && at.Column > 0 {
		at.Column += p.Err.Column - 1
	}
	if p.Err.Line == 0 && len(field.Text) < ClassicSize {
		cause = format.Quote(field.Text) + " is not a puzzle"
	}
	failed := format.Failf(at, "%s", cause)
	failed.Said = p.Said
	return failed
}

// Only returns the one puzzle of a text that must hold no more, or its first error.
func Only(puzzles []format.Puzzle) format.Puzzle {
	if i := slices.IndexFunc(puzzles, func(p format.Puzzle) bool { return p.Err != nil }); i >= 0 {
		return puzzles[i]
	}
	if len(puzzles) > 1 {
		return format.Failf(format.Position{}, "%d puzzles, expected 1", len(puzzles))
	}
	return puzzles[0]
}

// MostlyCells reports whether a text is longer than any row, and at least three
// quarters of it, apart from spacing, are digits and blanks. It is then meant
// for a puzzle, whether or not it reads as one.
func MostlyCells(text string) bool {
	if len(text) <= LongestRun {
		return false
	}
	cells := ClassicChars.Count(text)
	return cells > LongestRun && 4*cells >= 3*(len(text)-Breaks.Count(text))
}
