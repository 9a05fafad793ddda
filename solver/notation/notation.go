// Package notation reads puzzles as people save and paste them, and writes
// solutions in the puzzle's own symbols. docs/formats.md shows every form.
//
// [Parse] reads one puzzle and a [Reader] a file of many, in the same steps:
// bytes become lines of plain text, each line is sorted (title, row, whole
// puzzle), rows are gathered into grids, and cells become values. JSON and XML
// yield sorted lines too. A clean 9x9 line skips all of this.
package notation

import (
	"errors"
	"io"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A Puzzle is a board and the symbols in which it was written.
type Puzzle struct {
	Board board.Board
	// Symbols has the character of each value from 1 up. It is empty for a
	// board larger than 9x9 that was written in spaced numbers.
	Symbols string
}

// Parse reads a text that holds exactly one puzzle, in any form. It returns an
// [*Error] for any other text, and the error of [Hints.Validate] for bad hints.
// Repeated givens are left for [board.Board.Validate] to find.
func Parse(text string, hints Hints) (Puzzle, error) {
	if hints.allowClassic() {
		if puzzle, ok := parseClean(text); ok && !isRounded(text[:cleanSize]) {
			return puzzle, nil
		}
	}
	if err := hints.Validate(); err != nil {
		return Puzzle{}, err
	}
	only := parseOne(text, hints, 0)
	if only.err != nil {
		return Puzzle{}, only.err
	}
	return only.decoded(), nil
}

// parseOne reads the one puzzle of a text that lies in depth enclosing fields.
func parseOne(text string, hints Hints, depth int) finding {
	puzzles := splitter{hints: hints, source: &textSource{
		input: newInput(strings.NewReader(text), min(len(text)+1, chunkSize)),
		hints: hints,
		depth: depth,
	}}
	var first finding
	for count := 0; ; count++ {
		found, err := puzzles.next()
		switch fault, isFault := errors.AsType[*Error](err); {
		case isFault:
			return failure(fault)
		case errors.Is(err, io.EOF) && count > 1:
			return failure(errorAt(position{}, "%d puzzles, expected 1", count))
		case err != nil:
			return first
		case found.err != nil:
			return found
		}
		first = found
	}
}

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
	if puzzle, ok := parseClean(f.clean); ok {
		return puzzle
	}
	return f.puzzle
}
