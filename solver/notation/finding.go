package notation

import "github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"

// A finding is one puzzle of a text, or the reason why it cannot be read.
type finding struct {
	line   int
	puzzle Puzzle
	// clean stands in for puzzle when that is a clean line, which a Reader
	// hands on without decoding.
	clean string
	err   *Error
}

func failure(err *Error) finding { return finding{line: err.Line, err: err} }

func (f finding) decoded() Puzzle {
	if cells, ok := clean.Decode(f.clean); ok {
		return classicPuzzle(cells)
	}
	return f.puzzle
}
