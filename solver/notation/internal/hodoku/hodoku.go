// Package hodoku reads the lines of HoDoKu's library format, which hold a
// position in the middle of a game:
//
//	:technique:digits:cells:deleted:eliminations:placements:extra
//
// Among the cells, "+" marks a digit that the player placed. Deleted lists the
// candidates that are gone, each as digit, row and column: "211 611". The other
// fields say what a technique should find, and are not part of the position.
package hodoku

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

var libraryLine = lazy.Regexp(`^["']?:\d{4}[\w-]*:[^:]*:[^:]{16}`)

// Open returns the reader of library lines.
func Open(in *format.Input) format.Reader {
	return format.EachLine(in, libraryLine().MatchString, func(line string, number int) []format.Puzzle {
		return []format.Puzzle{read(line, format.Position{Line: number}, in.Hints)}
	})
}

func read(line string, at format.Position, hints format.Hints) format.Puzzle {
	const cellsField, deletedField = 3, 4
	fields := cell.Fields(line, at.Line, ":")
	if len(fields) <= cellsField || fields[cellsField].IsEmpty() {
		return format.Failf(at, "not a line of HoDoKu's library: its third field should hold the cells")
	}
	p := cell.Line{Cells: cell.Chars(fields[cellsField])}.Read(hints)
	if p.Err != nil || len(fields) <= deletedField {
		return p
	}
	deleted := fields[deletedField]
	for _, word := range cell.Words(deleted.Text, at.Line, cell.Breaks) {
		isInRange := func(r rune) bool { return cell.IsDigit(r) && int(r-'0') <= p.Side() }
		if len(word.Text) != 3 || !cell.All([]rune(word.Text), isInRange) {
			word.Column += deleted.Column - 1
			return format.Failf(word.Position, "%s is not a deleted candidate: write its digit, row and column, as in 436", format.Quote(word.Text))
		}
		value, row, column := word.Text[0]-'0', int(word.Text[1]-'0'), int(word.Text[2]-'0')
		p.Restrict(p.Board.Shape.Cell(row, column), ^board.Only(value))
	}
	return p
}
