// Package wording puts steps into sentences that a beginner can follow.
package wording

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Writer words what is found in one position.
type Writer struct {
	p       *pattern.Position
	symbols []rune
}

// New returns a writer that spells each value from 1 up by a character of
// symbols, and as a number if it has none.
func New(p *pattern.Position, symbols string) Writer { return Writer{p, []rune(symbols)} }

// Value spells a value.
func (w Writer) Value(value uint8) string {
	if int(value) <= len(w.symbols) {
		return string(w.symbols[value-1])
	}
	return strconv.Itoa(int(value))
}

// Sentence gives the reasoning of a step.
func (w Writer) Sentence(_ pattern.Step, d trace.Deduction) string {
	var facts []string
	for _, fact := range d.Conclusions {
		verb := "is"
		if fact.Excluded {
			verb = "cannot be"
		}
		facts = append(facts, fmt.Sprint(w.p.Shape.Name(fact.Cell), " ", verb, " ", w.Value(fact.Value)))
	}
	return fmt.Sprintf("By %s, %s.", d.Technique, strings.Join(facts, " and "))
}

// Where says where to look for a step, without giving it away.
func (w Writer) Where(d trace.Deduction) ([]board.Unit, string) {
	unit := w.p.Shape.Units(d.Conclusions[0].Cell)[2]
	return []board.Unit{unit}, fmt.Sprintf("Look at %v.", unit)
}

// What names a technique, and says what to look for.
func What(t trace.Technique) string { return fmt.Sprintf("Try the technique %s.", t) }
