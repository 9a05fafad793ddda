package notation

import (
	"errors"
	"io"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// maxText bounds the time that Parse can take. It is twice what a 64x64 board
// needs to list every candidate.
const maxText = 512 << 10

// Parse reads a text of up to 512 KiB that holds exactly one puzzle, in any form.
// It returns an [*Error] for any other text, and the error of [Hints.Validate]
// for bad hints.
// Repeated givens are left for [board.Board.Validate] to find.
func Parse(text string, hints Hints) (Puzzle, error) {
	line := text
	if len(line) != clean.Size {
		line = strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
	}
	if cells, ok := clean.Decode(line); ok && hints.allowClassic() && !spreadsheet.IsRounded(line) {
		return classicPuzzle(cells), nil
	}
	if err := hints.Validate(); err != nil {
		return Puzzle{}, err
	}
	if len(text) > maxText {
		return Puzzle{}, errorAt(position{}, "the text is longer than the limit of %d KiB for one puzzle", maxText>>10)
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
