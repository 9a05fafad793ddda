package notation

import (
	"math"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// classic is the shape of a 9x9 board.
var classic = board.Shape{BoxHeight: 3, BoxWidth: 3}

// The numbers of cells by which one kind of line is told from another.
const (
	// shortestBoard is 4x4. A shorter word cannot be told from a label.
	shortestBoard = 16
	// longestRow is that of 0-9 and A-Z. A longer word is a whole puzzle.
	longestRow = 36
	// widestRow is that of spaced cells, with a label or a trailing separator.
	widestRow   = board.MaxSide + 1
	classicSize = 81
	// longestClassic is that of a 9x9 puzzle with a few slips.
	longestClassic = 90
	// marksSize is that of a 9x9 line with a place for every candidate.
	marksSize = classicSize * 9
)

// squareRoot returns the side of the board that has n cells, or 0.
func squareRoot(n int) int {
	if side := int(math.Sqrt(float64(n))); side*side == n {
		return side
	}
	return 0
}
