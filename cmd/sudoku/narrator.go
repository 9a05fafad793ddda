package main

import (
	"fmt"
	"strconv"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
	"github.com/sudokutrace/sudokutrace/internal/variant"
)

const (
	// A sequence number takes at least as many columns as this has.
	sequencePadding = "       "
	// A line has a bar for each open guess, but whole tens are written as a number:
	// depth 23 is "20+ │ │ │ ". So a sentence is never far from the left edge.
	guessesPerFold = 10
)

// A narrator puts a trace into words, one line for each event.
type narrator struct{ phrase }

// tell returns the lines for a message. They are valid until the next call.
func (n *narrator) tell(message *sudokuv1.SolveStreamResponse) []byte {
	n.text = n.text[:0]
	if started := message.GetStarted(); started != nil {
		n.symbols, n.rules, n.equations = symbolsOf(started), rulesOf(started), map[uint64]string{}
		grid := variant.GridOf(started)
		side := grid.GetBoxHeight() * grid.GetBoxWidth()
		n.text = fmt.Appendf(n.text, "Searching a %dx%d board with %s\n", side, side, word(started.GetStrategy()))
	}
	for _, e := range message.GetSteps().GetEvents() {
		n.margin(e)
		look := lookOf(e)
		n.say(look.begin()).sentence(e).say(look.end()).say("\n")
	}
	if result := message.GetResult(); result != nil {
		if result.GetSolution() != "" {
			n.say(printable(result.GetSolution())).say("\n")
		}
		n.say(summary(result)).say("\n")
	}
	return n.text
}

// margin writes an event's sequence number and depth.
func (n *narrator) margin(e *sudokuv1.Event) {
	var digits [20]byte
	sequence := strconv.AppendUint(digits[:0], e.GetSequence(), 10)
	n.say(faint.begin()).say(sequencePadding[min(len(sequence), len(sequencePadding)):])
	n.text = append(append(n.text, sequence...), "  "...)

	depth := e.GetDepth()
	if event.IsGuess(e) && depth > 0 {
		depth-- // A guess lines up with its backtrack, and what follows from it hangs between.
	}
	bars := depth % guessesPerFold
	if depth > bars {
		n.number(uint64(depth - bars)).say("+ ")
	}
	for range bars {
		n.say("│ ")
	}
	n.say(faint.end())
}

func lookOf(e *sudokuv1.Event) style {
	switch event.KindOf(e) {
	case event.Assignment:
		if event.IsGuess(e) {
			return bold
		}
	case event.Propagation, event.Forget:
		return faint
	case event.Contradiction:
		return red
	case event.Backtrack, event.Restart:
		return yellow
	case event.Solution:
		return green
	case event.Nogood, event.Deduction, event.Equation:
		return cyan
	case event.Unknown:
	}
	return plain
}
