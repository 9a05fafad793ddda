package wording

import (
	"slices"
	"strings"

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
	var links strings.Builder
	for link := range slices.Chunk(s.Nodes[2:], 2) {
		off, on := link[0], link[1]
		links.WriteString(w.say("That rules out %v in %v, so %v. ", off.Value, off.Cell, w.strongLink(off, on)))
	}
	text := w.say("Suppose %v is not %v. Then %v. ", first.Cell, first.Value, w.strongLink(first, s.Nodes[1])) + links.String()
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
		return w.say("%v (its other candidate)", on)
	}
	return w.say("%v (the other place for %v in %v)", on, on.Value, w.p.PairHouse(off.Cell, on.Cell, on.Value))
}
