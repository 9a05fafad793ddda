package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// This file has what the formats of variant puzzles share.

// Blank returns an empty puzzle, for a format that writes values as numbers.
func Blank(shape board.Shape, hints Hints) (Puzzle, error) {
	if err := shape.Validate(); err != nil {
		return Puzzle{}, err
	}
	side := shape.Side()
	if hints.Side() > 0 && hints.Side() != side {
		return Puzzle{}, fmt.Errorf("%d cells, expected %d", shape.Size(), hints.Side()*hints.Side())
	}
	p := Puzzle{Board: board.Board{Shape: cmp.Or(hints.Shape, shape), Cells: make([]uint8, shape.Size())}, Symbols: hints.Symbols}
	if p.Symbols == "" && side <= len(Digits) {
		p.Symbols = Digits[:side]
	}
	return p, nil
}

// UnknownRule returns the error for a rule that is stated but cannot be applied.
func UnknownRule(name string) error {
	return fmt.Errorf("the puzzle has the rule %s, which is not supported", Quote(name))
}

// Number reads a whole number.
func Number(text string) (int, error) {
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 32)
	if err != nil {
		return 0, fmt.Errorf("%s is not a number", Quote(text))
	}
	return int(n), nil
}

// Values reads some of the board's values, written as numbers. It returns them in
// their order, and as a set.
func (p *Puzzle) Values(texts ...string) (list []int, set board.Values, _ error) {
	for _, text := range texts {
		value, err := Number(text)
		if err != nil || value < 1 || value > p.Side() {
			return nil, 0, fmt.Errorf("%s is not a number from 1 to %d", Quote(text), p.Side())
		}
		list, set = append(list, value), set|board.Only(uint8(value))
	}
	return list, set, nil
}

// Coordinates reads a name such as "R3C7", in either case, with numbers in a base.
func Coordinates(name string, base int) (row, column int, err error) {
	rest, hasR := strings.CutPrefix(strings.ToLower(name), "r")
	c := strings.LastIndexByte(rest[:max(0, len(rest)-1)], 'c') // a later "c" is the digit 12
	if base > 10 && len(rest) == len("1c1") && rest[1] == 'c' {
		c = 1
	}
	down, errDown := strconv.ParseUint(rest[:max(c, 0)], base, 8)
	across, errAcross := strconv.ParseUint(rest[c+1:], base, 8)
	if !hasR || errDown != nil || errAcross != nil {
		return 0, 0, fmt.Errorf("%s is not a cell such as R1C1", Quote(name))
	}
	return int(down), int(across), nil
}

// IsOnBoard reports whether there is a cell at coordinates that count from 1.
func (p *Puzzle) IsOnBoard(row, column int) bool {
	return min(row, column) >= 1 && max(row, column) <= p.Side()
}

// CellsOf reads names such as "R3C7", with numbers in a base.
func (p *Puzzle) CellsOf(names []string, base int) ([]board.Cell, error) {
	var cells []board.Cell
	for _, name := range names {
		row, column, err := Coordinates(name, base)
		if err != nil {
			return nil, err
		}
		if !p.IsOnBoard(row, column) {
			return nil, fmt.Errorf("the cell %s is off the board", Quote(name))
		}
		cells = append(cells, p.Board.Shape.Cell(row, column))
	}
	return cells, nil
}

// Ray returns the cells from one to the edge of the board, by steps of so many
// rows down and columns to the right.
func (p *Puzzle) Ray(row, column, down, right int) []board.Cell {
	var cells []board.Cell
	for ; p.IsOnBoard(row, column); row, column = row+down, column+right {
		cells = append(cells, p.Board.Shape.Cell(row, column))
	}
	return cells
}

// Distinct returns the cells without those that come a second time.
func Distinct(cells []board.Cell) []board.Cell {
	var distinct []board.Cell
	var seen [board.MaxSide * board.MaxSide]bool
	for _, c := range cells {
		if !seen[c] {
			distinct, seen[c] = append(distinct, c), true
		}
	}
	return distinct
}

// HasRule reports whether the puzzle has a rule of some kind.
func (p *Puzzle) HasRule(kind board.RuleKind) bool {
	return slices.ContainsFunc(p.Board.Rules, func(r board.Rule) bool { return r.Kind == kind })
}

// HasTooManyRules reports whether the puzzle will be refused, whatever is added.
func (p *Puzzle) HasTooManyRules() bool { return len(p.Board.Rules) > board.MaxRules }

// AddRule adds a rule, which is checked once the puzzle is whole. It forgives what
// setters' programs do: to state a rule for the whole board twice, and to close a
// loop of a renban line on its first cell.
func (p *Puzzle) AddRule(rule board.Rule) {
	p.Decode()
	isSame := func(other board.Rule) bool {
		return other.Kind == rule.Kind && other.Number == rule.Number && len(other.Cells) == 0 && slices.Equal(other.Numbers, rule.Numbers)
	}
	if p.HasTooManyRules() || len(rule.Cells) == 0 && slices.ContainsFunc(p.Board.Rules, isSame) {
		return
	}
	if slices.Contains(ignoreRepeats, rule.Kind) {
		rule.Cells = Distinct(rule.Cells)
	}
	p.Board.Rules = append(p.Board.Rules, rule)
}

// ignoreRepeats are the rules in which a cell that is listed twice counts once.
var ignoreRepeats = []board.RuleKind{
	board.Renban, board.Nabner, board.Odd, board.Even, board.Minimum, board.Maximum, board.RowIndex, board.ColumnIndex, board.BoxIndex,
}

// Groups returns the cells of each label, in the order of their first cells. The
// zero label is that of a cell in no group.
func Groups[Label comparable](labels []Label) [][]board.Cell {
	var groups [][]board.Cell
	var none Label
	index := map[Label]int{}
	for c, label := range labels {
		if label == none {
			continue
		}
		if _, known := index[label]; !known {
			index[label], groups = len(groups), append(groups, nil)
		}
		groups[index[label]] = append(groups[index[label]], board.Cell(c))
	}
	return groups
}

// Connected returns the groups of cells that hang together, given which adjacent
// cells are joined. The first of the two is to the left or above.
func Connected(side int, areJoined func(first, second int) bool) [][]board.Cell {
	labels := make([]int, side*side)
	var spread func(c, label int)
	spread = func(c, label int) {
		labels[c] = label
		for _, next := range []int{c - side, c - 1, c + 1, c + side} {
			isAdjacent := next >= 0 && next < len(labels) && (next/side == c/side || next%side == c%side)
			if isAdjacent && labels[next] == 0 && areJoined(min(c, next), max(c, next)) {
				spread(next, label)
			}
		}
	}
	for c := range labels {
		if labels[c] == 0 {
			spread(c, c+1)
		}
	}
	return Groups(labels)
}

// AddCages adds a cage for each group. Sums has a cage's sum in one of its cells,
// and 0 in the others.
func (p *Puzzle) AddCages(groups [][]board.Cell, sums []int) error {
	for _, cells := range groups {
		withSum := slices.DeleteFunc(slices.Clone(cells), func(c board.Cell) bool { return sums[c] == 0 })
		if len(withSum) != 1 {
			return fmt.Errorf("the cage of %s has %s, expected 1", p.Board.Shape.Name(cells[0]), Counted(len(withSum), "sum"))
		}
		p.AddRule(board.Rule{Kind: board.Cage, Cells: cells, Number: sums[withSum[0]]})
	}
	return nil
}

// SetRegions replaces the boxes. Regions that are ordinary boxes make no variant.
func (p *Puzzle) SetRegions(regions [][]board.Cell) error {
	p.Decode()
	side := p.Side()
	numbers := make([]int, side*side)
	for i, cells := range regions {
		if len(cells) != side {
			return fmt.Errorf("the regions differ in size: that of %s has %s, expected %d", p.Board.Shape.Name(cells[0]), Counted(len(cells), "cell"), side)
		}
		for _, c := range cells {
			numbers[c] = i + 1
		}
	}
	if shape, ok := BoxesOf(regions, side); ok {
		p.Board.Shape = shape
	} else if len(regions) == 0 {
		p.AddRule(board.Rule{Kind: board.NoBoxes})
	} else {
		p.AddRule(board.Rule{Kind: board.Jigsaw, Numbers: numbers})
	}
	return nil
}

// BoxesOf returns the shape whose boxes the regions are, if there is one.
func BoxesOf(regions [][]board.Cell, side int) (board.Shape, bool) {
	for height := 1; height <= side && len(regions) == side; height++ {
		shape := board.Shape{BoxHeight: height, BoxWidth: side / height}
		isNoBox := func(cells []board.Cell) bool {
			box := shape.Units(cells[0])[board.Box-board.Row]
			return len(cells) != side || slices.ContainsFunc(cells, func(c board.Cell) bool { return shape.Units(c)[board.Box-board.Row] != box })
		}
		if side%height == 0 && !slices.ContainsFunc(regions, isNoBox) {
			return shape, true
		}
	}
	return board.Shape{}, false
}
