package notation

import (
	"errors"
	"io"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

// An Entry is one puzzle of a file, or the reason why it cannot be read.
type Entry struct {
	// Text is the puzzle alone, in a form that [Parse] reads to the same board,
	// rules and symbols when given the same Shape and Symbols as hints. It is empty if
	// Err is set.
	Text string
	// Line is where the puzzle begins, counted from 1.
	Line int
	// Err is an [*Error] if the puzzle cannot be read.
	Err error

	// puzzle is nil for a clean line, which is decoded only on demand.
	puzzle *Puzzle
}

// Puzzle returns the entry's puzzle, or Err if that is set. It has the board and
// symbols of Text, and what else the file said about them. Each call returns a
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
	p.Board.Rules = slices.Clone(p.Board.Rules)
	for i := range p.Board.Rules {
		r := &p.Board.Rules[i]
		r.Cells, r.Numbers, r.Table = slices.Clone(r.Cells), slices.Clone(r.Numbers), slices.Clone(r.Table)
	}
	p.Placed, p.Unapplied = slices.Clone(p.Placed), e.Unapplied()
	return p, nil
}

// Unapplied returns the Unapplied of the entry's puzzle, without the cost of its board.
func (e Entry) Unapplied() []string {
	if e.puzzle == nil {
		return nil
	}
	return slices.Clone(e.puzzle.Unapplied)
}

// A Reader splits a file into its puzzles, in constant memory. It hands over a
// one-line puzzle as soon as the line ends, unless that may be a row of a grid.
// It is not safe for concurrent use.
type Reader struct {
	scanner *scanner
	hints   Hints
	// mayTakeClean is set while the file is a list of one-line puzzles.
	mayTakeClean bool
}

// NewReader returns a reader of the puzzles in r, which it buffers.
func NewReader(r io.Reader, hints Hints) *Reader {
	s := newScanner(r, chunkSize, format.Hints(hints), 0)
	s.err = hints.Validate()
	return &Reader{scanner: s, hints: hints}
}

// Next returns the next puzzle, or [io.EOF] after the last. A bad puzzle keeps
// its place, as an entry with Err set. Any other error ends the file: that of
// the underlying reader or of [Hints.Validate], or an [*Error] if the input is
// empty, binary, past a limit or without a puzzle.
func (r *Reader) Next() (Entry, error) {
	if r.mayTakeClean {
		if text, line := r.scanner.loose.TakeClean(); line > 0 {
			return Entry{Text: text, Line: line}, nil
		}
	}
	return r.next()
}

// next is kept apart from the fast path, which would pay for its large frame.
func (r *Reader) next() (Entry, error) {
	found, err := r.scanner.next()
	r.mayTakeClean = r.scanner.isIdle() && r.scanner.loose.ExpectsClean()
	if err != nil {
		if fault, ok := errors.AsType[*format.Error](err); ok {
			err = publicError(fault)
		}
		return Entry{}, err
	}
	unapplied := rules.Apply(found, format.Hints(r.hints))
	return newEntry(found, unapplied, r.hints), nil
}

func newEntry(found *format.Puzzle, unapplied []string, hints Hints) Entry {
	if found.Err != nil {
		return Entry{Line: found.Line, Err: publicError(found.Err)}
	}
	entry := Entry{Text: found.Clean, Line: found.Line}
	if found.Clean == "" || len(unapplied) > 0 {
		entry.puzzle = new(publicPuzzle(*found, unapplied))
	}
	if found.Clean == "" {
		entry.Text = entry.puzzle.plainest(hints)
	}
	return entry
}
