package main

import (
	"strconv"
	"strings"
	"unicode/utf8"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// symbols spell the values as the puzzle did. Without them, values are numbers.
type symbols []rune

func symbolsOf(started *sudokuv1.Started) symbols { return symbols(printable(started.GetSymbols())) }

func (s symbols) name(value uint32) string { return string((&phrase{symbols: s}).value(value).text) }

// spell writes values one after another, with a dot for a blank. Only numbers need
// anything between them.
func (s symbols) spell(values []uint32, betweenNumbers string) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = "."
		if value != 0 {
			words[i] = s.name(value)
		}
	}
	if len(s) == 0 {
		return strings.Join(words, betweenNumbers)
	}
	return strings.Join(words, "")
}

func cellName(c *sudokuv1.Cell) string { return string(new(phrase).cell(c).text) }

// A phrase is a text that grows by the parts of a board. A trace has millions of
// sentences, so it appends each part without making a string of it.
type phrase struct {
	symbols symbols
	rules   []wordedRule
	// equations has the derived ones of a trace, by number, as far as it has been told.
	equations map[uint64]string
	text      []byte
}

func (p *phrase) say(words string) *phrase {
	p.text = append(p.text, words...)
	return p
}

func (p *phrase) number(n uint64) *phrase {
	p.text = strconv.AppendUint(p.text, n, 10)
	return p
}

func (p *phrase) value(v uint32) *phrase {
	if v < 1 || uint64(v) > uint64(len(p.symbols)) {
		return p.number(uint64(v))
	}
	p.text = utf8.AppendRune(p.text, p.symbols[v-1])
	return p
}

func (p *phrase) cell(c *sudokuv1.Cell) *phrase {
	return p.say("r").number(uint64(c.GetRow())).say("c").number(uint64(c.GetColumn()))
}

func (p *phrase) choice(c *sudokuv1.Cell, value uint32) *phrase {
	return p.cell(c).say(" = ").value(value)
}

func (p *phrase) fact(f *sudokuv1.Fact) *phrase {
	if f.GetExcluded() {
		return p.cell(f.GetCell()).say(" ≠ ").value(f.GetValue())
	}
	return p.choice(f.GetCell(), f.GetValue())
}

func (p *phrase) unit(u *sudokuv1.Unit) *phrase {
	kind := "unit "
	switch u.GetKind() {
	case sudokuv1.UnitKind_UNIT_KIND_ROW:
		kind = "row "
	case sudokuv1.UnitKind_UNIT_KIND_COLUMN:
		kind = "column "
	case sudokuv1.UnitKind_UNIT_KIND_BOX:
		kind = "box "
	case sudokuv1.UnitKind_UNIT_KIND_REGION:
		kind = "region "
	case sudokuv1.UnitKind_UNIT_KIND_RULE:
		return p.unitOfRule(u)
	case sudokuv1.UnitKind_UNIT_KIND_UNSPECIFIED:
	}
	return p.say(kind).number(uint64(u.GetNumber()))
}

func (p *phrase) values(values []uint32) *phrase       { return listed(p, values, (*phrase).value) }
func (p *phrase) cells(cells []*sudokuv1.Cell) *phrase { return listed(p, cells, (*phrase).cell) }
func (p *phrase) facts(facts []*sudokuv1.Fact) *phrase { return listed(p, facts, (*phrase).fact) }

// listed names items as in "a, b and c".
func listed[T any](p *phrase, items []T, name func(*phrase, T) *phrase) *phrase {
	return joined(p, items, " and ", name)
}

func joined[T any](p *phrase, items []T, beforeLast string, name func(*phrase, T) *phrase) *phrase {
	for i, item := range items {
		switch {
		case i == 0:
		case i == len(items)-1:
			p.say(beforeLast)
		default:
			p.say(", ")
		}
		name(p, item)
	}
	return p
}
