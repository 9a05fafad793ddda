package notation

import (
	"io"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// chunkSize is how much is read at a time.
const chunkSize = 64 << 10

// An Entry is one puzzle of a file, or the reason why it cannot be read.
type Entry struct {
	// Text is the puzzle alone, in a form that [Parse] reads to the same board
	// and symbols when given the same hints. It is empty if Err is set.
	Text string
	// Line is where the puzzle begins, counted from 1.
	Line int
	// Err is an [*Error] if the puzzle cannot be read.
	Err error

	// puzzle is nil for a clean line, which is decoded only on demand.
	puzzle *Puzzle
}

// Puzzle returns the entry's puzzle, or Err if that is set. It is what [Parse]
// would make of Text, but cheaper and without the hints. Each call returns a
// board of its own.
func (e Entry) Puzzle() (Puzzle, error) {
	switch {
	case e.Err != nil:
		return Puzzle{}, e.Err
	case e.puzzle == nil:
		return Parse(e.Text, Hints{})
	}
	p := *e.puzzle
	p.Board.Cells, p.Board.Marks = slices.Clone(p.Board.Cells), slices.Clone(p.Board.Marks)
	return p, nil
}

// A Reader splits a file into its puzzles, in constant memory. It hands over a
// one-line puzzle as soon as the line ends, unless that may be a row of a grid.
// It is not safe for concurrent use.
type Reader struct {
	text    textSource
	puzzles splitter
}

// NewReader returns a reader of the puzzles in r, which it buffers.
func NewReader(r io.Reader, hints Hints) *Reader {
	reader := &Reader{text: textSource{input: plain.NewLines(r, chunkSize), hints: hints}}
	reader.puzzles = splitter{source: &reader.text, hints: hints, err: hints.Validate()}
	return reader
}

// Next returns the next puzzle, or [io.EOF] after the last. A bad puzzle keeps
// its place, as an entry with Err set. Any other error ends the file: that of
// the underlying reader or of [Hints.Validate], or an [*Error] if the input is
// empty, binary, past a limit or without a puzzle.
func (r *Reader) Next() (Entry, error) {
	if r.puzzles.idle() {
		if text, ok := r.text.takeClean(); ok {
			r.puzzles.note(classic.Side())
			return Entry{Text: text, Line: r.text.input.Number()}, nil
		}
	}
	found, err := r.puzzles.next()
	switch {
	case err != nil:
		return Entry{}, err
	case found.err != nil:
		return Entry{Line: found.line, Err: found.err}, nil
	case found.clean != "":
		return Entry{Text: found.clean, Line: found.line}, nil
	}
	puzzle := found.puzzle
	text, ok := puzzle.portable(r.text.hints)
	if !ok {
		cause := errorAt(position{line: found.line}, "this puzzle can be read in more than one way: set the box shape and the symbols")
		return Entry{Line: found.line, Err: cause}, nil
	}
	return Entry{Text: text, Line: found.line, puzzle: &puzzle}, nil
}
