package equation

import (
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func TestRegionsMakeAnAreaOnlyIfTheyAreTied(t *testing.T) {
	// Region n has the one cell n, and the ties make a chain of 1, 4 and 3.
	var p Puzzle
	for n := range uint8(4) {
		p.Houses = append(p.Houses, House{board.Unit{Kind: board.Region, Number: n + 1}, []board.Cell{board.Cell(n + 1)}})
	}
	ties := []*trace.Equation{{Terms: []trace.Term{{Cell: 1}, {Cell: 4}}}, {Terms: []trace.Term{{Cell: 3}, {Cell: 4}}}}
	var got []string
	for area := range p.families(1)[0].areas(ties) {
		var name []byte
		for _, house := range area {
			name = append(name, '0'+house.Addends[0].House.Number)
		}
		got = append(got, string(name))
	}
	slices.Sort(got)
	if want := []string{"1", "134", "14", "2", "3", "34", "4"}; !slices.Equal(got, want) {
		t.Errorf("the areas are %v, want %v", got, want)
	}
}
