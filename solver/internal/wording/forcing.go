package wording

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// forcing words and draws a forcing chain. Its links are too many to read out, so each
// branch is played again as a person would: one forced value after another.
func (w Writer) forcing(d *trace.Deduction) string {
	conclusion := d.Conclusions[0]
	if len(d.Assumptions) == 1 {
		return w.say("Suppose %v. %v So %v.", d.Assumptions[0], w.branch(d, d.Assumptions[0]), conclusion)
	}
	branches := each(d.Assumptions, func(assumption trace.Fact) string {
		return w.say("Suppose %v. %v", assumption, w.branch(d, assumption))
	})
	return w.say("%v%v So in any case %v.", w.cases(d.Assumptions), strings.Join(branches, " "), conclusion)
}

// cases says why one of some assumptions must be true.
func (w Writer) cases(assumptions []trace.Fact) string {
	first := assumptions[0]
	cells := slices.Compact(each(assumptions, func(f trace.Fact) board.Cell { return f.Cell }))
	switch {
	case first.Excluded != assumptions[1].Excluded:
		return w.say("Either %v is %v or it is not. ", first.Cell, first.Value)
	case len(cells) == 1:
		return w.say("%v is %v. ", first.Cell, anyOf{w.p.Candidates(first.Cell)})
	}
	houses := slices.DeleteFunc(w.p.SharedHouses(cells...), func(h pattern.House) bool { return w.p.Spots(h, first.Value).Len() > len(cells) })
	return w.places(houses[0], first.Value)
}

// branch says and draws what follows from one assumption of a deduction.
func (w Writer) branch(d *trace.Deduction, assumption trace.Fact) string {
	draw(d, candidateOf(assumption))
	goal := d.Conclusions[0]
	r := newReplay(w, *d)
	end, finished := r.follow(assumption, goal)
	if !finished {
		// Only the most deeply nested chains get here.
		outcome := w.say("shows that %v", goal)
		if len(d.Assumptions) == 1 {
			outcome = "leads to a dead end"
		}
		return w.say("Following that through, with chains inside chains, %v.", outcome)
	}
	// The first move is the assumption, which has been said.
	told := slices.DeleteFunc(r.leadingTo(end.causes), func(i int) bool { return i == 0 })
	text := strings.Join(each(told, func(i int) string { return w.say("Then %v (%v). ", r.moves[i].fact, r.moves[i].reason) }), "")
	for _, i := range told {
		draw(d, candidateOf(r.moves[i].fact))
		drawLinks(d, r.moves[i].links)
	}
	drawLinks(d, end.links)
	switch {
	case end.lack != "":
		return text + w.say("That leaves %v, which is impossible.", end.lack)
	case goal.Excluded:
		return text + w.say("That rules out %v in %v.", goal.Value, goal.Cell)
	}
	return text + w.say("So %v.", goal)
}

func draw(d *trace.Deduction, c trace.Candidate) {
	if !slices.Contains(d.Pattern, c) {
		d.Pattern = append(d.Pattern, c)
	}
}

func drawLinks(d *trace.Deduction, links []trace.Link) {
	for _, link := range links {
		if !slices.Contains(d.Links, link) {
			d.Links = append(d.Links, link)
			draw(d, link.From)
			draw(d, link.To)
		}
	}
}
