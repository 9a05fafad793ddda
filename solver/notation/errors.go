package notation

import (
	"fmt"
	"strconv"
)

// An Error says why a text cannot be read. Its message is the cause alone, such
// as "80 cells, expected 81", and is safe to print on a terminal.
type Error struct {
	// Line and Column count lines and characters from 1, and are 0 if unknown.
	Line, Column int
	cause        string
}

// Error returns the cause, without its place.
func (e *Error) Error() string { return e.cause }

// importAsText is the cure for a puzzle that a spreadsheet took for a number.
const importAsText = "import the original as text"

type position struct{ line, column int }

func errorAt(at position, format string, args ...any) *Error {
	return &Error{Line: at.line, Column: at.column, cause: fmt.Sprintf(format, args...)}
}

// quote makes a piece of the input fit for a message: short, and with every
// control character escaped.
func quote(text string) string {
	const longest = 24
	if start := fmt.Sprintf("%.*s", longest, text); len(start) < len(text) {
		text = start + "…"
	}
	return strconv.Quote(text)
}

// counted returns "1 row" or "8 rows".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func errNoPuzzle() *Error { return errorAt(position{}, "no puzzle found in the input") }
