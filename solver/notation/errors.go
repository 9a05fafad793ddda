package notation

import "github.com/sudokutrace/sudokutrace/solver/notation/internal/format"

// An Error says why a text cannot be read. Its message is the cause alone, such
// as "80 cells, expected 81", and is safe to print on a terminal.
type Error struct {
	// Line and Column count lines and characters from 1, and are 0 if unknown.
	Line, Column int
	cause        string
}

// Error returns the cause, without its place.
func (e *Error) Error() string { return e.cause }

func publicError(fault *format.Error) *Error {
	return &Error{Line: fault.Line, Column: fault.Column, cause: fault.Cause}
}
