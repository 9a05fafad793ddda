package board

import (
	"fmt"
	"maps"
	"slices"
)

// The limits on a board's rules.
const (
	// MaxRuleSide is the side of the largest board that can have every rule. Those
	// from [Jigsaw] to [ExtraRegion] apply on boards of every size.
	MaxRuleSide = 16
	// MaxRules is the most rules that a board can have.
	MaxRules = 2048
	// MaxRuleCells is the most cells that they can list between them.
	MaxRuleCells = 8192
	// MaxWeight bounds each weight of a sum, and its negative.
	MaxWeight = 1000
	// MaxTotal bounds the total of a sum, and its negative.
	MaxTotal = 1_000_000
)

// A Rule is something that a variant puzzle asks beyond rows, columns and boxes.
// Its Kind says what the other fields mean; those that it does not mention are
// empty. Errors and traces number a board's rules from 1.
type Rule struct {
	Kind    RuleKind
	Cells   []Cell
	Number  int
	Numbers []int
	Table   []Values
}

// NumberOrDefault returns the rule's Number or, if that is 0, what its kind takes
// 0 to mean on a board with the given side.
func (r Rule) NumberOrDefault(side int) int {
	const usualRatio, usualModulus = 2, 3
	if r.Number != 0 {
		return r.Number
	}
	switch r.Kind { //nolint:exhaustive // the other kinds have no default
	case Difference, NegativeDifference, Arrow:
		return 1
	case Ratio, NegativeRatio:
		return usualRatio
	case Modular:
		return usualModulus
	case Whisper:
		return (side + 1) / 2
	case Lockout:
		return side / 2
	}
	return 0
}

// A RuleKind is a rule that setters know by name.
//
// Below, N is the side of the board, and cells are adjacent if they share an edge.
// A cell's region is its box, unless the board has [Jigsaw] or [NoBoxes]. Values
// may repeat among a rule's cells unless it says that they differ.
type RuleKind uint8

// Rules about houses, which hold every value once. Only ExtraRegion has Cells.
const (
	// Jigsaw replaces the boxes. Numbers has each cell's region, from 1 to N, or 0
	// for a cell in none. Each region that occurs has N cells, and is a house.
	Jigsaw RuleKind = iota + 1
	// NoBoxes takes the boxes away. Beside Jigsaw it changes nothing.
	NoBoxes
	// RisingDiagonal makes a house of the cells from bottom left to top right.
	RisingDiagonal
	// FallingDiagonal makes a house of the cells from top left to bottom right.
	FallingDiagonal
	// Windoku needs a shape with square boxes, of side B. It adds (B-1)² windows as
	// houses: squares of side B that start at r2c2 and lie one cell apart. They are
	// numbered like boxes.
	Windoku
	// DisjointGroups says that the k-th cells of all regions differ, where each
	// region is read row by row. They are group k.
	DisjointGroups
	// ExtraRegion says that Cells differ. It is a house if they are N.
	ExtraRegion
)

// Rules for the whole board, which have no Cells.
const (
	// AntiKnight says that cells a knight's move apart differ.
	AntiKnight RuleKind = iota + 16
	// AntiKing says that cells that share a corner differ.
	AntiKing
	// NonConsecutive says that no adjacent cells differ by 1, whatever joins them.
	NonConsecutive
	// NegativeDifference says that adjacent cells do not differ by Number (0 means
	// 1), unless they are the two Cells of a Difference or of a Ratio.
	NegativeDifference
	// NegativeRatio says that of two adjacent cells neither is Number (0 means 2)
	// times the other, unless they are the two Cells of a Difference or of a Ratio.
	NegativeRatio
	// NegativeXV says that adjacent cells sum to neither 5 nor 10, unless they are
	// the two Cells of an XV.
	NegativeXV
)

// Rules about some cells, none of which is listed twice.
const (
	// Cage says that Cells differ and, unless Number is 0, that they sum to it.
	Cage RuleKind = iota + 32
	// Odd says that each of Cells is odd.
	Odd
	// Even says that each of Cells is even.
	Even
	// Minimum says that each of Cells is less than every adjacent cell that is not
	// one of Cells.
	Minimum
	// Maximum says that each of Cells is greater than every adjacent cell that is
	// not one of Cells.
	Maximum
	// Quadruple says that the four Cells, which share a corner, hold each value at
	// least as often as it occurs in Numbers, which has from one to four.
	Quadruple
	// RowIndex says of each of Cells: if it is in row r and holds v, then row v of
	// its column holds r.
	RowIndex
	// ColumnIndex says of each of Cells: if it is in column c and holds v, then
	// column v of its row holds c.
	ColumnIndex
	// BoxIndex says of each of Cells: if it is the k-th cell of a region, read row
	// by row, and holds v, then the v-th cell of that region holds k.
	BoxIndex
)

// Rules about two different Cells, which need not be adjacent.
const (
	// Difference, the white dot, says that they differ by Number (0 means 1).
	Difference RuleKind = iota + 48
	// Ratio, the black dot, says that one is Number (0 means 2) times the other.
	Ratio
	// XV says that they sum to Number, which is 10 for an X and 5 for a V.
	XV
	// GreaterThan says that the first is greater than the second.
	GreaterThan
	// PairTable is a rule of the caller's own. Table has N sets: if the first cell
	// holds v, the second holds a value of Table[v-1].
	PairTable
)

// Rules about a line, which runs through Cells in their order. It may come back
// to a cell, which then counts each time, except on a Renban, Nabner, Between or
// Lockout line.
const (
	// Thermometer says that each cell is greater than the one before it.
	Thermometer RuleKind = iota + 64
	// SlowThermometer says that no cell is less than the one before it.
	SlowThermometer
	// Whisper says that each cell differs from the one before it by Number or more
	// (0 means N/2, rounded up).
	Whisper
	// Renban says that the cells differ, and make an unbroken run in some order.
	Renban
	// Nabner says that any two of the cells differ by 2 or more.
	Nabner
	// Palindrome says that the k-th cells from the two ends are equal.
	Palindrome
	// Entropic says that cells one or two steps apart are in different thirds, and
	// so that those three steps apart are in the same. The low and the high third
	// each have (N+1)/3 values, rounded down, and the middle one has the rest.
	Entropic
	// Modular says that cells less than Number (0 means 3) steps apart leave
	// different remainders on division by it, and so that those Number steps apart
	// leave the same.
	Modular
	// Between says that every inner cell is strictly between the two ends.
	Between
	// Lockout says that the ends differ by Number or more (0 means N/2, rounded
	// down), and that every inner cell is less than both or greater than both.
	Lockout
	// Arrow has two pieces of equal worth. The first Number cells (0 means 1, and
	// the most is 4) are the circle or pill: its last cell counts once, the one
	// before it ten times, and so on. The others are the shaft, and are summed.
	Arrow
	// DoubleArrow has two pieces with equal sums: the ends, and the inner cells.
	DoubleArrow
	// RegionSum has pieces with equal sums. A new piece starts wherever a cell's
	// region is not that of the cell before it; here "none" counts as a region.
	RegionSum
	// Zipper has pieces with equal sums. Piece k is the k-th cells from the two
	// ends, and a middle cell is the last piece by itself.
	Zipper
)

// Rules with a clue outside the board. Cells run from the clue to the far edge:
// along a diagonal for LittleKiller, and along a row or column for the others.
const (
	// LittleKiller says that Cells sum to Number.
	LittleKiller RuleKind = iota + 96
	// Sandwich says that the cells strictly between 1 and N sum to Number, which
	// may be 0.
	Sandwich
	// XSum says that if the first cell holds X, the first X cells sum to Number.
	XSum
	// Skyscraper says that Number of the cells are greater than all before them.
	Skyscraper
)

// Rules about lists of cells, in which a cell counts as often as it is listed.
const (
	// Sum is a rule of the caller's own: Cells, each times its weight in Numbers,
	// sum to Number. Without Numbers every weight is 1.
	Sum RuleKind = iota + 112
	// EqualSums has pieces with equal sums. They follow one another in Cells, and
	// Numbers has their lengths.
	EqualSums
	// Clone says that the first half of Cells equals the second, cell by cell.
	Clone
)

// String returns a name in lower case with hyphens, such as "little-killer".
func (k RuleKind) String() string {
	if form, known := forms[k]; known {
		return form.name
	}
	return fmt.Sprintf("board.RuleKind(%d)", uint8(k))
}

// RuleKinds returns every kind of rule, in ascending order.
func RuleKinds() []RuleKind { return slices.Sorted(maps.Keys(forms)) }

// Regions returns the number of each cell's box or jigsaw region, or 0 for a cell
// in none. The board's shape and rules must be valid.
func (b Board) Regions() []uint8 {
	regions := make([]uint8, b.Shape.Size())
	if jigsaw := b.find(Jigsaw); jigsaw != nil {
		for cell, region := range jigsaw.Numbers {
			regions[cell] = uint8(region)
		}
	} else if b.find(NoBoxes) == nil {
		for cell := range regions {
			regions[cell] = b.Shape.Units(Cell(cell))[Box-Row].Number
		}
	}
	return regions
}

// find returns the first rule of a kind, or nil.
func (b Board) find(kind RuleKind) *Rule {
	for i := range b.Rules {
		if b.Rules[i].Kind == kind {
			return &b.Rules[i]
		}
	}
	return nil
}

// ValidateClassic is [Board.Validate] for a task that cannot apply rules, such
// as "rating". It refuses a board that has any, with the fault [HasRules].
func (b Board) ValidateClassic(task string) error {
	if err := b.Validate(); err != nil || len(b.Rules) == 0 {
		return err
	}
	message := fmt.Sprintf("%s is for classic puzzles only, and this one has a rule: %v", task, b.Rules[0].Kind)
	return &Error{Fault: HasRules, Rule: 1, message: message}
}
