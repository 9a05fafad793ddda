package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// maxIndent keeps the lines of a very deep search on the screen.
const maxIndent = 64

// A narrator puts a trace into words, one line for each event.
type narrator struct {
	// symbols spell the values as the puzzle did; without them, values are numbers.
	symbols []rune
}

func (n *narrator) tell(w io.Writer, message *sudokuv1.SolveStreamResponse) {
	if started := message.GetStarted(); started != nil {
		n.symbols = []rune(printable(started.GetSymbols()))
		side := started.GetGrid().GetBoxHeight() * started.GetGrid().GetBoxWidth()
		fmt.Fprintf(w, "Searching a %dx%d board with %s\n", side, side, word(started.GetStrategy()))
	}
	for _, event := range message.GetSteps().GetEvents() {
		depth := event.GetDepth()
		if event.GetAssignment().GetCause() == sudokuv1.Cause_CAUSE_GUESS && depth > 0 {
			depth-- // a guess lines up with its backtrack, and what follows from it hangs between
		}
		look, sentence := n.describe(event)
		margin := fmt.Sprintf("%7d  %s", event.GetSequence(), strings.Repeat("│ ", int(min(depth, maxIndent))))
		fmt.Fprintf(w, "%s%s\n", faint.apply(margin), look.apply(sentence))
	}
	if result := message.GetResult(); result != nil {
		if result.GetSolution() != "" {
			fmt.Fprintln(w, printable(result.GetSolution()))
		}
		fmt.Fprintln(w, summary(result))
	}
}

func (n *narrator) describe(event *sudokuv1.Event) (style, string) {
	switch kind := event.GetKind().(type) {
	case *sudokuv1.Event_Assignment:
		return n.assignment(kind.Assignment)
	case *sudokuv1.Event_Propagation:
		return faint, n.propagation(kind.Propagation)
	case *sudokuv1.Event_Contradiction:
		return red, "contradiction: " + n.contradiction(kind.Contradiction)
	case *sudokuv1.Event_Backtrack:
		return yellow, fmt.Sprintf("backtrack: undo %s = %s", cellName(kind.Backtrack.GetCell()), n.value(kind.Backtrack.GetValue()))
	case *sudokuv1.Event_Solution:
		return green, fmt.Sprintf("solution %d", kind.Solution.GetNumber())
	case *sudokuv1.Event_Nogood:
		return cyan, fmt.Sprintf("learn nogood %d: never %s", kind.Nogood.GetNumber(), listed(kind.Nogood.GetFacts(), n.fact))
	case *sudokuv1.Event_Restart:
		return yellow, fmt.Sprintf("restart %d: give up the open guesses, keep the nogoods", kind.Restart.GetNumber())
	case *sudokuv1.Event_Forget:
		return faint, "forget " + counted(uint64(len(kind.Forget.GetNogoods())), "nogood")
	}
	return plain, "an event that this version of sudoku does not know"
}

func (n *narrator) assignment(a *sudokuv1.Assignment) (style, string) {
	cell, value := cellName(a.GetCell()), n.value(a.GetValue())
	switch a.GetCause() {
	case sudokuv1.Cause_CAUSE_GUESS:
		if len(a.GetAlternatives()) == 0 {
			return bold, fmt.Sprintf("guess %s = %s", cell, value)
		}
		return bold, fmt.Sprintf("guess %s = %s (still to try: %s)", cell, value, listed(a.GetAlternatives(), n.value))
	case sudokuv1.Cause_CAUSE_NAKED_SINGLE:
		return plain, fmt.Sprintf("%s = %s: its last candidate", cell, value)
	case sudokuv1.Cause_CAUSE_HIDDEN_SINGLE:
		return plain, fmt.Sprintf("%s = %s: the only place for %[2]s in %s", cell, value, unitName(a.GetUnit()))
	case sudokuv1.Cause_CAUSE_NOGOOD:
		return plain, fmt.Sprintf("%s = %s: by nogood %d", cell, value, a.GetNogood())
	}
	return plain, fmt.Sprintf("%s = %s", cell, value)
}

func (n *narrator) propagation(p *sudokuv1.Propagation) string {
	values, sources := listed(p.GetValues(), n.value), listed(p.GetSources(), cellName)
	struck := fmt.Sprintf("strike %s from %s", values, listed(p.GetCells(), cellName))
	switch p.GetRule() {
	case sudokuv1.Rule_RULE_PEER:
		return fmt.Sprintf("%s: %s holds it", struck, sources)
	case sudokuv1.Rule_RULE_LOCKED_CANDIDATES:
		return fmt.Sprintf("%s: in %s it fits only %s", struck, unitName(p.GetUnit()), sources)
	case sudokuv1.Rule_RULE_PREEMPTIVE_SET:
		return fmt.Sprintf("%s: in %s, %s have only these values", struck, unitName(p.GetUnit()), sources)
	case sudokuv1.Rule_RULE_NOGOOD:
		return fmt.Sprintf("%s: by nogood %d", struck, p.GetNogood())
	}
	return struck
}

func (n *narrator) contradiction(c *sudokuv1.Contradiction) string {
	cells := listed(c.GetCells(), cellName)
	switch c.GetFailure() {
	case sudokuv1.Failure_FAILURE_NO_CANDIDATE:
		return cells + " has no candidate left"
	case sudokuv1.Failure_FAILURE_NO_PLACE:
		return fmt.Sprintf("%s has no place left in %s", n.value(c.GetValue()), unitName(c.GetUnit()))
	case sudokuv1.Failure_FAILURE_DUPLICATE:
		return fmt.Sprintf("%s both hold %s in %s", cells, n.value(c.GetValue()), unitName(c.GetUnit()))
	case sudokuv1.Failure_FAILURE_NOGOOD:
		return fmt.Sprintf("all of nogood %d holds", c.GetNogood())
	}
	return "the board cannot be completed"
}

func (n *narrator) fact(f *sudokuv1.Fact) string {
	if f.GetExcluded() {
		return cellName(f.GetCell()) + " ≠ " + n.value(f.GetValue())
	}
	return cellName(f.GetCell()) + " = " + n.value(f.GetValue())
}

func (n *narrator) value(v uint32) string {
	if v >= 1 && int(v) <= len(n.symbols) {
		return string(n.symbols[v-1])
	}
	return strconv.Itoa(int(v))
}

func cellName(c *sudokuv1.Cell) string {
	return "r" + strconv.Itoa(int(c.GetRow())) + "c" + strconv.Itoa(int(c.GetColumn()))
}

func unitName(u *sudokuv1.Unit) string {
	return fmt.Sprintf("%s %d", strings.TrimPrefix(word(u.GetKind()), "kind-"), u.GetNumber())
}

// listed names items as in "a, b and c".
func listed[T any](items []T, name func(T) string) string {
	var list strings.Builder
	for i, item := range items {
		switch {
		case i == 0:
		case i == len(items)-1:
			list.WriteString(" and ")
		default:
			list.WriteString(", ")
		}
		list.WriteString(name(item))
	}
	return list.String()
}
