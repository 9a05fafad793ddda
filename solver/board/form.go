package board

import (
	"errors"
	"fmt"
	"slices"
)

const (
	maxPillCells   = 4
	quadrupleCells = 4
	sumOfV, sumOfX = 5, 10
)

// A form says what a well-formed rule of some kind looks like.
type form struct {
	name  string
	cells cellForm
	// Number lies between least and most.
	least, most int
	// numbers is set if the rule may have Numbers, which check then looks at.
	numbers bool
	// check, unless nil, finds the faults that are the kind's own.
	check func(Board, Rule) error
}

// A cellForm says how many cells a rule lists, and whether one may come twice.
type cellForm struct {
	least, most int
	repeats     bool
}

var (
	noCells   = cellForm{}
	twoCells  = cellForm{least: 2, most: 2}
	fourCells = cellForm{least: quadrupleCells, most: quadrupleCells}
	cellSet   = cellForm{least: 1, most: MaxRuleCells}
	cellList  = cellForm{least: 1, most: MaxRuleCells, repeats: true}
	// These two are for lines whose ends have a part of their own.
	endedSet  = cellForm{least: 2, most: MaxRuleCells}
	endedList = cellForm{least: 2, most: MaxRuleCells, repeats: true}
)

// forms is the one table of the kinds of rule.
var forms = map[RuleKind]form{
	Jigsaw:          {name: "jigsaw", cells: noCells, numbers: true, check: checkJigsaw},
	NoBoxes:         {name: "no-boxes", cells: noCells},
	RisingDiagonal:  {name: "rising-diagonal", cells: noCells},
	FallingDiagonal: {name: "falling-diagonal", cells: noCells},
	Windoku:         {name: "windoku", cells: noCells, check: checkSquareBoxes},
	DisjointGroups:  {name: "disjoint-groups", cells: noCells, check: checkHasRegions},
	ExtraRegion:     {name: "extra-region", cells: cellSet},

	AntiKnight:         {name: "anti-knight", cells: noCells},
	AntiKing:           {name: "anti-king", cells: noCells},
	NonConsecutive:     {name: "non-consecutive", cells: noCells},
	NegativeDifference: {name: "negative-difference", cells: noCells, most: MaxRuleSide},
	NegativeRatio:      {name: "negative-ratio", cells: noCells, most: MaxRuleSide},
	NegativeXV:         {name: "negative-xv", cells: noCells},

	Cage:        {name: "cage", cells: cellSet, most: MaxTotal},
	Odd:         {name: "odd", cells: cellSet},
	Even:        {name: "even", cells: cellSet},
	Minimum:     {name: "minimum", cells: cellSet},
	Maximum:     {name: "maximum", cells: cellSet},
	Quadruple:   {name: "quadruple", cells: fourCells, numbers: true, check: checkQuadruple},
	RowIndex:    {name: "row-index", cells: cellSet},
	ColumnIndex: {name: "column-index", cells: cellSet},
	BoxIndex:    {name: "box-index", cells: cellSet, check: checkHasRegions},

	Difference:  {name: "difference", cells: twoCells, most: MaxTotal},
	Ratio:       {name: "ratio", cells: twoCells, most: MaxTotal},
	XV:          {name: "xv", cells: twoCells, most: MaxTotal, check: checkXV},
	GreaterThan: {name: "greater-than", cells: twoCells},
	PairTable:   {name: "pair-table", cells: twoCells, check: checkTable},

	Thermometer:     {name: "thermometer", cells: cellList},
	SlowThermometer: {name: "slow-thermometer", cells: cellList},
	Whisper:         {name: "whisper", cells: cellList, most: MaxTotal},
	Renban:          {name: "renban", cells: cellSet},
	Nabner:          {name: "nabner", cells: cellSet},
	Palindrome:      {name: "palindrome", cells: cellList},
	Entropic:        {name: "entropic", cells: cellList},
	Modular:         {name: "modular", cells: cellList, most: MaxRuleSide},
	Between:         {name: "between", cells: endedSet},
	Lockout:         {name: "lockout", cells: endedSet, most: MaxTotal},
	Arrow:           {name: "arrow", cells: endedList, most: maxPillCells, check: checkShaft},
	DoubleArrow:     {name: "double-arrow", cells: endedList},
	RegionSum:       {name: "region-sum", cells: cellList, check: checkHasRegions},
	Zipper:          {name: "zipper", cells: cellList},

	LittleKiller: {name: "little-killer", cells: cellSet, most: MaxTotal, check: checkDiagonal},
	Sandwich:     {name: "sandwich", cells: cellSet, most: MaxTotal, check: checkRowOrColumn},
	XSum:         {name: "x-sum", cells: cellSet, most: MaxTotal, check: checkRowOrColumn},
	Skyscraper:   {name: "skyscraper", cells: cellSet, most: MaxTotal, check: checkRowOrColumn},

	Sum:       {name: "sum", cells: cellList, least: -MaxTotal, most: MaxTotal, numbers: true, check: checkWeights},
	EqualSums: {name: "equal-sums", cells: cellList, numbers: true, check: checkPieces},
	Clone:     {name: "clone", cells: cellList, check: checkHalves},
}

// checkRules finds malformed rules. One that is merely impossible passes.
func (b Board) checkRules() error {
	if len(b.Rules) > MaxRules {
		return faultf(BadRule, nil, "%d rules, but the limit is %d", len(b.Rules), MaxRules)
	}
	listed := 0
	for i, rule := range b.Rules {
		listed += len(rule.Cells)
		if listed > MaxRuleCells {
			return faultf(BadRule, nil, "the rules list more than %d cells between them, which is the limit", MaxRuleCells)
		}
		if err := b.checkRule(rule, b.Rules[:i]); err != nil {
			return &Error{Fault: BadRule, Rule: i + 1, message: fmt.Sprintf("rule %d (%v) %v", i+1, rule.Kind, err)}
		}
	}
	return nil
}

// checkRule and the checks below it return the end of a sentence about the rule.
func (b Board) checkRule(r Rule, earlier []Rule) error {
	f, known := forms[r.Kind]
	isSame := func(other Rule) bool { return other.Kind == r.Kind && other.Number == r.Number }
	switch side := b.Shape.Side(); {
	case !known:
		return errors.New("is of no known kind")
	case side > MaxRuleSide && r.Kind > ExtraRegion:
		return fmt.Errorf("needs a board of at most %dx%[1]d, not %dx%[2]d", MaxRuleSide, side)
	case r.Number != 0 && f.most == 0:
		return fmt.Errorf("takes no number, but has %d", r.Number)
	case r.Number < f.least || r.Number > f.most:
		return fmt.Errorf("has the number %d, which must be from %d to %d", r.Number, f.least, f.most)
	case len(r.Numbers) > 0 && !f.numbers:
		return errors.New("takes no list of numbers")
	case len(r.Table) > 0 && r.Kind != PairTable:
		return errors.New("takes no table")
	case f.cells == noCells && slices.ContainsFunc(earlier, isSame):
		return errors.New("is given twice")
	}
	if err := f.cells.check(b.Shape, r.Cells); err != nil || f.check == nil {
		return err
	}
	return f.check(b, r)
}

func (f cellForm) check(shape Shape, cells []Cell) error {
	switch n := len(cells); {
	case f.least == f.most && n != f.least:
		return fmt.Errorf("takes %d cells, but has %d", f.least, n)
	case n == 0 && f.least > 0:
		return errors.New("has no cells")
	case n < f.least:
		return fmt.Errorf("takes at least %d cells, but has %d", f.least, n)
	}
	for i, cell := range cells {
		if int(cell) >= shape.Size() {
			return fmt.Errorf("has the cell %s, which is off the board", shape.Name(cell))
		}
		if !f.repeats && slices.Contains(cells[:i], cell) {
			return fmt.Errorf("has the cell %s twice", shape.Name(cell))
		}
	}
	return nil
}

func checkJigsaw(b Board, r Rule) error {
	side := b.Shape.Side()
	if len(r.Numbers) != b.Shape.Size() {
		return fmt.Errorf("gives the regions of %d cells, expected %d", len(r.Numbers), b.Shape.Size())
	}
	var sizes [MaxSide + 1]int
	for cell, region := range r.Numbers {
		if region < 0 || region > side {
			return fmt.Errorf("puts %s in region %d, but regions run from 1 to %d", b.Shape.Name(Cell(cell)), region, side)
		}
		sizes[region]++
	}
	for region := 1; region <= side; region++ {
		if size := sizes[region]; size != 0 && size != side {
			return fmt.Errorf("has regions of the wrong size: region %d has %d cells, expected %d", region, size, side)
		}
	}
	return nil
}

func checkSquareBoxes(b Board, _ Rule) error {
	if b.Shape.BoxHeight != b.Shape.BoxWidth {
		return fmt.Errorf("needs square boxes, not %dx%d", b.Shape.BoxHeight, b.Shape.BoxWidth)
	}
	return nil
}

func checkHasRegions(b Board, _ Rule) error {
	if b.find(NoBoxes) != nil && b.find(Jigsaw) == nil {
		return errors.New("needs boxes or regions, and the board has none")
	}
	return nil
}

func checkQuadruple(b Board, r Rule) error {
	side, corner := Cell(b.Shape.Side()), slices.Min(r.Cells)
	square := []Cell{corner, corner + 1, corner + side, corner + side + 1}
	if corner%side == side-1 || !slices.Equal(slices.Sorted(slices.Values(r.Cells)), square) {
		return errors.New("has cells that do not share a corner")
	}
	if len(r.Numbers) < 1 || len(r.Numbers) > quadrupleCells {
		return fmt.Errorf("takes from 1 to %d values, but has %d", quadrupleCells, len(r.Numbers))
	}
	for _, value := range r.Numbers {
		if value < 1 || value > int(side) {
			return fmt.Errorf("has the value %d, but values run from 1 to %d", value, side)
		}
	}
	return nil
}

func checkXV(_ Board, r Rule) error {
	if r.Number != sumOfV && r.Number != sumOfX {
		return fmt.Errorf("has the sum %d, which must be %d or %d", r.Number, sumOfV, sumOfX)
	}
	return nil
}

func checkTable(b Board, r Rule) error {
	side := b.Shape.Side()
	if len(r.Table) != side {
		return fmt.Errorf("has a table of %d sets, expected %d", len(r.Table), side)
	}
	for _, values := range r.Table {
		if extra := values &^ UpTo(side); extra != 0 {
			return fmt.Errorf("has %d in its table, but values run from 1 to %d", extra.Min(), side)
		}
	}
	return nil
}

func checkShaft(_ Board, r Rule) error {
	if len(r.Cells) <= r.Number {
		return fmt.Errorf("has no cells beyond its pill of %d", r.Number)
	}
	return nil
}

func checkDiagonal(b Board, r Rule) error {
	if !b.Shape.isCrossedBy(r.Cells, [][2]int{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
		return errors.New("has cells that do not run along a diagonal from edge to edge")
	}
	return nil
}

func checkRowOrColumn(b Board, r Rule) error {
	if !b.Shape.isCrossedBy(r.Cells, [][2]int{{0, 1}, {0, -1}, {1, 0}, {-1, 0}}) {
		return errors.New("has cells that do not run along a row or column from edge to edge")
	}
	return nil
}

// isCrossedBy reports whether cells run from edge to edge by one of the steps,
// each of which goes so many rows down and columns right.
func (s Shape) isCrossedBy(cells []Cell, steps [][2]int) bool {
	isInside := func(row, column int) bool { return min(row, column) >= 1 && max(row, column) <= s.Side() }
	return slices.ContainsFunc(steps, func(step [2]int) bool {
		row, column := s.Locate(cells[0])
		if isInside(row-step[0], column-step[1]) {
			return false
		}
		var line []Cell
		for ; isInside(row, column); row, column = row+step[0], column+step[1] {
			line = append(line, s.Cell(row, column))
		}
		return slices.Equal(line, cells)
	})
}

func checkWeights(_ Board, r Rule) error {
	if len(r.Numbers) > 0 && len(r.Numbers) != len(r.Cells) {
		return fmt.Errorf("has %d weights for %d cells", len(r.Numbers), len(r.Cells))
	}
	for _, weight := range r.Numbers {
		if weight < -MaxWeight || weight > MaxWeight {
			return fmt.Errorf("has the weight %d, which must be from %d to %d", weight, -MaxWeight, MaxWeight)
		}
	}
	return nil
}

func checkPieces(_ Board, r Rule) error {
	total := 0
	for _, length := range r.Numbers {
		if length < 1 || length > len(r.Cells) {
			return fmt.Errorf("has a piece of %d cells, which must be from 1 to %d", length, len(r.Cells))
		}
		total += length
	}
	if total != len(r.Cells) {
		return fmt.Errorf("has pieces of %d cells in all, but lists %d", total, len(r.Cells))
	}
	return nil
}

func checkHalves(_ Board, r Rule) error {
	if len(r.Cells)%2 != 0 {
		return fmt.Errorf("has %d cells, which make no two halves", len(r.Cells))
	}
	return nil
}
