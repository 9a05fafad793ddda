package notation

import (
	"errors"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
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
	if cells, ok := clean.Decode(line); ok && hints.Format == "" && format.Hints(hints).AllowClassic() && !spreadsheet.IsRounded(line) {
		return Puzzle{Board: board.Board{Shape: format.Classic, Cells: cells}, Symbols: format.Digits}, nil
	}
	if err := hints.Validate(); err != nil {
		return Puzzle{}, err
	}
	puzzle, fault := parse(text, format.Hints(hints))
	if fault != nil {
		return Puzzle{}, publicError(fault)
	}
	return puzzle, nil
}

func parse(text string, hints format.Hints) (Puzzle, *format.Error) {
	if len(text) > maxText {
		return Puzzle{}, format.Errorf(format.Position{}, "the text is longer than the limit of %d KiB for one puzzle", maxText>>10)
	}
	s := newScanner(strings.NewReader(text), min(len(text)+1, chunkSize), hints, 0)
	var only Puzzle
	for count := 0; ; count++ {
		found, err := s.next()
		switch fault, isFault := errors.AsType[*format.Error](err); {
		case isFault:
			return Puzzle{}, fault
		case err != nil && count > 1:
			return Puzzle{}, format.Errorf(format.Position{}, "%d puzzles, expected 1", count)
		case err != nil:
			return only, nil
		}
		found, unapplied := rules.Apply(found, hints)
		if found.Err != nil {
			return Puzzle{}, found.Err
		}
		only = publicPuzzle(found, unapplied)
	}
}
