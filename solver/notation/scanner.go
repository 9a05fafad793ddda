package notation

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/freetext"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

const (
	// chunkSize is how much is read at a time.
	chunkSize = 64 << 10
	// maxDepth allows for a link in JSON in a column of CSV, and stops there.
	maxDepth = 3
)

// A scanner runs the table of formats over one text.
type scanner struct {
	in format.Input
	// readers has one for each format, opened when it is first needed.
	readers []format.Reader
	loose   *freetext.Reader
	// forced is the only reader, if the hints name one other than loose text.
	forced format.Reader
	// busy is the reader that stopped in the middle of something, if any.
	busy format.Reader
	// claimant is the reader, other than loose text, that recognized line claimedAt.
	claimant  format.Reader
	claimedAt int

	// handedOn counts the puzzles at the start of in.Found that have been.
	handedOn int
	// rowsToSkip counts the errors to come that repeat the last one.
	rowsToSkip int
	hasText    bool
	err        error
}

func newScanner(r io.Reader, bufferSize int, hints format.Hints, depth int) *scanner {
	s := &scanner{in: format.Input{Lines: plain.NewLines(r, bufferSize), Hints: hints}}
	s.in.Claimed = func() bool { return s.claim() != nil }
	s.in.ReadText = func(text string, hints format.Hints) []format.Puzzle {
		hints.Format = ""
		return readAll(text, hints, depth+1)
	}
	s.loose, s.readers = freetext.Open(&s.in), make([]format.Reader, len(formats))
	for _, f := range formats {
		if f.name != "" && f.name == hints.Format {
			s.forced = f.open(&s.in)
		}
	}
	return s
}

// readAll returns the puzzles of a text, of which an error that ends it is the last.
func readAll(text string, hints format.Hints, depth int) []format.Puzzle {
	if depth > maxDepth {
		return []format.Puzzle{format.Failed(format.ErrNoPuzzle())}
	}
	var puzzles []format.Puzzle
	for s := newScanner(strings.NewReader(text), min(len(text)+1, chunkSize), hints, depth); ; {
		p, err := s.next()
		if fault, ok := errors.AsType[*format.Error](err); ok {
			return append(puzzles, format.Failed(fault))
		}
		if err != nil {
			return puzzles
		}
		puzzles = append(puzzles, *p)
	}
}

// next returns the next puzzle, which holds until the next call, or the error
// that ends the text.
func (s *scanner) next() (*format.Puzzle, error) {
	for {
		for s.handedOn < len(s.in.Found) {
			p := &s.in.Found[s.handedOn]
			s.handedOn++
			if s.rowsToSkip > 0 && (p.Err != nil || p.Givens() == 0) {
				s.rowsToSkip--
				continue
			}
			s.rowsToSkip = 0
			if p.Err != nil {
				s.rowsToSkip = p.Err.Rows - 1
			}
			return p, nil
		}
		s.in.Found, s.handedOn = slices.Delete(s.in.Found, 0, s.handedOn), 0
		if s.err != nil {
			return nil, s.endError()
		}
		s.read()
	}
}

func (s *scanner) endError() error {
	switch {
	case !errors.Is(s.err, io.EOF) || s.in.Count > 0:
		return s.err
	case s.hasText:
		return format.ErrNoPuzzle()
	}
	return format.Errorf(format.Position{}, "the input is empty")
}

// read has one reader take its turn.
func (s *scanner) read() {
	reader := s.busy
	if reader == nil {
		reader = s.claim()
	}
	if reader == nil {
		reader = s.loose
	}
	more, err := reader.Read()
	s.busy, s.err = nil, err
	if more {
		s.busy = reader
	}
}

// claim returns the reader that recognizes the next line, or nil for loose text.
func (s *scanner) claim() format.Reader {
	if s.claimedAt != s.in.Number() {
		s.claimant, s.claimedAt = s.recognize(), s.in.Number()
	}
	return s.claimant
}

func (s *scanner) recognize() format.Reader {
	line, err := s.in.Peek()
	if err != nil {
		return nil
	}
	if !s.in.HasCells {
		if err := plain.CheckText(line); err != nil {
			return refusal{format.Errorf(format.Position{}, "%v", err)}
		}
	}
	line = plain.Fold(line)
	trimmed := strings.TrimSpace(line)
	if trimmed == "" {
		return nil
	}
	s.hasText = true
	if s.forced != nil && (s.forced.Recognize(line) || !format.IsComment(trimmed)) {
		return s.forced
	}
	if s.forced != nil || s.in.Hints.Format == freetext.Only {
		return nil
	}
	var candidates uint64
	for i, f := range formats {
		// The records of a table are recognized before any clues are looked for.
		if f.clues != "" && candidates == 0 {
			candidates = formatsFor(line)
		}
		if f.clues != "" && candidates&(1<<i) == 0 {
			continue
		}
		if s.readers[i] == nil {
			s.readers[i] = f.open(&s.in)
		}
		if s.readers[i].Recognize(line) {
			return s.readers[i]
		}
	}
	return nil
}

// A refusal is the reader of input that is not text.
type refusal struct{ err error }

func (refusal) Recognize(string) bool          { return true }
func (r refusal) Read() (more bool, err error) { return false, r.err }

// isIdle reports whether nothing has been read beyond the last puzzle.
func (s *scanner) isIdle() bool {
	return s.busy == nil && s.handedOn == len(s.in.Found) && s.err == nil
}
