package testboard

import (
	"cmp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A filled is a full grid, to be held against a board's rules by their plainest reading.
type filled struct {
	board.Board
	side    int
	grid    []uint8
	regions []uint8
}

// Obeys reports whether a full grid obeys a rule, as one of a board's. It does not look
// at rows, columns and regions.
func Obeys(grid []uint8, b board.Board, r board.Rule) bool {
	return filled{b, b.Shape.Side(), grid, b.Regions()}.obeys(r)
}

//nolint:gocyclo,cyclop,funlen // one plain case for each kind
func (f filled) obeys(r board.Rule) bool {
	n, v := f.side, f.values(r.Cells)
	last := len(v) - 1
	switch r.Kind {
	case board.Jigsaw, board.NoBoxes:
		return true
	case board.RisingDiagonal:
		return f.differWhere(func(a, b spot) bool { return a.row+a.column == n+1 && b.row+b.column == n+1 })
	case board.FallingDiagonal:
		return f.differWhere(func(a, b spot) bool { return a.row == a.column && b.row == b.column })
	case board.Windoku:
		return f.differWhere(func(a, b spot) bool { return f.inOneWindow(a.row, b.row) && f.inOneWindow(a.column, b.column) })
	case board.DisjointGroups:
		return f.differWhere(func(a, b spot) bool {
			return f.placeInRegion(a.cell) != 0 && f.placeInRegion(a.cell) == f.placeInRegion(b.cell)
		})
	case board.AntiKnight:
		return f.differWhere(func(a, b spot) bool { return distance(a.row, b.row)*distance(a.column, b.column) == 2 })
	case board.AntiKing:
		return f.differWhere(func(a, b spot) bool { return distance(a.row, b.row)*distance(a.column, b.column) == 1 })
	case board.NonConsecutive:
		return f.noAdjacent(func(a, b int) bool { return a-b == 1 })
	case board.NegativeDifference:
		return f.noAdjacent(func(a, b int) bool { return a-b == cmp.Or(r.Number, 1) }, board.Difference, board.Ratio)
	case board.NegativeRatio:
		return f.noAdjacent(func(a, b int) bool { return a == b*cmp.Or(r.Number, 2) }, board.Difference, board.Ratio)
	case board.NegativeXV:
		return f.noAdjacent(func(a, b int) bool { return a+b == 5 || a+b == 10 }, board.XV)
	case board.ExtraRegion, board.Cage:
		return apart(v, 1) && (r.Number == 0 || sum(v) == r.Number)
	case board.Odd, board.Even:
		return all(len(v), func(i int) bool { return (v[i]%2 == 1) == (r.Kind == board.Odd) })
	case board.Minimum, board.Maximum:
		return f.everyTwo(func(a, b spot) bool {
			isAtEdge := a.touches(b) && slices.Contains(r.Cells, a.cell) && !slices.Contains(r.Cells, b.cell)
			return !isAtEdge || (a.value < b.value) == (r.Kind == board.Minimum)
		})
	case board.Quadruple:
		return all(len(r.Numbers), func(i int) bool { return count(v, r.Numbers[i]) >= count(r.Numbers, r.Numbers[i]) })
	case board.RowIndex, board.ColumnIndex, board.BoxIndex:
		return all(len(v), func(i int) bool { return f.pointsBack(r.Kind, f.spot(r.Cells[i])) })
	case board.Difference:
		return distance(v[0], v[1]) == cmp.Or(r.Number, 1)
	case board.Ratio:
		return slices.Max(v) == slices.Min(v)*cmp.Or(r.Number, 2)
	case board.GreaterThan:
		return v[0] > v[1]
	case board.PairTable:
		return r.Table[v[0]-1].Has(uint8(v[1]))
	case board.Thermometer:
		return slices.IsSorted(v) && apart(v, 1)
	case board.SlowThermometer:
		return slices.IsSorted(v)
	case board.Whisper:
		return all(last, func(i int) bool { return distance(v[i], v[i+1]) >= cmp.Or(r.Number, (n+1)/2) })
	case board.Renban:
		return apart(v, 1) && slices.Max(v)-slices.Min(v) == last
	case board.Nabner:
		return apart(v, 2)
	case board.Palindrome:
		return all(len(v), func(i int) bool { return v[i] == v[last-i] })
	case board.Entropic:
		return differWithin(v, 3, func(x int) int { return min(cmp.Compare(x, (n+1)/3+1), 0) + max(cmp.Compare(x, n-(n+1)/3), 0) })
	case board.Modular:
		return differWithin(v, cmp.Or(r.Number, 3), func(x int) int { return x % cmp.Or(r.Number, 3) })
	case board.Between:
		return all(last-1, func(i int) bool { return (v[i+1]-v[0])*(v[i+1]-v[last]) < 0 })
	case board.Lockout:
		return distance(v[0], v[last]) >= cmp.Or(r.Number, n/2) && all(last-1, func(i int) bool { return (v[i+1]-v[0])*(v[i+1]-v[last]) > 0 })
	case board.Arrow:
		pill, length := 0, cmp.Or(r.Number, 1)
		for _, digit := range v[:length] {
			pill = 10*pill + digit
		}
		return pill == sum(v[length:])
	case board.DoubleArrow:
		return v[0]+v[last] == sum(v[1:last])
	case board.RegionSum:
		return equalSums(v, f.regionRuns(r.Cells))
	case board.EqualSums:
		return equalSums(v, r.Numbers)
	case board.Zipper:
		return all(len(v), func(i int) bool {
			return last == 0 || 2*i == last && v[i] == v[0]+v[last] || 2*i != last && v[i]+v[last-i] == v[0]+v[last]
		})
	case board.Clone:
		return slices.Equal(v[:len(v)/2], v[len(v)/2:])
	case board.XV, board.LittleKiller, board.Sum, board.Sandwich, board.XSum, board.Skyscraper:
		return clueOf(r, v) == r.Number
	}
	panic("testboard: a rule of no known kind")
}

// clueOf returns the number that a sum or a clue outside the board has, if its cells hold these values.
func clueOf(r board.Rule, v []int) (clue int) {
	switch r.Kind { //nolint:exhaustive // the others are plain sums
	case board.Sandwich:
		one, top := slices.Index(v, 1), slices.Index(v, len(v))
		return sum(v[min(min(one, top)+1, max(one, top)):max(one, top)])
	case board.XSum:
		return sum(v[:v[0]])
	case board.Skyscraper:
		for i := range v {
			clue += count(v[i:i+1], slices.Max(v[:i+1]))
		}
		return clue
	}
	for i, weight := range r.Numbers {
		clue += (weight - 1) * v[i]
	}
	return clue + sum(v)
}

// A spot is a cell of a full grid.
type spot struct {
	cell               board.Cell
	row, column, value int
}

func (a spot) touches(b spot) bool { return distance(a.row, b.row)+distance(a.column, b.column) == 1 }

func (f filled) spot(cell board.Cell) spot {
	row, column := f.Shape.Locate(cell)
	return spot{cell, row, column, int(f.grid[cell])}
}

func (f filled) values(cells []board.Cell) (values []int) {
	for _, cell := range cells {
		values = append(values, int(f.grid[cell]))
	}
	return values
}

// everyTwo reports whether any two cells, in either order, pass a test.
func (f filled) everyTwo(test func(a, b spot) bool) bool {
	return all(len(f.grid), func(i int) bool {
		a := f.spot(board.Cell(i))
		return all(len(f.grid), func(j int) bool { return i == j || test(a, f.spot(board.Cell(j))) })
	})
}

func (f filled) differWhere(related func(a, b spot) bool) bool {
	return f.everyTwo(func(a, b spot) bool { return a.value != b.value || !related(a, b) })
}

func (f filled) noAdjacent(forbidden func(a, b int) bool, unless ...board.RuleKind) bool {
	return f.everyTwo(func(a, b spot) bool {
		return !a.touches(b) || !forbidden(a.value, b.value) || slices.ContainsFunc(f.Rules, func(r board.Rule) bool {
			return slices.Contains(unless, r.Kind) && slices.Contains(r.Cells, a.cell) && slices.Contains(r.Cells, b.cell)
		})
	})
}

// inOneWindow reports whether two rows, or two columns, cross the same windows.
func (f filled) inOneWindow(a, b int) bool {
	period := f.Shape.BoxWidth + 1
	return (a-1)%period != 0 && (b-1)%period != 0 && (a-1)/period == (b-1)/period
}

// placeInRegion counts from 1, and is 0 for a cell in no region.
func (f filled) placeInRegion(cell board.Cell) int {
	if f.regions[cell] == 0 {
		return 0
	}
	return count(f.regions[:cell+1], f.regions[cell])
}

func (f filled) pointsBack(kind board.RuleKind, s spot) bool {
	if kind == board.RowIndex {
		return f.spot(f.Shape.Cell(s.value, s.column)).value == s.row
	}
	if kind == board.ColumnIndex {
		return f.spot(f.Shape.Cell(s.row, s.value)).value == s.column
	}
	return all(len(f.grid), func(i int) bool {
		isTarget := f.regions[i] == f.regions[s.cell] && f.placeInRegion(board.Cell(i)) == s.value
		return !isTarget || int(f.grid[i]) == f.placeInRegion(s.cell)
	})
}

// regionRuns returns the lengths of the pieces into which the regions cut a line.
func (f filled) regionRuns(line []board.Cell) (lengths []int) {
	for i, cell := range line {
		if i == 0 || f.regions[cell] != f.regions[line[i-1]] {
			lengths = append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	return lengths
}

func equalSums(v, lengths []int) bool {
	want := sum(v[:lengths[0]])
	for _, length := range lengths {
		if sum(v[:length]) != want {
			return false
		}
		v = v[length:]
	}
	return true
}

// differWithin reports whether values less than so many steps apart are of different classes.
func differWithin(v []int, steps int, classOf func(int) int) bool {
	return all(len(v), func(i int) bool {
		return all(i, func(j int) bool { return i-j >= steps || classOf(v[i]) != classOf(v[j]) })
	})
}

// apart reports whether any two values differ by at least so much.
func apart(v []int, least int) bool {
	return all(len(v), func(i int) bool { return all(i, func(j int) bool { return distance(v[i], v[j]) >= least }) })
}

func all(n int, test func(i int) bool) bool {
	for i := range n {
		if !test(i) {
			return false
		}
	}
	return true
}

func count[T comparable](list []T, item T) (n int) {
	for _, other := range list {
		if other == item {
			n++
		}
	}
	return n
}

func sum(v []int) (total int) {
	for _, value := range v {
		total += value
	}
	return total
}

func distance(a, b int) int { return max(a-b, b-a) }
