// Package wording puts steps into sentences that a beginner can follow. Of the
// terms of the craft they take only "candidate" for granted.
package wording

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/chain"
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

// Tell adds the sentence to a step's deduction. For a forcing chain it also adds
// what to draw, so that the arrows show the very moves that the words tell.
func (w Writer) Tell(step pattern.Step, d *trace.Deduction) { d.Sentence = w.sentence(step, d) }

func (w Writer) sentence(step pattern.Step, d *trace.Deduction) string {
	var reasons string
	switch s := step.(type) {
	case pattern.HiddenSingle:
		return w.hiddenSingle(s)
	case pattern.NakedSingle:
		return w.nakedSingle(s)
	case pattern.Trial:
		return w.trial(s)
	case pattern.Locked:
		reasons = w.locked(s)
	case pattern.WholeSet:
		reasons = w.nakedSet(s)
	case pattern.HiddenSet:
		reasons = w.hiddenSet(s)
	case pattern.Fish:
		reasons = w.fish(s)
	case pattern.FinnedFish:
		reasons = w.finnedFish(s)
	case pattern.EmptyRectangle:
		reasons = w.emptyRectangle(s)
	case pattern.Colouring:
		reasons = w.colouring(s)
	case pattern.Wing:
		reasons = w.wing(s)
	case pattern.RemotePair:
		reasons = w.remotePair(s)
	case pattern.ALSXZ:
		reasons = w.alsXZ(s, *d)
	case pattern.Aligned:
		reasons = w.aligned(s, *d)
	case pattern.Unique:
		reasons = w.unique(s)
	case pattern.WholeRoofSet:
		reasons = w.roofSet(s)
	case pattern.Confined:
		reasons = w.confined(s)
	case pattern.BUG:
		reasons = w.bug(s, *d)
	case pattern.Chain:
		reasons = w.chain(s, *d)
	case *chain.Step:
		reasons = w.forcing(d)
	default:
		panic(fmt.Sprintf("wording: no sentence for a %T", step))
	}
	return reasons + " " + w.effects(d.Conclusions)
}

// effects says what to write down. It names together the cells that lose the same values.
func (w Writer) effects(facts []trace.Fact) string {
	if !facts[0].Excluded {
		return w.say("Place %v in %v.", facts[0].Value, facts[0].Cell)
	}
	lost := map[board.Cell]board.Values{}
	for _, fact := range facts {
		lost[fact.Cell] |= board.Only(fact.Value)
	}
	var losses []board.Values
	losers := map[board.Values][]board.Cell{}
	for _, fact := range facts {
		values := lost[fact.Cell]
		if losers[values] == nil {
			losses = append(losses, values)
		}
		if !slices.Contains(losers[values], fact.Cell) {
			losers[values] = append(losers[values], fact.Cell)
		}
	}
	return "Remove " + strings.Join(each(losses, func(values board.Values) string {
		return w.say("%v from %v", values, losers[values])
	}), "; ") + "."
}

// anyOf makes say join a list with "or" instead of "and".
type anyOf struct{ list any }

// say is fmt.Sprintf, but spells values, cells, houses and facts, and lists of them.
func (w Writer) say(format string, args ...any) string {
	spelt := make([]any, len(args))
	for i, arg := range args {
		spelt[i] = w.spell(arg, "and")
	}
	return fmt.Sprintf(format, spelt...)
}

func (w Writer) spell(arg any, conjunction string) string {
	var words []string
	switch a := arg.(type) {
	case anyOf:
		return w.spell(a.list, "or")
	case uint8:
		if int(a) <= len(w.symbols) {
			return string(w.symbols[a-1])
		}
		return strconv.Itoa(int(a))
	case board.Cell:
		return w.p.Shape.Name(a)
	case pattern.House:
		return w.p.Unit(a).String()
	case trace.Candidate:
		return w.say("%v is %v", a.Cell, a.Value)
	case trace.Fact:
		if a.Excluded {
			return w.say("%v is not %v", a.Cell, a.Value)
		}
		return w.say("%v is %v", a.Cell, a.Value)
	case board.Values:
		words = spellEach(w, slices.Collect(a.All()))
	case []board.Cell:
		words = spellEach(w, a)
	case []trace.Candidate:
		words = spellEach(w, a)
	case []pattern.House:
		return spellUnits(each(a, w.p.Unit), conjunction)
	case []board.Unit:
		return spellUnits(a, conjunction)
	case []string:
		words = a
	default:
		return fmt.Sprint(arg)
	}
	return join(words, conjunction)
}

func spellEach[T any](w Writer, items []T) []string {
	return each(items, func(item T) string { return w.spell(item, "") })
}

// spellUnits shortens units of one kind to a list such as "rows 2 and 7".
func spellUnits(units []board.Unit, conjunction string) string {
	kind := units[0].Kind
	if len(units) == 1 || slices.ContainsFunc(units, func(u board.Unit) bool { return u.Kind != kind }) {
		return join(each(units, board.Unit.String), conjunction)
	}
	plural := kind.String() + "s "
	if kind == board.Box {
		plural = "boxes "
	}
	return plural + join(each(units, func(u board.Unit) string { return strconv.Itoa(int(u.Number)) }), conjunction)
}

func join(words []string, conjunction string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}

func each[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// all refers to n things, from two up, without a numeral that could be taken for a value.
func all(n int) string {
	words := []string{2: "both", "all three", "all four"}
	if n < len(words) {
		return words[n]
	}
	return "all of them"
}

// spots returns the cells of a house that have a value as a candidate.
func (w Writer) spots(h pattern.House, value uint8) []board.Cell {
	return w.p.CellsAt(h, w.p.Spots(h, value))
}

// valueInCell names the candidate that a fact is about.
func (w Writer) valueInCell(f trace.Fact) string { return w.say("%v in %v", f.Value, f.Cell) }

// places says where a value that has several spots in a house can go.
func (w Writer) places(h pattern.House, value uint8) string {
	return w.say("The only places for %v in %v are %v. ", value, h, w.spots(h, value))
}

// seesAll is the ending of the steps that put a value in one of several cells.
func (w Writer) seesAll(value uint8, cells ...board.Cell) string {
	return w.say("So %v is %v, and a cell that shares a row, column or box with %v cannot be %v.", anyOf{cells}, value, all(len(cells)), value)
}
