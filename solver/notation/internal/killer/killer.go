// Package killer reads the two ways in which forums write a killer on one line.
// Neither has givens.
package killer

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

// colons matches the form of JSudoku: the boxes, "d" for both diagonals, and a
// number for each cell, as in "3x3::k:3841:7705:…".
var colons = lazy.Regexp(`\b(\d)x(\d):(d?):k:([\w:]*)`)

// OpenColons returns the reader of JSudoku's form.
func OpenColons(in *format.Input) format.Reader {
	return format.EachMatch(in, "killer of JSudoku", []string{":k:"}, colons, func(match []string) (format.Puzzle, error) {
		p, err := format.Blank(board.Shape{BoxHeight: int(match[1][0] - '0'), BoxWidth: int(match[2][0] - '0')}, in.Hints)
		if err != nil {
			return p, err
		}
		if match[3] == "d" {
			p.AddRule(board.Rule{Kind: board.RisingDiagonal})
			p.AddRule(board.Rule{Kind: board.FallingDiagonal})
		}
		err = readNumbers(&p, strings.Split(strings.TrimSuffix(match[4], ":"), ":"))
		return p, err
	})
}

// readNumbers reads for each cell 256 times the sum of its cage, plus the cage's own
// number. A cell with the sum 0 is in no cage.
func readNumbers(p *format.Puzzle, texts []string) error {
	const cagesPerSum = 256
	if len(texts) != len(p.Board.Cells) {
		return fmt.Errorf("the killer has %s, expected %d", format.Counted(len(texts), "number"), len(p.Board.Cells))
	}
	numbers := make([]int, len(texts))
	for i, text := range texts {
		number, err := format.Number(text)
		if err != nil {
			return err
		}
		if number >= cagesPerSum {
			numbers[i] = number
		}
	}
	for _, cells := range format.Groups(numbers) {
		p.AddRule(board.Rule{Kind: board.Cage, Cells: cells, Number: numbers[cells[0]] / cagesPerSum})
	}
	return nil
}

// In the form with pointers, one cell of a cage has its sum as one character, and
// every other points at a neighbor in the cage: "S<J<<O<<KJ^<<^…".
const sums = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij"

// steps has for each pointer the rows down and the columns to the right.
var steps = map[byte][2]int{
	'<': {0, -1}, '>': {0, 1}, '^': {-1, 0}, 'v': {1, 0}, '`': {-1, -1}, '\'': {-1, 1}, ',': {1, -1}, '.': {1, 1},
}

// pointers matches a word of about 81 sums and pointers.
var pointers = lazy.Regexp(`(?:^|[\s";|\]])([\w<>^\x60',.]{60,100})(?:$|[\s";|\[])`)

type pointerReader struct {
	format.Reader // of a killer on one line
	in            *format.Input
}

// OpenPointers returns the reader of the form with pointers.
func OpenPointers(in *format.Input) format.Reader {
	return pointerReader{format.EachMatch(in, "killer with pointers", []string{""}, pointers, func(match []string) (format.Puzzle, error) {
		return readPointers(match[1], in.Hints)
	}), in}
}

// plainPointers are those that have no other use in a puzzle.
var plainPointers = cell.NewCharSet("<>^v`")

// isKiller tells one from a board of digits whose blank is "^" or "v".
func isKiller(text string) bool {
	const fewest = 16
	if plainPointers.Count(text) < fewest {
		return false
	}
	words := pointers().FindAllString(text, 2)
	return len(words) == 1 && plainPointers.Count(words[0]) >= fewest && strings.ContainsAny(words[0], sums[10:]+"<>")
}

func (r pointerReader) Recognize(line string) bool {
	return isKiller(line) && r.Reader.Recognize(line) || plainPointers.Count(line) > 0 && isKiller(r.rowsAhead())
}

// rowsAhead returns the next nine lines as one, if each has nine characters.
func (r pointerReader) rowsAhead() string {
	var rows strings.Builder
	for _, line := range r.in.Ahead() {
		line = strings.TrimSpace(line)
		if len(line) != cell.ClassicSide {
			break
		}
		rows.WriteString(line)
		if rows.Len() == cell.ClassicSize {
			return rows.String()
		}
	}
	return ""
}

func (r pointerReader) Read() (more bool, err error) {
	rows, first := r.rowsAhead(), r.in.Number()
	if rows == "" {
		return r.Reader.Read()
	}
	if _, err := r.in.TakeLines(cell.ClassicSide); err != nil {
		return false, err
	}
	p, err := readPointers(rows, r.in.Hints)
	r.in.Yield(format.At(first, p, err))
	return false, nil
}

func readPointers(text string, hints format.Hints) (format.Puzzle, error) {
	p, err := format.Blank(format.Classic, hints)
	if err != nil || len(text) != cell.ClassicSize {
		return p, cmp.Or(err, fmt.Errorf("the killer has %d cells, expected %d", len(text), cell.ClassicSize))
	}
	err = followPointers(&p, text)
	return p, err
}

func followPointers(p *format.Puzzle, text string) error {
	shape := p.Board.Shape
	// heads has for each cell the one that holds its sum, counted from 1.
	heads := make([]int, len(text))
	for start := range heads {
		at := board.Cell(start)
		for taken := 0; strings.IndexByte(sums, text[at]) < 0; taken++ {
			row, column := shape.Locate(at)
			step, isPointer := steps[text[at]]
			switch {
			case !isPointer:
				return fmt.Errorf("%s of the killer has %s, which is neither a sum nor a pointer", shape.Name(at), format.Quote(text[at:at+1]))
			case !p.IsOnBoard(row+step[0], column+step[1]):
				return fmt.Errorf("%s of the killer points off the board", shape.Name(at))
			case taken == len(text):
				return fmt.Errorf("the pointers from %s of the killer run in a loop", shape.Name(board.Cell(start)))
			}
			at = shape.Cell(row+step[0], column+step[1])
		}
		heads[start] = int(at) + 1
	}
	for _, cells := range format.Groups(heads) {
		p.AddRule(board.Rule{Kind: board.Cage, Cells: cells, Number: strings.IndexByte(sums, text[heads[cells[0]]-1])})
	}
	return nil
}
