package notation

import (
	"errors"
	"io"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// Parse reads a text that holds exactly one puzzle, in any form. It returns an
// [*Error] for any other text, and the error of [Hints.Validate] for bad hints.
// Repeated givens are left for [board.Board.Validate] to find.
func Parse(text string, hints Hints) (Puzzle, error) {
	if hints.allowClassic() {
		if puzzle, ok := parseClean(text); ok && !spreadsheet.IsRounded(text[:classicSize]) {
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
		input: plain.NewLines(strings.NewReader(text), min(len(text)+1, chunkSize)),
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

// parseClean reads a clean line, with or without its end.
func parseClean(text string) (Puzzle, bool) {
	if len(text) != clean.Size {
		text = strings.TrimRight(text, "\r\n")
	}
	cells, ok := clean.Decode(text)
	return Puzzle{Board: board.Board{Shape: classic, Cells: cells}, Symbols: digits}, ok
}
