package wording

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// forcing words a forcing chain. Its links are too many to read out, so each
// branch is played again as a person would: one forced value after another.
func (w Writer) forcing(d trace.Deduction) string {
	conclusion := d.Conclusions[0]
	if len(d.Assumptions) == 1 {
		return w.say("Suppose %v. %v So %v.", d.Assumptions[0], w.branch(d, d.Assumptions[0]), conclusion)
	}
	text := w.cases(d.Assumptions)
	for _, assumption := range d.Assumptions {
		text += w.say(" Suppose %v. %v", assumption, w.branch(d, assumption))
	}
	return text + w.say(" In every case that can happen, %v.", conclusion)
}

// cases says why one of some assumptions must be true.
func (w Writer) cases(assumptions []trace.Fact) string {
	first := assumptions[0]
	cells := slices.Compact(each(assumptions, func(f trace.Fact) board.Cell { return f.Cell }))
	switch {
	case first.Excluded != assumptions[1].Excluded:
		return w.say("Either %v is %v or it is not.", first.Cell, first.Value)
	case len(cells) == 1:
		return w.say("%v is %v.", first.Cell, anyOf{w.p.Candidates(first.Cell)})
	}
	houses := slices.DeleteFunc(w.p.SharedHouses(cells...), func(h pattern.House) bool { return w.p.Spots(h, first.Value).Len() > len(cells) })
	return w.say("In %v, %v can only go in %v.", houses[0], first.Value, anyOf{cells})
}

// branch says what follows from one assumption of a deduction.
func (w Writer) branch(d trace.Deduction, assumption trace.Fact) string {
	r := replay{w: w, needs: w.needsOf(d), struckBy: map[trace.Candidate]int{}}
	causes, ending := r.run(assumption, d.Conclusions[0])
	told := make([]bool, len(r.moves))
	if ending == "" {
		// The branch goes on by patterns or inner chains, so tell only how it starts.
		const opening = 6
		for i := range min(len(r.moves), opening) {
			causes = append(causes, i)
		}
		ending = "Following on from there, with the help of patterns or further chains, leads to a dead end."
		if len(d.Assumptions) > 1 {
			ending = w.say("Following on from there, with the help of patterns or further chains, shows that %v.", d.Conclusions[0])
		}
	}
	r.markCauses(told, causes)
	var text string
	for i, m := range r.moves {
		if told[i] && m.text != "" {
			text += "Then " + m.text + ". "
		}
	}
	return text + ending
}

// A need is some candidates of which one must be true: those of a cell, or those
// of a value in a unit.
type need struct {
	candidates []trace.Candidate
	// unit is the zero Unit for a cell.
	unit board.Unit
}

func (w Writer) needsOf(d trace.Deduction) (needs []need) {
	for _, c := range d.Cells {
		needs = append(needs, need{candidates: each(slices.Collect(w.p.Candidates(c).All()), func(value uint8) trace.Candidate {
			return trace.Candidate{Cell: c, Value: value}
		})})
	}
	for _, u := range d.Units {
		for value := range u.Values.All() {
			spots := w.spots(w.p.House(u.Unit.Kind, int(u.Unit.Number)-1), value)
			needs = append(needs, need{each(spots, func(c board.Cell) trace.Candidate { return trace.Candidate{Cell: c, Value: value} }), u.Unit})
		}
	}
	return needs
}

// A replay follows an assumption through the needs that a deduction rests on.
type replay struct {
	w     Writer
	needs []need
	// moves starts with the assumption.
	moves []move
	// struckBy has for each false candidate the index of the move that made it so.
	struckBy map[trace.Candidate]int
}

// A move is a fact with the indexes of the earlier moves that it follows from.
type move struct {
	fact   trace.Fact
	text   string
	causes []int
}

// run makes moves until the goal holds or some need cannot be met. It returns
// the moves that lead to this and the words for it, or none if it gets stuck.
func (r *replay) run(assumption, goal trace.Fact) (causes []int, ending string) {
	r.play(move{fact: assumption})
	for {
		last := len(r.moves) - 1
		_, struck := r.struckBy[trace.Candidate{Cell: goal.Cell, Value: goal.Value}]
		if goal != opposite(assumption) && (r.moves[last].fact == goal || goal.Excluded && struck) {
			return []int{last}, r.w.say("So %v.", goal)
		}
		var next *move
		for _, n := range r.needs {
			left, causes := r.left(n)
			if len(left) == 0 {
				return causes, r.deadEnd(n)
			}
			if m := r.forced(n, left, causes); next == nil {
				next = m
			}
		}
		if next == nil {
			return nil, ""
		}
		r.play(*next)
	}
}

func opposite(f trace.Fact) trace.Fact {
	f.Excluded = !f.Excluded
	return f
}

// left returns the candidates that a need still has, and the moves that took the others.
func (r *replay) left(n need) (left []trace.Candidate, causes []int) {
	r.w.p.Run.Work(20 * len(n.candidates))
	for _, c := range n.candidates {
		if cause, struck := r.struckBy[c]; struck {
			causes = append(causes, cause)
		} else {
			left = append(left, c)
		}
	}
	return left, causes
}

// forced returns the move that a need forces, unless there is none or it has been made.
func (r *replay) forced(n need, left []trace.Candidate, causes []int) *move {
	fact := trace.Fact{Cell: left[0].Cell, Value: left[0].Value}
	if len(left) > 1 || slices.ContainsFunc(r.moves, func(m move) bool { return m.fact == fact }) {
		return nil
	}
	if n.unit == (board.Unit{}) {
		return &move{fact, r.w.say("%v (its last candidate)", fact), causes}
	}
	return &move{fact, r.w.say("%v (the last place in %v)", fact, n.unit), causes}
}

func (r *replay) deadEnd(n need) string {
	if n.unit == (board.Unit{}) {
		return r.w.say("That leaves no candidate for %v, which is impossible.", n.candidates[0].Cell)
	}
	return r.w.say("That leaves no place for %v in %v, which is impossible.", n.candidates[0].Value, n.unit)
}

// play makes a move, and strikes what it rules out.
func (r *replay) play(m move) {
	strike := func(c board.Cell, value uint8) {
		candidate := trace.Candidate{Cell: c, Value: value}
		if _, struck := r.struckBy[candidate]; !struck {
			r.struckBy[candidate] = len(r.moves)
		}
	}
	if m.fact.Excluded {
		strike(m.fact.Cell, m.fact.Value)
	} else {
		for other := range (r.w.p.Candidates(m.fact.Cell) &^ board.Only(m.fact.Value)).All() {
			strike(m.fact.Cell, other)
		}
		for _, peer := range r.w.p.Peers[m.fact.Cell] {
			strike(peer, m.fact.Value)
		}
	}
	r.moves = append(r.moves, m)
}

// markCauses marks some moves, and all that they follow from.
func (r *replay) markCauses(marked []bool, moves []int) {
	for _, i := range moves {
		if !marked[i] {
			marked[i] = true
			r.markCauses(marked, r.moves[i].causes)
		}
	}
}
