// Package format says what a format is: what it is given to read, and what it
// yields. Each format has a package beside this one, and a row in the table in
// notation/formats.go.
package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// A Reader reads one format from one text. A text may mix formats, so at each
// line the readers are asked in turn, and the first that recognizes it reads on.
type Reader interface {
	// Recognize reports whether the next line of the input is in this format. The
	// line has been through [plain.Fold]. Recognize takes nothing from the input,
	// and looks further ahead only if the line is not a whole puzzle.
	Recognize(line string) bool
	// Read takes some of the input, and passes the puzzles in it to
	// [Input.Yield]. It reports whether it stopped in the middle of something,
	// and must be called again before any other reader. An error ends the text.
	Read() (more bool, err error)
}

// An Input is a text that is being read, and the puzzles found in it so far.
type Input struct {
	*plain.Lines
	Hints Hints
	// Heading holds the statements above the next puzzle, whatever its format.
	Heading []Statement
	// Found holds the puzzles that have been read but not handed on, and Count
	// counts those that have been handed on too.
	Found []Puzzle
	Count int
	// HasCells is set at the first puzzle or row. Until then, a line may show
	// the whole text to be JSON, say, or binary.
	HasCells bool

	// Claimed reports whether a format other than loose text recognizes the next line.
	Claimed func() bool
	// ReadText returns the puzzles of a text that lies within this one. An error
	// that ends that text stands as its last puzzle.
	ReadText func(text string, hints Hints) []Puzzle
}

// Yield hands on a puzzle, or the reason why one cannot be read.
func (in *Input) Yield(p Puzzle) {
	p.Said = append(slices.Clip(p.Said), in.Heading...)
	// A title speaks of the next puzzle, and "variant: killer" of all below it.
	in.Heading = withoutTitles(in.Heading)
	in.Found = append(in.Found, p)
	in.Count++
	in.HasCells = true
}

// PeekLine returns the next line folded, without taking it.
func (in *Input) PeekLine() (string, error) {
	line, err := in.Peek()
	return plain.Fold(line), err
}

// TakeLine takes the next line, and returns it folded, with its number.
func (in *Input) TakeLine() (line string, number int, err error) {
	number = in.Number()
	line, err = in.Next()
	if errors.Is(err, plain.ErrLongLine) {
		err = Errorf(Position{Line: number}, "%v", err)
	}
	return plain.Fold(line), number, err
}

// TakeLines takes so many lines, and returns them folded and run together.
func (in *Input) TakeLines(count int) (string, error) {
	var text strings.Builder
	for range count {
		line, _, err := in.TakeLine()
		if err != nil {
			return "", err
		}
		text.WriteString(line)
	}
	return text.String(), nil
}

// IsComment reports whether a line without indent begins with "#" or "//". What a
// spreadsheet leaves for a lost value, such as "#N/A", is no comment.
func IsComment(line string) bool {
	return strings.HasPrefix(line, "#") && spreadsheet.ErrorValue(line) == "" || strings.HasPrefix(line, "//")
}

// ErrLongValue returns the error for a value of JSON or XML that is past the limit.
func ErrLongValue() *Error {
	return Errorf(Position{}, "a value is longer than the limit of %d KiB", plain.MaxLine>>10)
}

// ErrNoPuzzle returns the error for a text in which no format found anything.
func ErrNoPuzzle() *Error { return Errorf(Position{}, "no puzzle found in the input") }

// A Position counts lines and characters from 1. Either is 0 if unknown.
type Position struct{ Line, Column int }

// An Error says why a puzzle or a text cannot be read.
type Error struct {
	Position
	Cause string
	// Rows, unless 0, says that the fault lies in the first of so many rows, each
	// of which will fail in turn. One error is reported for them all.
	Rows int
}

func (e *Error) Error() string { return e.Cause }

// Errorf returns an error with a formatted cause.
func Errorf(at Position, format string, args ...any) *Error {
	return &Error{Position: at, Cause: fmt.Sprintf(format, args...)}
}
