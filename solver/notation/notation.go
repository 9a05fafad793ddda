// Package notation reads puzzles as people save and paste them, and writes
// solutions in the puzzle's own symbols.
package notation

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Hints settle what a text cannot tell. Zero values are told from the text.
type Hints struct {
	Shape   board.Shape
	Symbols string
}

// Validate returns an error unless some puzzle could be read with the hints.
func (h Hints) Validate() error {
	if h.Shape == (board.Shape{}) {
		return nil
	}
	return h.Shape.Validate()
}

// A Puzzle is a board and the symbols in which it was written.
type Puzzle struct {
	Board board.Board
	// Symbols has the character of each value from 1 up, or is empty for spaced numbers.
	Symbols string
}

// Format writes cells on one line in the puzzle's symbols, with "." for 0.
func (p Puzzle) Format(cells []uint8) string {
	words := make([]string, len(cells))
	for i, value := range cells {
		switch {
		case value == 0:
			words[i] = "."
		case p.Symbols == "":
			words[i] = strconv.Itoa(int(value))
		default:
			words[i] = p.Symbols[value-1 : value]
		}
	}
	if p.Symbols == "" {
		return strings.Join(words, " ")
	}
	return strings.Join(words, "")
}

// An Error says why a text is not a puzzle.
type Error struct {
	// Line and Column count from 1, and are 0 if unknown.
	Line, Column int
	cause        string
}

func (e *Error) Error() string { return e.cause }

// Parse reads exactly one puzzle.
func Parse(text string, hints Hints) (Puzzle, error) {
	words := strings.Fields(text)
	spaced := len(words) > 81
	if !spaced {
		words = strings.Split(strings.Join(words, ""), "")
	}
	marked := !spaced && len(words) == 729
	side := int(math.Sqrt(float64(len(words))))
	if marked {
		side = 9
	} else if side == 0 || side*side != len(words) || !spaced && side > 9 {
		return Puzzle{}, &Error{cause: fmt.Sprintf("%d cells, expected 81", len(words))}
	}
	p := Puzzle{Board: board.Board{Shape: hints.Shape, Cells: make([]uint8, side*side)}}
	if hints.Shape == (board.Shape{}) {
		p.Board.Shape = board.Squarest(side)
	}
	if !spaced {
		p.Symbols = "123456789"[:side]
	}
	if marked {
		p.Board.Marks = make([]board.Values, side*side)
	}
	for i, word := range words {
		value, err := strconv.ParseUint(word, 10, 8)
		switch {
		case word == "." || word == "0":
		case err != nil:
			return Puzzle{}, &Error{cause: fmt.Sprintf("%q is not a value", word)}
		case marked:
			p.Board.Marks[i/side] |= board.Only(uint8(value))
		default:
			p.Board.Cells[i] = uint8(value)
		}
	}
	return p, nil
}

// An Entry is one puzzle of a file.
type Entry struct {
	Text string
	Line int
	Err  error
}

// A Reader splits a file into puzzles.
type Reader struct {
	lines *bufio.Scanner
	hints Hints
	line  int
}

// NewReader returns a reader of the puzzles in r.
func NewReader(r io.Reader, hints Hints) *Reader {
	return &Reader{lines: bufio.NewScanner(r), hints: hints}
}

// Next returns the next puzzle, or [io.EOF] after the last.
func (r *Reader) Next() (Entry, error) {
	var entry Entry
	for rows := 1; r.lines.Scan(); {
		r.line++
		text := strings.TrimSpace(r.lines.Text())
		if text == "" || text[0] == '#' {
			continue
		}
		if entry.Text == "" {
			entry = Entry{Text: text, Line: r.line}
			if words := len(strings.Fields(text)); words > 1 && words <= board.MaxSide {
				rows = words
			} else if len(text) <= 9 {
				rows = len(text)
			}
		} else {
			entry.Text += "\n" + text
		}
		if rows--; rows == 0 {
			break
		}
	}
	if err := r.lines.Err(); err != nil {
		return Entry{}, err
	}
	if entry.Text == "" {
		return Entry{}, io.EOF
	}
	_, entry.Err = Parse(entry.Text, r.hints)
	return entry, nil
}
