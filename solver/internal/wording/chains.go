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
		return text + w.loop(s)
	case first.Value == last.Value:
		return text + w.seesAll(first.Value, first.Cell, last.Cell)
	case first.Cell == last.Cell:
		return text + w.say("So %v, and nothing else.", w.oneOf(first, last))
	}
	return text + w.say("So %v. These two cells share %v, so %v would rule out both.",
		w.oneOf(first, last), w.p.SharedHouses(first.Cell, last.Cell)[0], anyOf{each(d.Conclusions, w.valueInCell)})
}

// loop closes a cycle, and names each weak link that strikes something.
func (w Writer) loop(s pattern.Chain) string {
	var results []string
	for link := range slices.Chunk(slices.Concat(s.Nodes[1:], s.Nodes[:1]), 2) {
		// One end of the link is true, as one end of a chain is.
		if struck := (pattern.Chain{Nodes: link}).Conclude(w.p, nil); len(struck) > 0 {
			results = append(results, w.say("%v, which rules out %v", w.oneOf(link[0], link[1]), each(struck, w.valueInCell)))
		}
	}
	first := s.Nodes[0]
	return w.say("That rules out %v in %v, where we began, so the chain is a loop. "+
		"If instead %v, the loop runs backwards, and each candidate ruled out above is true. Either way, %v.",
		first.Value, first.Cell, first, strings.Join(results, "; and "))
}

// oneOf says that one of two candidates is true.
func (w Writer) oneOf(a, b trace.Candidate) string {
	switch {
	case a.Value == b.Value:
		return w.say("%v or %v", a.Cell, b)
	case a.Cell == b.Cell:
		return w.say("%v or %v", a, b.Value)
	}
	return w.say("%v or %v", a, b)
}

// strongLink says what follows when a candidate is false, and why.
func (w Writer) strongLink(off, on trace.Candidate) string {
	if off.Cell == on.Cell {
		return w.say("%v (its other candidate)", on)
	}
	return w.say("%v (the other place for %v in %v)", on, on.Value, w.p.PairHouse(off.Cell, on.Cell, on.Value))
}
