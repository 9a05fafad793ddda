package event

import (
	"testing"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// Once a new member has a Kind, the linter finds every switch that lacks it.
func TestEachMemberOfTheOneofHasItsOwnKind(t *testing.T) {
	taken := make(map[Kind]bool)
	taken[KindOf(new(sudokuv1.Event))] = true
	members := new(sudokuv1.Event).ProtoReflect().Descriptor().Oneofs().ByName("kind").Fields()
	for i := range members.Len() {
		e := new(sudokuv1.Event)
		e.ProtoReflect().Mutable(members.Get(i))
		if taken[KindOf(e)] {
			t.Errorf("%s has no Kind of its own", members.Get(i).Name())
		}
		taken[KindOf(e)] = true
	}
}
