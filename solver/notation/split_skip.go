package notation

import "github.com/sudokutrace/sudokutrace/solver/notation/internal/lookalike"

// skip drops the next line as mere text. It reports true, with a failure, if
// that loses a puzzle.
func (s *splitter) skip() (finding, bool) {
	l := s.peek(0)
	s.drop(1)
	s.hasTitle = true
	if l.faint {
		return finding{}, false
	}
	if s.afterPuzzle {
		s.skipped, s.afterPuzzle = lookalike.Grid{}, false
	}
	start, subject := l.number, "this line looks"
	if !lookalike.IsPuzzle(l.text) {
		start, subject = s.skipped.Add(l.text, l.number), "the lines from here on look"
	}
	if start == 0 {
		return finding{}, false
	}
	s.hasFound = true
	return failure(errorAt(position{start, 1},
		"%s like a puzzle in an unknown form: write only its digits, with a dot for each blank", subject)), true
}
