package model

import (
	"cmp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/internal/equation"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Variant is what a board's rules add to a model beside units.
type Variant struct {
	Rules []board.Rule
	// System has the conditions. It is nil on a board that is too large for any.
	System *condition.System
	// equations are numbered from 1.
	equations []numbered
	// overfull, unless nil, cites a rule that wants more different values than there are.
	overfull *condition.Condition
}

// A numbered is an equation, and the number of the rule that it restates, or 0.
type numbered struct {
	*trace.Equation
	rule uint16
}

// A lowering turns rules into units, conditions and equations.
type lowering struct {
	board.Board
	side int
	// regions has the cells of each box or jigsaw region, and regionOf each cell's
	// number, from 1.
	regions  [][]board.Cell
	regionOf []uint8
	// number is that of the rule in hand.
	number uint16

	units      []Unit
	peers      *condition.Peers
	relations  map[condition.Table]*condition.Relation
	conditions []condition.Condition
	equations  []numbered
}

// CompileWithout is [Compile] as if the rules at some indexes asked nothing. The
// others keep their meaning: the regions stay where they are, and a dot still frees
// its cells from a negative rule.
func CompileWithout(b board.Board, dropped map[int]bool) Model {
	l := &lowering{Board: b, side: b.Shape.Side(), regionOf: b.Regions(), relations: map[condition.Table]*condition.Relation{}}
	eachRule := func(lower func(board.Rule)) {
		for i, rule := range b.Rules {
			if !dropped[i] {
				l.number = uint16(i + 1)
				lower(rule)
			}
		}
	}
	l.addBasicUnits()
	eachRule(l.addRegions)
	eachRule(l.addUnits)
	m := Model{Layout: NewLayout(l.side, l.units), Givens: b.Cells, Marks: b.Marks, Variant: &Variant{Rules: b.Rules}}
	eachRule(func(r board.Rule) {
		if m.overfull == nil && isOverfull(r, l.side) {
			m.overfull = &condition.Condition{Cells: r.Cells, Rule: l.number}
		}
	})
	if l.side <= board.MaxRuleSide && m.overfull == nil {
		l.findPeers()
		eachRule(l.addConditions)
		l.addEquations(&m)
		m.System, m.equations = condition.NewSystem(l.conditions, l.peers), l.equations
	}
	return m
}

func (l *lowering) findPeers() {
	l.peers = new(condition.Peers)
	for _, unit := range l.units {
		for _, a := range unit.Cells {
			for _, b := range unit.Cells {
				if a != b {
					l.peers[a].Add(b)
				}
			}
		}
	}
}

// addEquations derives equations from those of the rules, and makes conditions of all.
func (l *lowering) addEquations(m *Model) {
	p := equation.Puzzle{Side: l.side, Peers: l.peers}
	for cell := range board.Cell(m.Size) {
		p.Candidates = append(p.Candidates, condition.Set(m.Candidates(cell)))
	}
	for _, house := range m.Houses {
		p.Houses = append(p.Houses, equation.House(house))
	}
	var stated []*trace.Equation
	for _, e := range l.equations {
		p.Tidy(e.Equation)
		stated = append(stated, e.Equation)
	}
	for _, e := range p.Derive(stated) {
		l.equations = append(l.equations, numbered{Equation: e})
	}
	for i, e := range l.equations {
		c := condition.Condition{Primitive: condition.NewEquation(l.side, e.Equation), Rule: e.rule, Equation: uint64(i + 1)}
		for _, term := range e.Terms {
			c.Cells = append(c.Cells, term.Cell)
		}
		l.conditions = append(l.conditions, c)
	}
	// The fewer cells a condition has, the less it costs and the easier it is to follow.
	slices.SortStableFunc(l.conditions, func(a, b condition.Condition) int { return cmp.Compare(len(a.Cells), len(b.Cells)) })
}
