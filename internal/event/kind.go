// Package event helps those who make or read the events of the API, millions
// at a time. It knows no rule of Sudoku.
package event

import sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"

// A Kind is a member of an event's "kind" oneof. Switch on it, and not on the
// member's type, because the linter can then tell when a case is forgotten.
type Kind uint8

// The kinds of event.
const (
	Unknown Kind = iota // none is set, as when the event is from a later version
	Assignment
	Propagation
	Contradiction
	Backtrack
	Solution
	Nogood
	Restart
	Forget
	Deduction
	Equation
)

// KindOf returns an event's kind.
func KindOf(e *sudokuv1.Event) Kind {
	switch e.GetKind().(type) {
	case *sudokuv1.Event_Assignment:
		return Assignment
	case *sudokuv1.Event_Propagation:
		return Propagation
	case *sudokuv1.Event_Contradiction:
		return Contradiction
	case *sudokuv1.Event_Backtrack:
		return Backtrack
	case *sudokuv1.Event_Solution:
		return Solution
	case *sudokuv1.Event_Nogood:
		return Nogood
	case *sudokuv1.Event_Restart:
		return Restart
	case *sudokuv1.Event_Forget:
		return Forget
	case *sudokuv1.Event_Deduction:
		return Deduction
	case *sudokuv1.Event_Equation:
		return Equation
	}
	return Unknown
}

// IsGuess reports whether an event opens a guess.
func IsGuess(e *sudokuv1.Event) bool {
	return e.GetAssignment().GetCause() == sudokuv1.Cause_CAUSE_GUESS
}

// LeastDetail returns the coarsest level of detail that shows an event. A finer
// level has a greater number.
func LeastDetail(e *sudokuv1.Event) sudokuv1.Detail {
	switch KindOf(e) {
	case Propagation, Nogood, Forget, Equation:
		return sudokuv1.Detail_DETAIL_FULL
	case Assignment:
		if !IsGuess(e) {
			return sudokuv1.Detail_DETAIL_ASSIGNMENTS
		}
	case Deduction:
		return sudokuv1.Detail_DETAIL_ASSIGNMENTS
	case Contradiction, Backtrack, Solution, Restart, Unknown:
	}
	return sudokuv1.Detail_DETAIL_GUESSES
}
