package generate_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/generate"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

func TestMinimizeAgreesWithTheOracle(t *testing.T) {
	r, seen := testboard.Rand(3), make(map[human.Verdict]bool)
	for i := range 300 {
		b := testboard.Random(r, []board.Shape{shape(2, 2), shape(2, 3), shape(1, 5)}[i%3], 0.6)
		s, before := generate.Symmetry(r.IntN(int(generate.Diagonal)+1)), slices.Clone(b.Cells)
		m, err := generate.Minimize(t.Context(), b, generate.MinimizeOptions{Symmetry: s})
		solutions := naive(b)
		want := []human.Verdict{human.Unsolvable, human.Unique, human.Multiple}[len(solutions)]
		if err != nil || m.Verdict != want || m.Minimal != (want == human.Unique) || !slices.Equal(b.Cells, before) {
			t.Fatalf("%v: %+v, %v; want %v", b, m, err, want)
		}
		seen[want] = true
		if want != human.Unique {
			continue
		}
		oracle(naive).wantOnly(t, m.Board, solutions[0])
		oracle(naive).wantMinimal(t, m.Board, s, nil)
		for _, cell := range m.Removed {
			before[cell] = 0
		}
		if !slices.Equal(m.Board.Cells, before) {
			t.Fatalf("%v without %v is not %v", b, m.Removed, m.Board)
		}
	}
	if len(seen) != 3 {
		t.Errorf("the verdicts were %v", seen)
	}
}

func TestMinimizeKeepsWhatItHasWhenTheTimeRunsOut(t *testing.T) {
	full := testboard.Full(testboard.Rand(1), shape(8, 8))
	for limit := 20 * time.Millisecond; ; limit *= 2 {
		m, err := generate.Minimize(t.Context(), full, generate.MinimizeOptions{TimeLimit: limit})
		if err != nil || m.Minimal {
			t.Fatalf("minimal is %v, and the error %v", m.Minimal, err)
		}
		if len(m.Removed) > 0 {
			learning(t).wantOnly(t, m.Board, full.Cells)
			return
		}
	}
}

func TestMinimizeRefusesABadBoard(t *testing.T) {
	_, err := generate.Minimize(t.Context(), testboard.Line("11.............."), generate.MinimizeOptions{})
	if fault, ok := errors.AsType[*board.Error](err); !ok || fault.Fault != board.Repeat {
		t.Errorf("got %v", err)
	}
}
