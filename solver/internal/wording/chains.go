package wording

import (
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func (w Writer) chain(s pattern.Chain, d trace.Deduction) string {
	switch s.Name {
	case technique.Skyscraper, technique.TwoStringKite, technique.TurbotFish:
		return w.turbot(s)
	case technique.WWing:
		return w.wWing(s)
	}
	first, last := s.Ends()
	text := w.say("Suppose %v is not %v. Then %v. ", first.Cell, first.Value, w.strongLink(first, s.Nodes[1]))
	for i := 2; i < len(s.Nodes); i += 2 {
		off := s.Nodes[i]
		text += w.say("Then %v is not %v, so %v. ", off.Cell, off.Value, w.strongLink(off, s.Nodes[i+1]))
	}
	switch {
	case first == last:
		return text + w.say("That contradicts the start, so %v after all.", first)
	case s.Closed:
		return text + "That leads back to the start, so the chain is a loop: either it all happens as described, or every step goes the opposite way. " +
			"A candidate that is ruled out both ways is false."
	case first.Value == last.Value:
		return text + w.seesAll(first.Value, first.Cell, last.Cell)
	}
	return text + w.say("So %v or %v. Either way, %v.", first, last, spellEach(w, d.Conclusions))
}

// strongLink says what follows when a candidate is false, and why.
func (w Writer) strongLink(off, on trace.Candidate) string {
	if off.Cell == on.Cell {
		return w.say("it is %v", on.Value)
	}
	return w.say("%v (the only other place in %v)", on, w.p.PairHouse(off.Cell, on.Cell, on.Value))
}
