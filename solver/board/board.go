// Package board describes Sudoku boards of any shape from 1x1 to 64x64.
package board

import (
	"fmt"
	"strconv"
)

// A Board is a puzzle or a solution.
type Board struct {
	Shape Shape
	// Cells holds the values row by row, with 0 for a blank.
	Cells []uint8
	// Marks, unless nil, has one set for each cell: the values that it may
	// hold. The set of a cell that is not blank is ignored.
	Marks []Values
	// Rules are those of a variant puzzle. A classic one has none.
	Rules []Rule
}

// Candidates returns the values that a cell may hold by its own value and
// pencil marks, whatever the other cells hold.
func (b Board) Candidates(c Cell) Values {
	switch {
	case b.Cells[c] != 0:
		return Only(b.Cells[c])
	case b.Marks != nil:
		return b.Marks[c]
	}
	return UpTo(b.Shape.Side())
}

// Validate returns an [*Error] unless the board and its rules are well formed,
// and no value repeats in a row, column, box or jigsaw region. A valid board may
// still have no solution, as when its givens break a rule.
func (b Board) Validate() error {
	if err := b.Shape.Validate(); err != nil {
		return err
	}
	if len(b.Cells) != b.Shape.Size() {
		return faultf(BadSize, nil, "%d cells, expected %d", len(b.Cells), b.Shape.Size())
	}
	if b.Marks != nil && len(b.Marks) != len(b.Cells) {
		return faultf(BadSize, nil, "%d sets of pencil marks, expected %d", len(b.Marks), len(b.Cells))
	}
	if err := b.checkRange(); err != nil {
		return err
	}
	if len(b.Rules) == 0 {
		return b.checkRepeats()
	}
	if err := b.checkRules(); err != nil {
		return err
	}
	return b.findRepeat()
}

func (b Board) checkRange() error {
	side := b.Shape.Side()
	for i, value := range b.Cells {
		if c := Cell(i); int(value) > side {
			return faultf(BadValue, []Cell{c}, "%s holds %d, but values run from 1 to %d", b.Shape.Name(c), value, side)
		}
	}
	for i, marks := range b.Marks {
		if c, extra := Cell(i), marks&^UpTo(side); extra != 0 && b.Cells[c] == 0 {
			return faultf(BadValue, []Cell{c}, "%s has the pencil mark %d, but values run from 1 to %d",
				b.Shape.Name(c), extra.Min(), side)
		}
	}
	return nil
}

// checkRepeats is findRepeat for a classic board. It runs before every search, so
// it walks the board without dividing.
func (b Board) checkRepeats() error {
	var inColumn, inBox [MaxSide]Values
	cell := 0
	for row := range b.Shape.Side() {
		var inRow Values
		column := 0
		for box := range b.Shape.BoxHeight {
			if row%b.Shape.BoxHeight == 0 {
				inBox[box] = 0
			}
			for range b.Shape.BoxWidth {
				bit := Values(1) << (b.Cells[cell] - 1) // a blank shifts out
				if (inRow|inColumn[column]|inBox[box])&bit != 0 {
					return b.findRepeat()
				}
				inRow |= bit
				inColumn[column] |= bit
				inBox[box] |= bit
				cell++
				column++
			}
		}
	}
	return nil
}

// findRepeat describes the first clash between a cell and an earlier one, if any.
func (b Board) findRepeat() error {
	type place struct {
		unit  Unit
		value uint8
	}
	holders, regions, regionKind := map[place]Cell{}, b.Regions(), Box
	if b.find(Jigsaw) != nil {
		regionKind = Region
	}
	for i, value := range b.Cells {
		second, units := Cell(i), b.Shape.Units(Cell(i))
		units[Box-Row] = Unit{Kind: regionKind, Number: regions[i]}
		for _, unit := range units {
			if value == 0 || unit.Number == 0 {
				continue
			}
			if first, taken := holders[place{unit, value}]; taken {
				where := fmt.Sprintf("%v: %s and %s", unit, b.Shape.Name(first), b.Shape.Name(second))
				return &Error{Fault: Repeat, Cells: []Cell{first, second}, repeated: value, message: where}
			}
			holders[place{unit, value}] = second
		}
	}
	return nil
}

// An Error says why a board is not valid.
type Error struct {
	Fault Fault
	// Cells are those at fault, if the fault lies in particular cells.
	Cells []Cell
	// Rule is the number of the rule at fault, from 1, or 0 if none is.
	Rule int

	repeated uint8
	message  string
}

func (e *Error) Error() string { return e.Spell("") }

// Spell returns the message for a puzzle written in the given symbols, one for
// each value from 1 up. Without symbols, values are written as numbers.
func (e *Error) Spell(symbols string) string {
	if e.repeated == 0 {
		return e.message
	}
	name := strconv.Itoa(int(e.repeated))
	if names := []rune(symbols); int(e.repeated) <= len(names) {
		name = string(names[e.repeated-1])
	}
	return name + " appears twice in " + e.message
}

// A Fault is a kind of [Error].
type Fault uint8

// The faults that a board can have.
const (
	BadShape Fault = iota + 1 // the boxes make no board
	BadSize                   // too many cells or too few
	BadValue                  // a value or pencil mark exceeds the side
	Repeat                    // a value appears twice in a unit
	BadRule                   // a rule is malformed, or the rules exceed a limit
	HasRules                  // the board has rules, and the task is for classic boards
)

func faultf(fault Fault, cells []Cell, format string, args ...any) error {
	return &Error{Fault: fault, Cells: cells, message: fmt.Sprintf(format, args...)}
}
