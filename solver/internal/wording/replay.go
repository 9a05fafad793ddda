package wording

import (
	"maps"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A replay follows an assumption through the cells and units that a deduction
// rests on, and remembers why it made each move.
type replay struct {
	Writer
	needs []need
	moves []move
	// struckBy has for each false candidate the index of the move that made it so.
	struckBy map[trace.Candidate]int
}

// A need is some candidates of which one must be true: those of a cell, or those
// of a value in a unit.
type need struct {
	candidates []trace.Candidate
	// unit is the zero Unit for a cell.
	unit board.Unit
}

// A move is a fact with the indexes of the earlier moves that it follows from.
// An assumption has no reason.
type move struct {
	fact   trace.Fact
	reason string
	causes []int
}

// An ending is where some moves lead: to the goal, or else to the lack of a
// candidate or a place.
type ending struct {
	causes []int
	lack   string
}

func newReplay(w Writer, d trace.Deduction) *replay {
	r := &replay{Writer: w, struckBy: map[trace.Candidate]int{}}
	for _, c := range d.Cells {
		inCell := func(value uint8) trace.Candidate { return trace.Candidate{Cell: c, Value: value} }
		r.needs = append(r.needs, need{candidates: each(slices.Collect(w.p.Candidates(c).All()), inCell)})
	}
	for _, u := range d.Units {
		for value := range u.Values.All() {
			ofValue := func(c board.Cell) trace.Candidate { return trace.Candidate{Cell: c, Value: value} }
			r.needs = append(r.needs, need{each(w.spots(w.p.House(u.Unit.Kind, int(u.Unit.Number)-1), value), ofValue), u.Unit})
		}
	}
	return r
}

// follow plays an assumption to an ending, and reports whether it found one.
// Where no value is forced, it rules out a candidate by trying it.
func (r *replay) follow(assumption, goal trace.Fact) (ending, bool) {
	reached := func() bool {
		_, struck := r.struckBy[trace.Candidate{Cell: goal.Cell, Value: goal.Value}]
		return r.moves[len(r.moves)-1].fact == goal || goal.Excluded && struck
	}
	next, found := move{fact: assumption}, true
	for ; found; next, found = r.refuteOne(goal) {
		if end, ended := r.playOut(next, reached); ended {
			return end, true
		}
	}
	return ending{}, false
}

// playOut makes a move and all that it forces, and reports whether they come to an ending.
func (r *replay) playOut(first move, reached func() bool) (ending, bool) {
	for next := &first; next != nil; {
		r.play(*next)
		if reached() {
			return ending{causes: []int{len(r.moves) - 1}}, true
		}
		next = nil
		for _, n := range r.needs {
			left, causes := r.left(n)
			switch {
			case len(left) == 0:
				return ending{causes, r.lackOf(n)}, true
			case len(left) == 1 && next == nil:
				next = r.forced(n, left[0], causes)
			}
		}
	}
	return ending{}, false
}

// refuteOne finds a candidate whose forced values lead to a dead end, and returns
// the move that rules it out.
func (r *replay) refuteOne(goal trace.Fact) (move, bool) {
	var suspects []trace.Candidate
	if subject := r.moves[0].fact; goal.Excluded && (goal.Cell != subject.Cell || goal.Value != subject.Value) {
		suspects = append(suspects, trace.Candidate{Cell: goal.Cell, Value: goal.Value})
	}
	for _, n := range r.needs {
		if left, _ := r.left(n); len(left) > 1 {
			suspects = append(suspects, left...)
		}
	}
	before := len(r.moves)
	for i, c := range suspects {
		if slices.Contains(suspects[:i], c) || r.p.Run.Stopped() {
			continue
		}
		end, refuted := r.playOut(move{fact: trace.Fact{Cell: c.Cell, Value: c.Value}}, func() bool { return false })
		refutation := r.refutation(before, end)
		r.moves = r.moves[:before]
		maps.DeleteFunc(r.struckBy, func(_ trace.Candidate, by int) bool { return by >= before })
		if refuted {
			return refutation, true
		}
	}
	return move{}, false
}

// refutation folds the moves of a trial, which start at an index, into one.
func (r *replay) refutation(trial int, end ending) move {
	m := move{fact: r.moves[trial].fact, reason: r.say("if it were, that would leave %v", end.lack)}
	m.fact.Excluded = true
	var forced []string
	for _, i := range r.leadingTo(end.causes) {
		if fact := r.moves[i].fact; i > trial {
			forced = append(forced, r.valueInCell(fact))
		} else if i < trial {
			m.causes = append(m.causes, i)
		}
	}
	if len(forced) > 0 {
		m.reason = r.say("if it were, that would force %v, and leave %v", forced, end.lack)
	}
	return m
}

// left returns the candidates that a need still has, and the moves that took the others.
func (r *replay) left(n need) (left []trace.Candidate, causes []int) {
	r.p.Run.Work(40 * len(n.candidates))
	for _, c := range n.candidates {
		if cause, struck := r.struckBy[c]; struck {
			causes = append(causes, cause)
		} else {
			left = append(left, c)
		}
	}
	return left, causes
}

// forced returns the move that gives a need its last candidate, unless that has been made.
func (r *replay) forced(n need, last trace.Candidate, causes []int) *move {
	fact := trace.Fact{Cell: last.Cell, Value: last.Value}
	switch {
	case slices.ContainsFunc(r.moves, func(m move) bool { return m.fact == fact }):
		return nil
	case n.unit == board.Unit{}:
		return &move{fact, "its last candidate", causes}
	}
	return &move{fact, r.say("the last place for %v in %v", last.Value, n.unit), causes}
}

func (r *replay) lackOf(n need) string {
	if n.unit == (board.Unit{}) {
		return r.say("no candidate for %v", n.candidates[0].Cell)
	}
	return r.say("no place for %v in %v", n.candidates[0].Value, n.unit)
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
		for other := range (r.p.Candidates(m.fact.Cell) &^ board.Only(m.fact.Value)).All() {
			strike(m.fact.Cell, other)
		}
		for _, peer := range r.p.Peers[m.fact.Cell] {
			strike(peer, m.fact.Value)
		}
	}
	r.moves = append(r.moves, m)
}

// leadingTo returns, in order, some moves and all that they follow from.
func (r *replay) leadingTo(last []int) (indexes []int) {
	needed := make([]bool, len(r.moves))
	for _, i := range last {
		needed[i] = true
	}
	for i, m := range slices.Backward(r.moves) {
		if needed[i] {
			indexes = append(indexes, i)
			for _, cause := range m.causes {
				needed[cause] = true
			}
		}
	}
	slices.Reverse(indexes)
	return indexes
}
