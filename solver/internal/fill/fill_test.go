package fill_test

import (
	"math"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/fill"
)

func TestEveryShapeIsFilled(t *testing.T) {
	r := fill.NewRandom(1, 1)
	for height := 1; height <= board.MaxSide; height++ {
		for width := 1; height*width <= board.MaxSide; width++ {
			shape := board.Shape{BoxHeight: height, BoxWidth: width}
			if grid := fill.Grid(&r, shape); !testboard.Solves(grid, testboard.Blank(shape)) {
				t.Fatalf("%v: %v", shape, grid)
			}
		}
	}
}

func TestEvery4x4GridComesOutAboutAsOften(t *testing.T) {
	const grids, each = 288, 200
	r, seen := fill.NewRandom(2, 1), map[string]int{}
	for range grids * each {
		seen[testboard.Text(fill.Grid(&r, board.Squarest(4)))]++
	}
	if len(seen) != grids {
		t.Errorf("%d grids came out, of %d", len(seen), grids)
	}
	for grid, n := range seen {
		if n < each*3/4 || n > each*5/4 {
			t.Fatalf("%s came out %d times, and the average grid %d times", grid, n, each)
		}
	}
}

// No shuffle of a grid changes its number of rectangles, so their spread shows that
// the grids are not shuffles of a few.
func TestGridsHaveAsManyRectanglesAsUniformOnes(t *testing.T) {
	const grids, uniformMean = 5000, 11.58
	r, seen, sum := fill.NewRandom(3, 1), map[int]bool{}, 0
	for range grids {
		n := countRectangles(fill.Grid(&r, board.Squarest(9)))
		seen[n], sum = true, sum+n
	}
	if mean := float64(sum) / grids; math.Abs(mean-uniformMean) > 0.2 || len(seen) < 20 {
		t.Errorf("the grids have %.2f rectangles on average, and %d different numbers of them", mean, len(seen))
	}
}

// countRectangles counts the sets of four cells, in two boxes of a 9x9 grid, whose
// two values could change places.
func countRectangles(grid []uint8) (n int) {
	for first := range grid {
		for last := first + 1; last < len(grid); last++ {
			top, left, bottom, right := first/9, first%9, last/9, last%9
			inTwoBoxes := (top/3 == bottom/3) != (left/3 == right/3)
			if left < right && inTwoBoxes && grid[first] == grid[last] && grid[top*9+right] == grid[bottom*9+left] {
				n++
			}
		}
	}
	return n
}
