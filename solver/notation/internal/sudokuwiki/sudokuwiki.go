// Package sudokuwiki reads what is peculiar to the parameter "bd" of SudokuWiki's
// links: a killer's cages, and a board with candidates. The package link reads
// the rest, and a "bd" of 81 digits.
package sudokuwiki

import (
	"fmt"
	"strconv"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/link"
)

var parameter = lazy.Regexp(`(?:[^\s"]*[?&]|^|[\s"\]])bd=(?:(\d{73,90})(?:,|%2[Cc])(\d{100,})|([\da-v]{162})\b)[^\s"]*`)

// Open returns the reader of these links.
func Open(in *format.Input) format.Reader {
	return format.EachMatch(in, "link to SudokuWiki with cages or candidates", []string{"bd="}, parameter, func(match []string) (format.Puzzle, error) {
		p, err := format.Blank(format.Classic, in.Hints)
		if err != nil {
			return p, err
		}
		p.Said = link.Statements(match[0])
		if match[3] != "" {
			readCandidates(&p, match[3])
			return p, nil
		}
		err = readCages(&p, match[1], match[2])
		return p, err
	})
}

// readCandidates reads two digits of base 32 for each cell. Bit 0 marks a given,
// and bit v the candidate v.
func readCandidates(p *format.Puzzle, text string) {
	for c := range board.Cell(cell.ClassicSize) {
		bits, _ := strconv.ParseUint(text[2*c:2*c+2], 32, 16) // the pattern has checked the digits
		switch values := board.Values(bits >> 1); {
		case bits&1 == 1 && values.Len() == 1:
			p.Place(c, values.Min())
		case values != 0 && values != board.UpTo(cell.ClassicSide):
			p.Restrict(c, values)
		}
	}
}

// readCages reads a color for each cell, which adjacent cells of a cage share, and
// two digits for each cell, which are 00 except in one cell of a cage.
func readCages(p *format.Puzzle, colors, digits string) error {
	if len(colors) != cell.ClassicSize || len(digits) != 2*cell.ClassicSize {
		return fmt.Errorf("the killer has %d colors and %d digits of sums, expected %d and %d", len(colors), len(digits), cell.ClassicSize, 2*cell.ClassicSize)
	}
	sums := make([]int, cell.ClassicSize)
	for c := range sums {
		sums[c], _ = strconv.Atoi(digits[2*c : 2*c+2])
	}
	return p.AddCages(format.Connected(cell.ClassicSide, func(first, second int) bool { return colors[first] == colors[second] }), sums)
}
