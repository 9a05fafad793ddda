// Package verify checks a trace step by step, so that what it concludes is
// proved and need not be believed. It shares no code with the solver.
// [Check] takes a running search, or a saved one from [Read].
//
// Call a solution "remaining" until the trace has counted it. Each event must
// keep three things true:
//
//   - A remaining solution that agrees with the open guesses fits the board.
//   - No remaining solution has every fact of a nogood.
//   - No remaining solution agrees with the guesses that lead to a closed level.
//
// Counting a solution only leaves fewer remaining, so it spoils none of the
// three. Once the level with no guess is closed, none remains. A deduction
// that assumes a unique solution may spoil all three, so after one the checker
// vouches only for the solutions that it sees. The argument is given in full in
// docs/traces.md.
package verify

import (
	"errors"
	"fmt"
	"io"
	"iter"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
	"github.com/sudokutrace/sudokutrace/internal/tracefile"
)

// The ways in which a trace falls short of a proof without being wrong.
var (
	// ErrCutShort means that the trace ends before its result.
	ErrCutShort = tracefile.ErrCutShort
	// ErrStartsLate means that it lacks its puzzle or its first events.
	ErrStartsLate = errors.New("the trace starts late")
	// ErrTooCoarse means that its detail is less than full.
	ErrTooCoarse = errors.New("the trace is too coarse")
)

// A Fault is the first thing in a trace that does not follow, or that the
// checker does not know.
type Fault struct {
	// Sequence is the position of the event at fault, from 1. It is 0 if the
	// fault is in no event, but in the puzzle, the totals or the result.
	Sequence uint64
	// Reason is for people to read, and its wording may change.
	Reason string
}

// Error returns the reason, after the event at fault if there is one.
func (f *Fault) Error() string {
	if f.Sequence == 0 {
		return f.Reason
	}
	return fmt.Sprintf("event %d: %s", f.Sequence, f.Reason)
}

// A Verdict is what the events of a trace prove. That may be more than its
// result claims: a puzzle solved with no guess has only that solution.
type Verdict struct {
	// Started has the puzzle that the verdict is about. A trace proves nothing
	// of any other, so compare it with yours. It is nil if there is no valid one.
	Started *sudokuv1.Started
	// Events is how many were confirmed.
	Events uint64
	// Solutions is how many different ones were found.
	Solutions uint64
	// Exhausted is set if the puzzle has no other solution.
	Exhausted bool
	// AssumesUnique is set if a deduction assumed that the puzzle has only one
	// solution. Those that were found are still solutions, but others may have
	// been passed over, so Exhausted is never set with it.
	AssumesUnique bool
	// Limit is the budget that the result says stopped the search, if any.
	Limit sudokuv1.Limit
}

// Check reads a trace, as [Read] or a client's SolveStream yields it, up to the
// first error. That is a [*Fault], or wraps [ErrCutShort], [ErrStartsLate] or
// [ErrTooCoarse]. Any other was yielded by messages, or says that they are no
// trace at all. With an error, the verdict is that of the events before it.
//
// Its memory depends on the board, its rules and equations and the nogoods in
// force, and not on the length of the trace.
func Check(messages iter.Seq2[*sudokuv1.SolveStreamResponse, error]) (Verdict, error) {
	c := checker{unpacker: packed.Decoder{Reuse: true}}
	for message, err := range messages {
		if err == nil {
			err = c.receive(message)
		}
		if err != nil {
			return c.verdict, err
		}
	}
	if !c.ended {
		return c.verdict, fmt.Errorf("%w: it ends without a result", ErrCutShort)
	}
	return c.verdict, nil
}

// Read yields the messages of a saved trace, with their events in Steps.Events.
// That is a packed file, or JSON objects one after another, a line each or
// indented, in UTF-8 or UTF-16. Traces of earlier versions are always read.
//
// It ends at the first error, which wraps [ErrCutShort] if the file stops in the
// middle of a message. Any other means that the file is no trace, is damaged,
// could not be read, or has something that only a later version knows.
func Read(r io.Reader) iter.Seq2[*sudokuv1.SolveStreamResponse, error] {
	return tracefile.Read(r, new(packed.Decoder))
}
