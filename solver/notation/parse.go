package notation

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sudokutrace/sudokutrace/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/board"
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
	found, unapplied, err := parse(text, hints)
	if err != nil {
		return Puzzle{}, err
	}
	return publicPuzzle(found, unapplied), nil
}

// ParseEntry is like [Parse], but returns the puzzle or the error as a [Reader] would.
func ParseEntry(text string, hints Hints) Entry {
	found, unapplied, err := parse(text, hints)
	if err != nil {
		return Entry{Err: err}
	}
	return newEntry(&found, unapplied, hints)
}

func parse(text string, hints Hints) (only format.Puzzle, unapplied []string, _ error) {
	if err := hints.Validate(); err != nil {
		return only, nil, err
	}
	if len(text) > maxText {
		return only, nil, &Error{cause: fmt.Sprintf("the text is longer than the limit of %d KiB for one puzzle", maxText>>10)}
	}
	s := newScanner(strings.NewReader(text), min(len(text)+1, chunkSize), format.Hints(hints), 0)
	for count := 0; ; count++ {
		found, err := s.next()
		switch fault, isFault := errors.AsType[*format.Error](err); {
		case isFault:
			return only, nil, publicError(fault)
		case err != nil && count > 1:
			return only, nil, &Error{cause: fmt.Sprintf("%d puzzles, expected 1", count)}
		case err != nil:
			return only, unapplied, nil
		}
		if count == 0 { // the others are only counted
			unapplied = rules.Apply(found, format.Hints(hints))
		}
		if found.Err != nil {
			return only, nil, publicError(found.Err)
		}
		only = *found
	}
}
