package verify

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	puzzles "github.com/sudokutrace/sudokutrace/solver/board"
)

// The forger is a search with no strategy. It proposes events of every kind at
// random and keeps all that the checker lets through, so it mixes them in ways
// that no engine does.
func TestWhateverAForgerGetsAcceptedIsTrue(t *testing.T) {
	proofs := map[int]int{}
	for seed := range uint64(75) {
		r := testboard.Rand(seed)
		b := testboard.Random(r, puzzles.Squarest(2+int(seed%3)), r.Float64()/4)
		if seed%4 == 0 {
			b = testboard.Solvable(r, b.Shape, 0.15)
		}
		tr := trace{started: startedWith(b, learning)}
		f := forger{r: r}
		if err := f.start(tr.started); err != nil {
			t.Fatal(err)
		}
		for tries := 0; tries < 4000 && !f.levels[0].closed; tries++ {
			e := f.propose()
			e.Sequence, e.Depth = uint64(len(tr.events)+1), uint32(f.depth()+depthChange(e))
			if f.step(e, e.Sequence) == nil {
				tr.events = append(tr.events, e)
			}
		}
		verdict, err := tr.check()
		if verdict.Events != uint64(len(tr.events)) {
			t.Fatalf("seed %d: %v", seed, err)
		}
		audit(t, tr, verdict, testboard.Solutions(b, 1000))
		if verdict.Exhausted {
			proofs[min(int(verdict.Solutions), 2)]++
		}
	}
	if min(proofs[0], proofs[1], proofs[2]) < 5 {
		t.Errorf("too few proofs of no solution, one and several: %v", proofs)
	}
}

type forger struct {
	checker
	r *rand.Rand
}

func (f *forger) brief(at cell) int { return int(at)/f.side*10 + int(at)%f.side + 11 }

func (f *forger) propose() *traceEvent {
	r := f.r
	if f.justSolved && r.IntN(2) == 0 {
		return f.proposeNogood()
	}
	if f.current().closed && r.IntN(4) == 0 {
		return f.takeBack()
	}
	u := r.IntN(3 * f.side)
	named := &sudokuv1.Unit{Kind: sudokuv1.UnitKind(u/f.side + 1), Number: uint32(u%f.side + 1)}
	inUnit := func() int { return f.brief(f.cellsOf[u][r.IntN(f.side)]) }
	anywhere := f.brief(cell(r.IntN(len(f.values))))
	v, w := uint32(r.IntN(f.side)+1), uint32(r.IntN(f.side)+1)
	switch kind := r.IntN(100); {
	case kind < 25 && f.current().tried != 0:
		return guess(f.brief(f.current().branch), v)
	case kind < 30:
		return peer(inUnit(), v, inUnit())
	case kind < 45:
		return nakedSingle(anywhere, v)
	case kind < 55:
		return hiddenSingle(inUnit(), v, named)
	case kind < 58:
		return locked(anywhere, v, named, inUnit(), inUnit())
	case kind < 61:
		return preempt(anywhere, []uint32{v, w}, named, inUnit(), inUnit())
	case kind < 64:
		return guess(anywhere, v)
	case kind < 67:
		return noCandidate(anywhere)
	case kind < 70:
		return noPlace(v, named)
	case kind < 74:
		return duplicate(v, named, inUnit(), inUnit())
	case kind < 82:
		return solved(f.counted.count + 1)
	case kind < 88 && f.depth() > 0:
		return f.takeBack()
	case kind < 92:
		return f.proposeNogood()
	case kind < 99 && len(f.nogoods.inForce) > 0:
		return f.useNogood()
	}
	return restart(f.restarts + 1)
}

func (f *forger) takeBack() *traceEvent {
	latest := f.current().guess
	return backtrack(f.brief(latest.cell), uint32(latest.value))
}

// proposeNogood blames most of the open guesses, and perhaps some other fact.
func (f *forger) proposeNogood() *traceEvent {
	var facts []int
	for p := f.pathTo(f.depth()); p != nil; p = p.before {
		if f.r.IntN(5) > 0 {
			facts = append(facts, 10*f.brief(p.cell)+int(p.value))
		}
	}
	if f.r.IntN(3) == 0 {
		other := 10*f.brief(cell(f.r.IntN(len(f.values)))) + f.r.IntN(f.side) + 1
		facts = append(facts, other*(1-2*f.r.IntN(2)))
	}
	return learn(f.nogoods.learnt+1, facts...)
}

func (f *forger) useNogood() *traceEvent {
	numbers := slices.Sorted(maps.Keys(f.nogoods.inForce))
	number := numbers[f.r.IntN(len(numbers))]
	facts := f.nogoods.inForce[number].facts
	cellsBut := func(skipped int) (list []int) {
		for i, fact := range facts {
			if at := f.brief(f.choiceOf(fact).cell); i != skipped && !slices.Contains(list, at) {
				list = append(list, at)
			}
		}
		return list
	}
	i := f.r.IntN(len(facts) + 2)
	switch i - len(facts) {
	case 0:
		return nogoodHolds(number, cellsBut(i)...)
	case 1:
		return forget(number)
	}
	ch := f.choiceOf(facts[i])
	if f.r.IntN(2) == 0 {
		return nogoodSingle(f.brief(ch.cell), uint32(ch.value), number)
	}
	return nogoodStrike(f.brief(ch.cell), uint32(ch.value), number, cellsBut(i)...)
}
