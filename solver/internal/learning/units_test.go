package learning

import (
	"errors"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/model/modeltest"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// replayedModel checks every event of a search for two solutions.
func replayedModel(t *testing.T, m model.Model) *replay {
	t.Helper()
	r := newReplay(m)
	run := search.NewRun(t.Context(), search.Goal{MaxSolutions: 2, MaxGuesses: 5000}, &search.Recorder{BatchSize: 64, Deliver: r.deliver})
	Search(run, m)
	if err := run.Finish(); err != nil && !errors.Is(err, search.ErrEnough) {
		t.Fatalf("%v with %v: %v", m.Givens, m.Units, err)
	}
	return r
}

func blankModel(side int, units ...[]model.Unit) model.Model {
	all := slices.Concat(model.ClassicUnits(board.Squarest(side)), slices.Concat(units...))
	return model.Model{Layout: model.NewLayout(side, all), Givens: make([]uint8, side*side)}
}

func TestEveryStepFollowsOnAnyUnits(t *testing.T) {
	r := testboard.Rand(5)
	for _, variant := range modeltest.Variants {
		for range 6 {
			replayedModel(t, modeltest.Puzzle(r, variant.Side, variant.Units(r), variant.Filled*0.7))
		}
	}
}

// Eleven cells of a cage, no two in one house, have ten values between them. Its
// twelfth cell has every value, which leaves some without an owner in the matching.
func TestPigeonholeInASmallUnit(t *testing.T) {
	const side = 16
	cage := model.Unit{Name: board.Unit{Kind: board.Box + 1, Number: 1}}
	for row := range 12 {
		cage.Cells = append(cage.Cells, board.Cell(row*side+row%4*4+row/4))
	}
	for values, wantSolutions := range map[int]int{10: 0, 11: 2} {
		m := blankModel(side, []model.Unit{cage})
		m.Marks = slices.Repeat([]board.Values{m.All}, m.Size)
		for _, cell := range cage.Cells[1:] {
			m.Marks[cell] = board.UpTo(values)
		}
		r := replayedModel(t, m)
		if len(r.solutions) != wantSolutions || wantSolutions == 0 && r.seen[trace.PreemptiveSet] == 0 {
			t.Errorf("%d values: %d solutions after %v", values, len(r.solutions), r.seen)
		}
	}
}

// The walk and the beliefs only steer, so no answer would show that they ignore
// a unit.
func TestSteeringHeedsAnyUnits(t *testing.T) {
	const side = 12
	m := blankModel(side, modeltest.Diagonals(side), modeltest.Cages(testboard.Rand(6), side, 8))
	e := acquire(search.NewRun(t.Context(), everySolution, nil))
	e.load(m)

	e.walk(1_000_000)
	if len(e.plan) != m.Size {
		t.Fatalf("the walk filled %d cells of %d", len(e.plan), m.Size)
	}
	slices.Reverse(e.plan)
	for _, unit := range m.Units {
		var values board.Values
		for _, cell := range unit.Cells {
			values |= board.Only(e.variables[e.plan[cell]].value)
		}
		if values.Len() != len(unit.Cells) {
			t.Errorf("the walk repeats a value in %v", unit)
		}
	}

	// Leave 1 two places on a diagonal: the corner and the centre.
	corner, _ := e.variableFor(0, 1)
	for _, cell := range modeltest.Diagonals(side)[0].Cells[1:] {
		if v, _ := e.variableFor(cell, 1); cell != side*side/2+side/2 {
			e.strike(v, noReason)
		}
	}
	e.updateBeliefs()
	if chance := e.chance(corner, group(0)); !(chance > 0.3 && chance < 0.7) {
		t.Errorf("one of two places on a diagonal has a chance of %v", chance)
	}
}
