package verify

import (
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
)

func TestPropagatorAgreesWithRereadingEveryNogood(t *testing.T) {
	s := newShape(2, 2, nil)
	blank := slices.Repeat([]valueSet{s.everyValue()}, s.side*s.side)
	answers := map[bool]int{}
	for seed := range uint64(40) {
		r, p := testboard.Rand(seed), newPropagator(&s)
		var inForce []*nogood
		for range 60 {
			var facts []fact
			for _, f := range r.Perm(len(p.holds))[:1+r.IntN(4)] {
				facts = append(facts, fact(f))
			}
			if !p.loaded {
				p.load(blank)
			}
			got := p.rulesOut(facts, nil, func(*propagator) {})
			if want := slowlyRulesOut(&s, inForce, facts); got != want {
				t.Fatalf("seed %d: ruled out %t, want %t", seed, got, want)
			}
			answers[got]++
			inForce = append(inForce, &nogood{facts})
			p.add(inForce[len(inForce)-1])
			if i := r.IntN(len(inForce) + 20); i < len(inForce) {
				p.remove(inForce[i])
				inForce = slices.Delete(inForce, i, i+1)
			}
		}
	}
	if min(answers[true], answers[false]) < 300 {
		t.Errorf("the answers are one-sided: %v", answers)
	}
}

// slowlyRulesOut writes the rules of Sudoku as nogoods too, and reads them all
// until nothing changes.
func slowlyRulesOut(s *shape, inForce []*nogood, assumed []fact) bool {
	all := rulesAsNogoods(s)
	for _, n := range inForce {
		all = append(all, n.facts)
	}
	for _, f := range assumed {
		all = append(all, []fact{f.opposite()})
	}
	holds := make([]bool, 2*s.side*s.side*s.side)
	for changed := true; changed; {
		changed = false
		for _, facts := range all {
			wanting := slices.DeleteFunc(slices.Clone(facts), func(f fact) bool { return holds[f] })
			if len(wanting) == 0 {
				return true
			}
			if len(wanting) == 1 && !holds[wanting[0].opposite()] {
				holds[wanting[0].opposite()], changed = true, true
			}
		}
	}
	return false
}

func rulesAsNogoods(s *shape) (rules [][]fact) {
	exactlyOne := func(choiceAt func(i int) choice) {
		var none []fact
		for i := range s.side {
			none = append(none, s.placed(choiceAt(i)).opposite())
			for j := range i {
				rules = append(rules, []fact{s.placed(choiceAt(i)), s.placed(choiceAt(j))})
			}
		}
		rules = append(rules, none)
	}
	for at := range s.unitsOf {
		exactlyOne(func(i int) choice { return choice{cell(at), value(i + 1)} })
	}
	for _, places := range s.cellsOf {
		for v := range s.everyValue().all() {
			exactlyOne(func(i int) choice { return choice{places[i], v} })
		}
	}
	return rules
}
