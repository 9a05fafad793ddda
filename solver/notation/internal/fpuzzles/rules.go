package fpuzzles

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// A key lists the rules of one kind.
type key struct {
	name string
	kind board.RuleKind
	// read adds the rules of one entry of the list. A key without it is true or false.
	read func(p *format.Puzzle, kind board.RuleKind, entry format.Value) error
}

var keys = []key{
	{"diagonal+", board.RisingDiagonal, nil},
	{"diagonal-", board.FallingDiagonal, nil},
	{"antiknight", board.AntiKnight, nil},
	{"antiking", board.AntiKing, nil},
	{"disjointgroups", board.DisjointGroups, nil},
	{"nonconsecutive", board.NegativeDifference, nil},
	{"extraregion", board.ExtraRegion, readCells},
	{"killercage", board.Cage, readCage},
	{"difference", board.Difference, readCells},
	{"ratio", board.Ratio, readCells},
	{"xv", board.XV, readXV},
	{"negative", 0, readNegative}, // after the ratios that it speaks of
	{"odd", board.Odd, readMarked},
	{"even", board.Even, readMarked},
	{"minimum", board.Minimum, readMarked},
	{"maximum", board.Maximum, readMarked},
	{"rowindexer", board.RowIndex, readMarked},
	{"columnindexer", board.ColumnIndex, readMarked},
	{"boxindexer", board.BoxIndex, readMarked},
	{"quadruple", board.Quadruple, readQuadruple},
	{"clone", board.Clone, readClone},
	{"arrow", board.Arrow, readArrow},
	{"thermometer", board.Thermometer, readLines},
	{"slowthermometer", board.SlowThermometer, readLines},
	{"palindrome", board.Palindrome, readLines},
	{"betweenline", board.Between, readLines},
	{"lockout", board.Lockout, readLines},
	{"renban", board.Renban, readLines},
	{"nabner", board.Nabner, readLines},
	{"whispers", board.Whisper, readLines},
	{"regionsumline", board.RegionSum, readLines},
	{"entropicline", board.Entropic, readLines},
	{"modularline", board.Modular, readLines},
	{"zipperline", board.Zipper, readLines},
	{"doublearrow", board.DoubleArrow, readLines},
	{"littlekillersum", board.LittleKiller, readOutside},
	{"sandwichsum", board.Sandwich, readOutside},
	{"xsum", board.XSum, readOutside},
	{"skyscraper", board.Skyscraper, readOutside},
}

func isRule(name string) bool {
	return slices.ContainsFunc(keys, func(k key) bool { return k.name == name })
}

func readRules(p *format.Puzzle, doc format.Value) error {
	for _, k := range keys {
		if err := k.readAll(p, doc.Get(k.name)); err != nil {
			return fmt.Errorf("%q: %w", k.name, err)
		}
	}
	return nil
}

func (k key) readAll(p *format.Puzzle, list format.Value) error {
	switch {
	case list.IsEmpty():
		return nil
	case k.read == nil && list.Text != "true":
		return errors.New("expected true or false")
	case k.read == nil:
		p.AddRule(board.Rule{Kind: k.kind})
	case list.Text != "":
		return errors.New("expected a list")
	case len(list.Items) > board.MaxRules:
		return fmt.Errorf("%d rules, but the limit is %d", len(list.Items), board.MaxRules)
	}
	for _, entry := range list.Items {
		if err := k.read(p, k.kind, entry); err != nil {
			return err
		}
	}
	return nil
}

func cellsOf(p *format.Puzzle, list format.Value) ([]board.Cell, error) {
	if list.IsEmpty() {
		return nil, errors.New("an entry lists no cells")
	}
	return p.CellsOf(list.Texts(), 10)
}

// numberOf returns an entry's value, or 0 for the usual one.
func numberOf(entry format.Value) (int, error) {
	if entry.Get("value").IsEmpty() {
		return 0, nil
	}
	n, err := format.Number(entry.Get("value").Text)
	if err == nil && n < 1 {
		err = fmt.Errorf("the value must be 1 or more, not %d", n)
	}
	return n, err
}

func readCells(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	cells, errCells := cellsOf(p, entry.Get("cells"))
	number, errNumber := numberOf(entry)
	p.AddRule(board.Rule{Kind: kind, Cells: cells, Number: number})
	return cmp.Or(errCells, errNumber)
}

func readCage(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	switch {
	case isNote(entry):
		return nil
	case entry.Get("value").Text == "0":
		entry.Items = []format.Value{entry.Get("cells")}
	}
	return readCells(p, kind, entry)
}

func readXV(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	letter := entry.Get("value").Text
	sum, known := map[string]int{"X": 10, "x": 10, "V": 5, "v": 5}[letter]
	switch {
	case letter == "":
		return nil
	case !known:
		return fmt.Errorf("%s is neither X nor V", format.Quote(letter))
	}
	cells, err := cellsOf(p, entry.Get("cells"))
	p.AddRule(board.Rule{Kind: kind, Cells: cells, Number: sum})
	return err
}

func readNegative(p *format.Puzzle, _ board.RuleKind, entry format.Value) error {
	switch entry.Text {
	case "foglight":
	case "xv":
		p.AddRule(board.Rule{Kind: board.NegativeXV})
	case "ratio":
		if p.HasRule(board.NegativeRatio) {
			break
		}
		if !p.HasRule(board.Ratio) {
			p.AddRule(board.Rule{Kind: board.NegativeRatio})
		}
		for _, dot := range p.Board.Rules {
			if dot.Kind == board.Ratio {
				p.AddRule(board.Rule{Kind: board.NegativeRatio, Number: dot.Number})
			}
		}
	default:
		return format.UnknownRule(entry.Text)
	}
	return nil
}

// readMarked gathers the cells that have one mark into one rule.
func readMarked(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	cells, err := cellsOf(p, entry.Get("cell", "cells"))
	if rules := p.Board.Rules; len(rules) > 0 && rules[len(rules)-1].Kind == kind {
		cells, p.Board.Rules = append(rules[len(rules)-1].Cells, cells...), rules[:len(rules)-1]
	}
	p.AddRule(board.Rule{Kind: kind, Cells: cells})
	return err
}

func readQuadruple(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	values, _, errValues := p.Values(entry.Get("values").Texts()...)
	cells, errCells := cellsOf(p, entry.Get("cells"))
	if len(values) > 0 {
		p.AddRule(board.Rule{Kind: kind, Cells: cells, Numbers: values})
	}
	return cmp.Or(errValues, errCells)
}

func readClone(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	cells, errCells := cellsOf(p, entry.Get("cells"))
	clones, errClones := cellsOf(p, entry.Get("cloneCells"))
	if err := cmp.Or(errCells, errClones); err != nil || len(cells) != len(clones) {
		return cmp.Or(err, fmt.Errorf("%s, but the clone has %d", format.Counted(len(cells), "cell"), len(clones)))
	}
	p.AddRule(board.Rule{Kind: kind, Cells: append(cells, clones...)})
	return nil
}

func linesOf(p *format.Puzzle, entry format.Value) ([][]board.Cell, error) {
	if !entry.Has("lines") || entry.Get("lines").Text != "" {
		return nil, errors.New("an entry has no list of lines")
	}
	var lines [][]board.Cell
	for _, line := range entry.Get("lines").Items {
		cells, err := cellsOf(p, line)
		if err != nil {
			return nil, err
		}
		lines = append(lines, cells)
	}
	return lines, nil
}

func readLines(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	lines, errLines := linesOf(p, entry)
	number, errNumber := numberOf(entry)
	for _, cells := range lines {
		p.AddRule(board.Rule{Kind: kind, Cells: cells, Number: number})
	}
	return cmp.Or(errLines, errNumber)
}

// readArrow reads a circle or a pill, and the lines that each begin in it.
func readArrow(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	pill, errPill := cellsOf(p, entry.Get("cells"))
	lines, errLines := linesOf(p, entry)
	pill = format.Distinct(pill)
	slices.Sort(pill) // a number reads from the left or the top, however it was drawn
	for _, line := range lines {
		rule := board.Rule{Kind: kind, Cells: slices.Concat(pill, line[1:])}
		if len(pill) > 1 {
			rule.Number = len(pill)
		}
		if len(line) > 1 {
			p.AddRule(rule)
		}
	}
	return cmp.Or(errPill, errLines)
}

// diagonals has the step of each direction: rows down and columns to the right.
var diagonals = map[string][2]int{"UL": {-1, -1}, "UR": {-1, 1}, "DL": {1, -1}, "DR": {1, 1}}

// readOutside reads a clue that stands in row or column 0 or N+1.
func readOutside(p *format.Puzzle, kind board.RuleKind, entry format.Value) error {
	if entry.Get("value").IsEmpty() {
		return nil
	}
	name := entry.Get("cell").Text
	row, column, errCell := format.Coordinates(name, 10)
	number, errNumber := format.Number(entry.Get("value").Text)
	inward := map[int]int{0: 1, p.Side() + 1: -1}
	step := [2]int{inward[row], inward[column]}
	if kind == board.LittleKiller {
		step = diagonals[entry.Get("direction").Text]
	}
	if err := cmp.Or(errCell, errNumber); err != nil || step == [2]int{} || !p.IsOnBoard(row+step[0], column+step[1]) {
		return cmp.Or(err, fmt.Errorf("the clue at %s does not point into the board from outside", format.Quote(name)))
	}
	p.AddRule(board.Rule{Kind: kind, Cells: p.Ray(row+step[0], column+step[1], step[0], step[1]), Number: number})
	return nil
}
