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

// A support is the indexes of the earlier moves that something follows from,
// and the links that lead from them to it.
type support struct {
	causes []int
	links  []trace.Link
}

// A move is a fact that has been assumed, or else has a reason.
type move struct {
	fact   trace.Fact
	reason string
	support
}

// An ending is where some moves lead: to the goal, or else to the lack of a
// candidate or a place.
type ending struct {
	support
	lack string
}

func candidateOf(f trace.Fact) trace.Candidate { return trace.Candidate{Cell: f.Cell, Value: f.Value} }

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
	reached := func() (support, bool) {
		if goal.Excluded {
			s := r.against(candidateOf(goal))
			return s, len(s.causes) > 0
		}
		last := len(r.moves) - 1
		return support{causes: []int{last}}, r.moves[last].fact == goal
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
func (r *replay) playOut(first move, reached func() (support, bool)) (ending, bool) {
	for next := &first; next != nil; {
		r.play(*next)
		if s, ok := reached(); ok {
			return ending{support: s}, true
		}
		next = nil
		for _, n := range r.needs {
			switch left := r.left(n); {
			case len(left) == 0:
				return ending{r.against(n.candidates...), r.lackOf(n)}, true
			case len(left) == 1 && next == nil:
				next = r.forced(n, left[0])
			}
		}
	}
	return ending{}, false
}

// refuteOne finds a candidate whose forced values lead to a dead end, and returns
// the move that rules it out.
func (r *replay) refuteOne(goal trace.Fact) (move, bool) {
	var suspects []trace.Candidate
	if goal.Excluded && candidateOf(goal) != candidateOf(r.moves[0].fact) {
		suspects = append(suspects, candidateOf(goal))
	}
	for _, n := range r.needs {
		if left := r.left(n); len(left) > 1 {
			suspects = append(suspects, left...)
		}
	}
	before := len(r.moves)
	for i, c := range suspects {
		if slices.Contains(suspects[:i], c) || r.p.Run.Stopped() {
			continue
		}
		end, refuted := r.playOut(move{fact: trace.Fact{Cell: c.Cell, Value: c.Value}}, func() (support, bool) { return support{}, false })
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
// It keeps none of their links, which would draw what is false as true.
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

// left returns the candidates that a need still has.
func (r *replay) left(n need) (left []trace.Candidate) {
	r.p.Run.Work(40 * len(n.candidates))
	for _, c := range n.candidates {
		if _, struck := r.struckBy[c]; !struck {
			left = append(left, c)
		}
	}
	return left
}

// against returns the moves that have struck any of some candidates.
func (r *replay) against(candidates ...trace.Candidate) (s support) {
	for _, c := range candidates {
		cause, struck := r.struckBy[c]
		if !struck {
			continue
		}
		s.causes = append(s.causes, cause)
		if by := r.moves[cause].fact; !by.Excluded {
			s.links = append(s.links, trace.Link{From: candidateOf(by), To: c})
		}
	}
	return s
}

// forced returns the move that gives a need its last candidate, unless that has been made.
func (r *replay) forced(n need, last trace.Candidate) *move {
	fact := trace.Fact{Cell: last.Cell, Value: last.Value}
	if slices.ContainsFunc(r.moves, func(m move) bool { return m.fact == fact }) {
		return nil
	}
	m := &move{fact, "its last candidate", r.against(n.candidates...)}
	if n.unit != (board.Unit{}) {
		m.reason = r.say("the last place for %v in %v", last.Value, n.unit)
	}
	for _, c := range n.candidates {
		if c != last {
			m.links = append(m.links, trace.Link{From: c, To: last, Strong: true})
		}
	}
	return m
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
