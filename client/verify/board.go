package verify

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/variant"
)

// A choice is a value for a cell.
type choice struct {
	cell  cell
	value value
}

func (s *shape) choiceName(ch choice) string {
	return s.cellName(ch.cell) + " = " + s.valueName(ch.value)
}

// A board has what the events so far have said of each cell, and nothing that
// they have left unsaid.
type board struct {
	shape
	// values has 0 for a blank.
	values []value
	// candidates has, for an assigned cell, no value but its own.
	candidates []valueSet
	// changes are those in effect, oldest first. Each fills a cell or takes a
	// candidate, which bounds their number.
	changes []change

	rules  []*rule
	filler filler
}

// A change has a cell as it was before.
type change struct {
	cell       cell
	value      value
	candidates valueSet
}

func newBoard(started *sudokuv1.Started) (*board, error) {
	if started.GetGrid() != nil && started.GetVariant() != nil {
		return nil, errors.New("it is given both as a grid and as a variant")
	}
	grid, symbols := variant.GridOf(started), []rune(started.GetSymbols())
	height, width := grid.GetBoxHeight(), grid.GetBoxWidth()
	side := uint64(height) * uint64(width)
	if side < 1 || side > maxSide || uint64(len(grid.GetCells())) != side*side {
		return nil, fmt.Errorf("boxes of %dx%d and %d cells do not make a board", height, width, len(grid.GetCells()))
	}
	if len(symbols) > 0 && (len(symbols) != int(side) || !legible(symbols)) {
		return nil, fmt.Errorf("its symbols are not %d different characters, each visible and none a dot", side)
	}
	b := &board{shape: newShape(int(height), int(width), symbols), values: make([]value, side*side)}
	b.candidates = slices.Repeat([]valueSet{b.everyValue()}, len(b.values))
	for i, given := range grid.GetCells() {
		if given == 0 {
			continue
		}
		v, err := b.readValue(given)
		if err != nil {
			return nil, err
		}
		b.values[i], b.candidates[i] = v, only(v)
	}
	if err := b.pencilIn(grid.GetPencilMarks()); err != nil {
		return nil, err
	}
	if err := b.readRules(started.GetVariant().GetRules()); err != nil {
		return nil, err
	}
	return b, nil
}

// legible reports whether a puzzle spelt in these symbols cannot pass for another.
func legible(symbols []rune) bool {
	for i, r := range symbols {
		if r == '.' || unicode.IsSpace(r) || !unicode.IsGraphic(r) || slices.Contains(symbols[:i], r) {
			return false
		}
	}
	return true
}

func (b *board) pencilIn(entries []*sudokuv1.PencilMarks) error {
	listed := make([]bool, len(b.values))
	for _, entry := range entries {
		at, errCell := b.readCell(entry.GetCell())
		marks, errValues := b.readValues(entry.GetValues())
		if err := cmp.Or(errCell, errValues); err != nil {
			return err
		}
		if b.values[at] != 0 || listed[at] {
			return fmt.Errorf("%s has pencil marks, but is given or has them already", b.cellName(at))
		}
		b.candidates[at], listed[at] = marks, true
	}
	return nil
}

func (b *board) set(at cell, v value, candidates valueSet) {
	b.changes = append(b.changes, change{at, b.values[at], b.candidates[at]})
	b.values[at], b.candidates[at] = v, candidates
}

// rewind undoes all but the first n changes.
func (b *board) rewind(n int) {
	for _, was := range slices.Backward(b.changes[n:]) {
		b.values[was.cell], b.candidates[was.cell] = was.value, was.candidates
	}
	b.changes = b.changes[:n]
}

// candidatesAfter returns the candidates as they were after the first n changes.
func (b *board) candidatesAfter(n int) []valueSet {
	candidates := slices.Clone(b.candidates)
	for _, was := range slices.Backward(b.changes[n:]) {
		candidates[was.cell] = was.candidates
	}
	return candidates
}

func (b *board) requireHeld(v value, cells ...cell) error {
	for _, at := range cells {
		if b.values[at] != v {
			return fmt.Errorf("%s does not hold %s", b.cellName(at), b.valueName(v))
		}
	}
	return nil
}

// requireOnly confirms that the cells have no candidate but the allowed ones.
func (b *board) requireOnly(allowed valueSet, cells ...cell) error {
	for _, at := range cells {
		if others := b.candidates[at] &^ allowed; others != 0 {
			return fmt.Errorf("%s could still be %s", b.cellName(at), b.valueNames(others))
		}
	}
	return nil
}

// requireConfined confirms that in a house a value fits only the given places.
func (b *board) requireConfined(u unit, v value, places ...cell) error {
	for _, at := range b.cellsOf[u] {
		if b.candidates[at].has(v) && !slices.Contains(places, at) {
			return fmt.Errorf("in %s, %s still fits %s", b.unitName(u), b.valueName(v), b.cellName(at))
		}
	}
	return b.requireHouse(u)
}

// requireSolved confirms that the board is full and valid. It keeps to the
// givens and the pencil marks, since a cell only ever takes a candidate.
func (b *board) requireSolved() error {
	if blank := slices.Index(b.values, 0); blank >= 0 {
		return fmt.Errorf("%s is blank", b.cellName(cell(blank)))
	}
	for u, cells := range b.cellsOf {
		var seen valueSet
		for _, at := range cells {
			if seen.has(b.values[at]) {
				return fmt.Errorf("%s has %s twice", b.unitName(unit(u)), b.valueName(b.values[at]))
			}
			seen |= only(b.values[at])
		}
	}
	return b.requireObeyed()
}
