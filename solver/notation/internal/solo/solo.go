// Package solo reads the game IDs of Solo, in Simon Tatham's puzzle collection,
// such as "2x2:1b4a4b2b3a3a1". Before the colon are the boxes and the variant's
// letters: "j" for a jigsaw, "x" for diagonals and "k" for a killer. After it come
// the givens, then a jigsaw's walls, then a killer's walls and sums.
package solo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

var (
	// gameID matches an ID by itself, after a label, or at the end of a link. With
	// "#" for the colon it is a random seed. "9x9:0030206…" is rather a label before
	// a puzzle, and "640x480:24" no board, so an ID must have a letter or a "_".
	gameID = lazy.Regexp(`(?:^|[\s#"\],;])(\d{1,2})(x\d{1,2}|j)([jxk]*)(?:[rm]d?\d|a|d[a-z])*(?::(\d{0,2}[a-z_][a-z\d_,]{6,})|#(\d{6,}))(?:$|["\s\[;])`)
	item   = lazy.Regexp(`\d+|[a-z]`)
)

// Open returns the reader of game IDs.
func Open(in *format.Input) format.Reader {
	return format.EachMatch(in, "game ID of Solo", []string{"x", "j"}, gameID, func(match []string) (format.Puzzle, error) {
		if match[5] != "" {
			return format.Puzzle{}, errors.New("this is a random seed of Solo, which only Solo can make a puzzle of: copy the game ID instead")
		}
		height, _ := strconv.Atoi(match[1])
		width, _ := strconv.Atoi(match[2][1:])
		shape, letters := board.Shape{BoxHeight: height, BoxWidth: width}, match[3]
		if match[2] == "j" {
			shape, letters = board.Squarest(height), letters+"j"
		}
		p, err := format.Blank(shape, in.Hints)
		if err != nil {
			return p, err
		}
		err = read(&p, letters, strings.Split(strings.TrimRight(match[4], ","), ","))
		return p, err
	})
}

func read(p *format.Puzzle, letters string, parts []string) error {
	isJigsaw, isKiller := strings.Contains(letters, "j"), strings.Contains(letters, "k")
	if expected := 1 + cell.Count([]bool{isJigsaw, isKiller, isKiller}, func(has bool) bool { return has }); len(parts) != expected {
		return fmt.Errorf("the game ID of Solo has %s between commas, expected %d", format.Counted(len(parts), "part"), expected)
	}
	givens, err := numbersOf(parts[0], p.Board.Shape)
	if err != nil {
		return err
	}
	for c, value := range givens {
		if value > p.Side() {
			return fmt.Errorf("%d is not a number from 1 to %d", value, p.Side())
		}
		p.Place(board.Cell(c), uint8(value))
	}
	if isJigsaw {
		regions, err := groupsOf(parts[1], p.Side())
		if err := cmp.Or(err, p.SetRegions(regions)); err != nil {
			return err
		}
	}
	if strings.Contains(letters, "x") {
		p.AddRule(board.Rule{Kind: board.RisingDiagonal})
		p.AddRule(board.Rule{Kind: board.FallingDiagonal})
	}
	if !isKiller {
		return nil
	}
	cages, errCages := groupsOf(parts[len(parts)-2], p.Side())
	sums, errSums := numbersOf(parts[len(parts)-1], p.Board.Shape)
	if err := cmp.Or(errCages, errSums); err != nil {
		return err
	}
	return p.AddCages(cages, sums)
}

// numbersOf reads a number for each cell. A letter stands for 1 to 26 zeros, and
// "_" between two numbers.
func numbersOf(text string, shape board.Shape) ([]int, error) {
	var numbers []int
	for _, item := range item().FindAllString(text, shape.Size()+1) {
		if blanks := cell.LetterRank(rune(item[0])); blanks > 0 {
			numbers = append(numbers, make([]int, blanks)...)
			continue
		}
		number, err := format.Number(item)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, number)
	}
	if len(numbers) != shape.Size() {
		return nil, fmt.Errorf("%s, but Solo's boxes of %dx%d need %d", format.Counted(len(numbers), "cell"), shape.BoxHeight, shape.BoxWidth, shape.Size())
	}
	return numbers, nil
}

// groupsOf reads the walls between cells: those between left and right neighbors
// row by row, then those between upper and lower ones column by column, then one
// more. A letter stands for so many open edges and a wall, and "_" for a wall.
func groupsOf(text string, side int) ([][]board.Cell, error) {
	const longestRun = 25
	half := side * (side - 1)
	// One letter is the longest run, with no wall after it. Accounts differ on which,
	// but only one can make the count come out.
	for _, unwalled := range "zy" {
		var isOpen []bool
		for _, letter := range text[:min(len(text), 2*half+2)] {
			if letter == unwalled {
				isOpen = append(isOpen, slices.Repeat([]bool{true}, longestRun)...)
			} else {
				isOpen = append(append(isOpen, slices.Repeat([]bool{true}, cell.LetterRank(letter))...), false)
			}
		}
		if len(isOpen) != 2*half+1 || strings.ContainsAny(text, "0123456789") {
			continue
		}
		return format.Connected(side, func(first, second int) bool {
			row, column := first/side, first%side
			if second == first+1 {
				return isOpen[row*(side-1)+column]
			}
			return isOpen[half+column*(side-1)+row]
		}), nil
	}
	return nil, fmt.Errorf("the walls in Solo's game ID do not fit a %dx%[1]d board", side)
}
