// Package testboard makes boards for tests and benchmarks, and checks answers
// by brute force, so that the check shares no code with any engine.
package testboard

import (
	"math"
	"math/rand/v2"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Well-known boards. Easy and Medium have the same solution; Hard is Arto
// Inkala's puzzle of 2012.
const (
	Easy         = ".249.5873.98372654537486129271849365946153287385267941859721436712634598463598712"
	Medium       = "....15..3..83.2..4....86....7..........1..287..5.6.9..8.9.......12....98463......"
	EasySolution = "624915873198372654537486129271849365946153287385267941859721436712634598463598712"
	Hard         = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4.."
	HardSolution = "812753649943682175675491283154237896369845721287169534521974368438526917796318452"
	// Many has 2,718 solutions.
	Many = "31...9......18........3...5.....4....21.....4..6..79...4.3.8..2.......7..9...6..."
	// Impossible repeats no given, yet r1c6 has no candidate.
	Impossible = "87463.251195247836263581479342718695758396142916.54783431865927629473518587129364"
	// Empty has more solutions than any search can count.
	Empty = "................................................................................."
)

// Kinds are shapes for property tests. Filled is the fraction of cells to give:
// enough for [Solutions] to be quick, and few enough that the engines must guess.
var Kinds = []struct {
	Shape  board.Shape
	Filled float64
}{
	{board.Squarest(1), 0.5},
	{board.Squarest(2), 0.2},
	{board.Squarest(4), 0.2},
	{board.Squarest(5), 0.3},
	{board.Squarest(6), 0.3},
	{board.Shape{BoxHeight: 3, BoxWidth: 2}, 0.3},
	{board.Squarest(8), 0.42},
	{board.Squarest(9), 0.42},
	{board.Squarest(12), 0.58},
}

// Line reads a board up to 9x9 from its digits, with "." for a blank, as in
// ".2.4....3.1.....".
func Line(text string) board.Board {
	b := Blank(board.Squarest(int(math.Sqrt(float64(len(text))))))
	for i, digit := range []byte(text) {
		if digit != '.' {
			b.Cells[i] = digit - '0'
		}
	}
	return b
}

// Text is the inverse of [Line].
func Text(cells []uint8) string {
	text := make([]byte, len(cells))
	for i, value := range cells {
		text[i] = ".123456789"[value]
	}
	return string(text)
}

// Blank returns the empty board of a shape.
func Blank(shape board.Shape) board.Board {
	return board.Board{Shape: shape, Cells: make([]uint8, shape.Size())}
}

// Rand returns a generator that gives the same numbers for the same seed.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Full returns a solved board: a regular pattern, shuffled.
func Full(r *rand.Rand, shape board.Shape) board.Board {
	b, side := Blank(shape), shape.Side()
	for i := range b.Cells {
		row, column := i/side, i%side
		b.Cells[i] = uint8((row%shape.BoxHeight*shape.BoxWidth+row/shape.BoxHeight+column)%side + 1)
	}
	return Shuffle(r, b)
}

// Solvable returns a puzzle made from a solved board by keeping each cell with
// the probability filled.
func Solvable(r *rand.Rand, shape board.Shape, filled float64) board.Board {
	b := Full(r, shape)
	for i := range b.Cells {
		if r.Float64() >= filled {
			b.Cells[i] = 0
		}
	}
	return b
}

// Random returns a valid puzzle that may have no solution, one or many, and
// may have pencil marks.
func Random(r *rand.Rand, shape board.Shape, filled float64) board.Board {
	b, side := Solvable(r, shape, filled), shape.Side()
	// Up to three more givens, which break no rule but may leave no solution.
	for range r.IntN(4) {
		cell, value := board.Cell(r.IntN(len(b.Cells))), uint8(r.IntN(side)+1)
		if housesOf(b).allow(b.Cells, cell, value) {
			b.Cells[cell] = value
		}
	}
	// One board in three has pencil marks. Five random words, ORed together, keep
	// each candidate 31 times in 32.
	if r.IntN(3) == 0 {
		b.Marks = make([]board.Values, len(b.Cells))
		for i := range b.Marks {
			b.Marks[i] = board.Values(r.Uint64()|r.Uint64()|r.Uint64()|r.Uint64()|r.Uint64()) & board.UpTo(side)
		}
	}
	return b
}

// Shuffle returns an equivalent puzzle: its values are permuted, its rows and
// columns reordered, and it may be transposed. It drops pencil marks.
func Shuffle(r *rand.Rand, b board.Board) board.Board {
	shape, side := b.Shape, b.Shape.Side()
	rows := shuffleLines(r, shape.BoxWidth, shape.BoxHeight)
	columns := shuffleLines(r, shape.BoxHeight, shape.BoxWidth)
	permutation := r.Perm(side)
	transpose := shape.BoxHeight == shape.BoxWidth && r.IntN(2) == 0
	shuffled := Blank(shape)
	for i := range shuffled.Cells {
		row, column := rows[i/side], columns[i%side]
		if transpose {
			row, column = column, row
		}
		if value := b.Cells[row*side+column]; value != 0 {
			shuffled.Cells[i] = uint8(permutation[value-1] + 1)
		}
	}
	return shuffled
}

// shuffleLines returns a random order of the rows, or of the columns, that keeps
// those of one band or stack together.
func shuffleLines(r *rand.Rand, groups, size int) []int {
	var lines []int
	for _, group := range r.Perm(groups) {
		for _, line := range r.Perm(size) {
			lines = append(lines, group*size+line)
		}
	}
	return lines
}
