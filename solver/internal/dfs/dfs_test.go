package dfs

import (
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// picture is a board kept from events alone.
type picture struct {
	values     []uint8
	candidates []board.Values
}

// The engine reports a propagation or backtrack after making it, and an
// assignment before, so the two boards are compared at that moment.
func TestReplayGivesTheEnginesOwnBoard(t *testing.T) {
	r := testboard.Rand(3)
	for _, kind := range testboard.Kinds {
		for range 15 {
			b := testboard.Random(r, kind.Shape, kind.Filled-0.1)
			for inference := range PreemptiveSets + 1 {
				replayBeside(t, b, inference)
			}
		}
	}
}

func replayBeside(t *testing.T, b board.Board, inference Inference) {
	e := &engine{inference: inference}
	e.load(model.Compile(b))
	now := picture{slices.Clone(b.Cells), make([]board.Values, len(b.Cells))}
	for cell, value := range b.Cells {
		if value == 0 {
			now.candidates[cell] = b.Candidates(board.Cell(cell))
		}
	}
	var saved []picture
	compare := func(event trace.Event) {
		if !slices.Equal(now.values, e.values) || !slices.Equal(now.candidates, e.candidates) {
			t.Fatalf("inference %d on %v: boards differ at %+v", inference, b, event)
		}
	}
	apply := func(events []trace.Event, _ trace.Stats) error {
		for _, event := range events {
			switch event.Kind {
			case trace.Guess, trace.NakedSingle, trace.HiddenSingle:
				compare(event)
				if event.Kind == trace.Guess {
					saved = append(saved, picture{slices.Clone(now.values), slices.Clone(now.candidates)})
				}
				now.values[event.Cell], now.candidates[event.Cell] = event.Value, 0
				continue
			case trace.Duplicate:
				continue // the engine never writes down a guess that repeats
			case trace.Backtrack:
				now, saved = saved[len(saved)-1], saved[:len(saved)-1]
			case trace.Peer, trace.LockedCandidates, trace.PreemptiveSet:
				for _, cell := range event.Cells {
					if now.candidates[cell]&event.Values == 0 {
						t.Fatalf("inference %d on %v: %+v strikes nothing from %d", inference, b, event, cell)
					}
					now.candidates[cell] &^= event.Values
				}
			case trace.NoCandidate, trace.NoPlace, trace.Solution:
			case trace.NogoodSingle, trace.NogoodStrike, trace.NogoodHolds, trace.Nogood, trace.Restart, trace.Forget, trace.Deduced,
				trace.RuleStrike, trace.RuleBroken, trace.Equated:
				t.Fatalf("inference %d on %v: %+v is not of a depth-first search without conditions", inference, b, event)
			}
			compare(event)
		}
		return nil
	}
	e.run = search.NewRun(t.Context(), search.Goal{MaxSolutions: 5, MaxGuesses: 300}, &search.Recorder{BatchSize: 1, Deliver: apply})
	if e.start() {
		e.explore()
	}
	if e.run.Finish() == nil && len(saved) > 0 {
		t.Fatalf("inference %d on %v: exhausted with %d guesses open", inference, b, len(saved))
	}
}

func TestSearchDoesNotAllocate(t *testing.T) {
	b := testboard.Line(testboard.Hard)
	for inference := range PreemptiveSets + 1 {
		fresh := search.NewRun(t.Context(), search.Goal{MaxSolutions: 1, MaxGuesses: 20}, nil)
		e := &engine{inference: inference, run: new(search.Run)}
		allocations := testing.AllocsPerRun(5, func() {
			*e.run, e.depth = *fresh, 0
			e.load(model.Compile(b))
			if e.start() {
				e.explore()
			}
		})
		if allocations != 0 || e.run.Guesses != 20 {
			t.Errorf("inference %d: %v allocations in %d guesses", inference, allocations, e.run.Guesses)
		}
	}
}
