package learning

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A position is a board in the course of a replay.
type position struct {
	*model.Layout
	values     []uint8
	candidates []board.Values
	// restsOn has the nogoods that were used to reach it.
	restsOn []uint64
}

func (p position) clone() position {
	return position{p.Layout, slices.Clone(p.values), slices.Clone(p.candidates), slices.Clone(p.restsOn)}
}

func (p position) holds(f trace.Fact) bool {
	if f.Excluded {
		return !p.candidates[f.Cell].Has(f.Value)
	}
	return p.values[f.Cell] == f.Value
}

func (p position) missing(facts []trace.Fact) []trace.Fact {
	return slices.DeleteFunc(slices.Clone(facts), p.holds)
}

// assume makes a fact hold, or leaves its cell without a candidate.
func (p position) assume(f trace.Fact) {
	if f.Excluded {
		p.candidates[f.Cell] &^= board.Only(f.Value)
	} else {
		p.candidates[f.Cell] &= board.Only(f.Value)
		p.values[f.Cell] = f.Value
	}
}

func (p position) places(unit []board.Cell, value uint8) []board.Cell {
	return slices.DeleteFunc(slices.Clone(unit), func(c board.Cell) bool { return !p.candidates[c].Has(value) })
}

func (p position) cellsOf(unit board.Unit) []board.Cell {
	return p.Units[slices.IndexFunc(p.Units, func(u model.Unit) bool { return u.Name == unit })].Cells
}

func (p position) isHouse(unit board.Unit) bool { return len(p.cellsOf(unit)) == p.Side }

// settle applies peers, singles and nogoods until nothing changes, and reports
// whether they led to no contradiction.
func (p position) settle(nogoods map[uint64][]trace.Fact) bool {
	for {
		before := p.clone()
		if !p.applySingles() || !p.applyNogoods(nogoods) {
			return false
		}
		if slices.Equal(before.candidates, p.candidates) && slices.Equal(before.values, p.values) {
			return true
		}
	}
}

func (p position) applySingles() bool {
	for _, unit := range p.Units {
		var once, twice, placed board.Values
		for _, cell := range unit.Cells {
			left := p.candidates[cell]
			if left == 0 || left.Len() == 1 && placed&left != 0 {
				return false
			}
			if left.Len() == 1 {
				p.values[cell] = left.Min()
				placed |= left
			}
			once, twice = once|left, twice|once&left
		}
		isHouse := len(unit.Cells) == p.Side
		if isHouse && once != p.All {
			return false
		}
		for _, cell := range unit.Cells {
			if p.values[cell] == 0 {
				p.candidates[cell] &^= placed
			}
			if hidden := p.candidates[cell] &^ twice; isHouse && hidden != 0 {
				p.candidates[cell] = board.Only(hidden.Min())
			}
		}
	}
	return true
}

func (p position) applyNogoods(nogoods map[uint64][]trace.Fact) bool {
	for _, facts := range nogoods {
		last := slices.IndexFunc(facts, func(f trace.Fact) bool { return !p.holds(f) })
		if last < 0 {
			return false
		}
		if !slices.ContainsFunc(facts[last+1:], func(f trace.Fact) bool { return !p.holds(f) }) {
			denied := facts[last]
			denied.Excluded = !denied.Excluded
			p.assume(denied)
		}
	}
	return true
}

// A replay holds a trace to the meaning of its events, with no code of the
// engine's.
type replay struct {
	position
	// before has the position before each open guess.
	before  []position
	guesses []trace.Fact
	nogoods map[uint64][]trace.Fact

	last      trace.Event
	seen      map[trace.Kind]uint64
	solutions [][]uint8
	stats     trace.Stats
}

func newReplay(m model.Model) *replay {
	r := &replay{nogoods: map[uint64][]trace.Fact{}, seen: make(map[trace.Kind]uint64)}
	r.Layout, r.values = m.Layout, slices.Clone(m.Givens)
	for cell := range m.Givens {
		r.candidates = append(r.candidates, m.Candidates(board.Cell(cell)))
	}
	return r
}

func (r *replay) deliver(events []trace.Event, _ trace.Stats) error {
	for _, e := range events {
		r.seen[e.Kind]++
		if !r.inOrder(e) || !r.apply(e) || e.Depth != len(r.guesses) {
			return fmt.Errorf("event %+v does not follow", e)
		}
		r.last = e
	}
	return nil
}

func endsBranch(k trace.Kind) bool {
	return k == trace.Solution || k >= trace.NoCandidate && k <= trace.NogoodHolds
}

func (r *replay) inOrder(e trace.Event) bool {
	jumping := r.last.Kind == trace.Nogood || r.last.Kind == trace.Restart
	return endsBranch(r.last.Kind) == (e.Kind == trace.Nogood) &&
		(r.last.Kind == trace.Backtrack || jumping == (e.Kind == trace.Backtrack))
}

func (r *replay) finish() error {
	if !endsBranch(r.last.Kind) || len(r.guesses) > 0 {
		return errors.New("an exhausted search must end on a contradiction or a solution, with no guess open")
	}
	return nil
}

func (r *replay) apply(e trace.Event) bool {
	switch e.Kind {
	case trace.Guess:
		return r.assign(e)
	case trace.NakedSingle:
		return r.candidates[e.Cell].Len() == 1 && r.assign(e)
	case trace.HiddenSingle:
		return r.isHouse(e.Unit) && slices.Equal(r.places(r.cellsOf(e.Unit), e.Value), []board.Cell{e.Cell}) && r.assign(e)
	case trace.NogoodSingle:
		return r.denies(e.Number, trace.Fact{Cell: e.Cell, Value: e.Value, Excluded: true}) && r.assign(e)
	case trace.Peer, trace.NogoodStrike, trace.PreemptiveSet:
		return r.strike(e)
	case trace.NoCandidate:
		return len(e.Cells) == 1 && r.candidates[e.Cells[0]] == 0
	case trace.NoPlace:
		return r.isHouse(e.Unit) && len(r.places(r.cellsOf(e.Unit), e.Value)) == 0
	case trace.NogoodHolds:
		facts := r.nogoods[e.Number]
		return facts != nil && len(r.missing(facts)) == 0 && slices.Equal(e.Cells, cellsIn(facts))
	case trace.Backtrack:
		return r.backtrack(e)
	case trace.Solution:
		r.solutions = append(r.solutions, slices.Clone(r.values))
		return e.Number == r.seen[e.Kind] && !slices.Contains(r.values, 0) && r.clone().settle(r.nogoods)
	case trace.Nogood:
		return e.Number == r.seen[e.Kind] && r.learn(e)
	case trace.Restart:
		return e.Number == r.seen[e.Kind]
	case trace.Forget:
		return r.forget(e.Nogoods)
	case trace.LockedCandidates, trace.Duplicate, trace.Deduced: // only other engines give these
	case trace.RuleStrike, trace.RuleBroken, trace.Equated: // these boards have no conditions
	}
	return false
}

func (r *replay) assign(e trace.Event) bool {
	f := trace.Fact{Cell: e.Cell, Value: e.Value}
	ok := r.values[e.Cell] == 0 && r.candidates[e.Cell].Has(e.Value)
	if e.Kind == trace.Guess {
		r.before, r.guesses = append(r.before, r.clone()), append(r.guesses, f)
		r.stats.Guesses++
		r.stats.MaxDepth = max(r.stats.MaxDepth, len(r.guesses))
	} else {
		r.stats.Forced++
	}
	r.assume(f)
	return ok
}

// denies reports whether all of a nogood holds but one fact, and notes its use.
func (r *replay) denies(number uint64, f trace.Fact) bool {
	r.restsOn = append(r.restsOn, number)
	return slices.Equal(r.missing(r.nogoods[number]), []trace.Fact{f})
}

func (r *replay) strike(e trace.Event) bool {
	ok := len(e.Cells) > 0 && r.justifiesStrike(e)
	for _, cell := range e.Cells {
		lost := r.candidates[cell] & e.Values
		ok = ok && lost != 0
		r.candidates[cell] &^= lost
		r.stats.Eliminations += uint64(lost.Len())
	}
	return ok
}

func (r *replay) justifiesStrike(e trace.Event) bool {
	if e.Kind == trace.Peer {
		return len(e.Sources) == 1 && r.values[e.Sources[0]] != 0 && e.Values == board.Only(r.values[e.Sources[0]]) &&
			within(e.Cells, r.Peers()[e.Sources[0]])
	}
	if e.Kind == trace.PreemptiveSet {
		var values board.Values
		for _, cell := range e.Sources {
			values |= r.candidates[cell]
		}
		unit := r.cellsOf(e.Unit)
		rest := slices.DeleteFunc(slices.Clone(unit), func(c board.Cell) bool { return slices.Contains(e.Sources, c) })
		return values == e.Values && values.Len() == len(e.Sources) && len(rest)+len(e.Sources) == len(unit) &&
			within(e.Cells, rest)
	}
	f := trace.Fact{Cell: e.Cells[0], Value: e.Values.Min()}
	others := slices.DeleteFunc(slices.Clone(r.nogoods[e.Number]), func(g trace.Fact) bool { return g == f })
	return len(e.Cells) == 1 && e.Values.Len() == 1 && r.denies(e.Number, f) && slices.Equal(e.Sources, cellsIn(others))
}

func (r *replay) backtrack(e trace.Event) bool {
	last := len(r.guesses) - 1
	if last < 0 || r.guesses[last] != (trace.Fact{Cell: e.Cell, Value: e.Value}) {
		return false
	}
	r.position, r.before, r.guesses = r.before[last], r.before[:last], r.guesses[:last]
	r.stats.Backtracks++
	return true
}

func (r *replay) learn(e trace.Event) bool {
	if len(r.before) == 0 {
		return false
	}
	p := r.before[0].clone()
	for _, f := range e.Facts {
		p.assume(f)
	}
	follows := !p.settle(r.nogoods) || r.last.Kind == trace.Solution && slices.Equal(p.values, r.values)
	r.nogoods[e.Number] = slices.Clone(e.Facts)
	return follows
}

func (r *replay) forget(numbers []uint64) bool {
	for _, number := range numbers {
		if r.nogoods[number] == nil || slices.Contains(r.restsOn, number) {
			return false
		}
		delete(r.nogoods, number)
	}
	return len(numbers) > 0
}

func within(some, all []board.Cell) bool {
	return !slices.ContainsFunc(some, func(c board.Cell) bool { return !slices.Contains(all, c) })
}

func cellsIn(facts []trace.Fact) []board.Cell {
	var cells []board.Cell
	for _, f := range facts {
		cells = append(cells, f.Cell)
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}
