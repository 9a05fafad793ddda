package iss

import (
	"fmt"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// A table is a type of item that lists the pairs of values that two cells may hold.
type table struct {
	// digits are the last two of its base64.
	digits string
	// allPairs is set if it binds any two cells of a list, and not only neighbors.
	allPairs bool
}

// read reads a key, and lists of cells. An empty argument or a name such as
// "_twice" begins another list.
func (t table) read(b *builder, _ board.Rule, args []string) error {
	key, names := first(args)
	allowed, err := t.decode(key, b.Side())
	if err != nil {
		return err
	}
	var earlier []board.Cell
	for _, name := range names {
		if name == "" || name[0] == '_' {
			earlier = nil
			continue
		}
		cells, err := b.CellsOf([]string{name}, base)
		if err != nil || b.HasTooManyRules() {
			return err
		}
		for _, c := range earlier {
			b.AddRule(board.Rule{Kind: board.PairTable, Cells: []board.Cell{c, cells[0]}, Table: allowed})
		}
		if !t.allPairs {
			earlier = nil
		}
		earlier = append(earlier, cells[0])
	}
	return nil
}

// decode reads a bit for each pair of values, the first value major. A character
// has six, the lowest first, and zeros at the end are left out.
func (t table) decode(key string, side int) ([]board.Values, error) {
	const bitsPerDigit = 6
	alphabet := "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789" + t.digits
	allowed := make([]board.Values, side)
	for i := range len(key) * bitsPerDigit {
		digit := strings.IndexByte(alphabet, key[i/bitsPerDigit])
		isSet := digit>>(i%bitsPerDigit)&1 == 1
		if digit < 0 || isSet && i >= side*side {
			return nil, fmt.Errorf("%s is not a table for a %dx%[2]d board", format.Quote(key), side)
		}
		if isSet {
			allowed[i/side] |= board.Only(uint8(i%side + 1))
		}
	}
	return allowed, nil
}
