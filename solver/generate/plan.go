package generate

import (
	"cmp"
	"math"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

var nineByNine = board.Shape{BoxHeight: 3, BoxWidth: 3}

// fewestGivens has the least that a classic puzzle of a shape can have, where
// exhaustive search has shown it. That of 9x9 is by McGuire, Tugemann and Civario.
var fewestGivens = map[board.Shape]int{
	{BoxHeight: 2, BoxWidth: 2}: 4, {BoxHeight: 2, BoxWidth: 3}: 8, {BoxHeight: 3, BoxWidth: 2}: 8, nineByNine: 17,
}

// commonGivens is the most givens that plenty of minimal 9x9 puzzles have.
const commonGivens = 26

// No classic puzzle up to this side needs more than hidden singles.
const largestTrivialSide = 4

// A plan is a request that has been checked, with its defaults filled in.
type plan struct {
	Request
	// base is the pattern, or else a blank board.
	base board.Board
	// solutions has some of a pattern's, and all of them if hasAllSolutions is set.
	solutions       [][]uint8
	hasAllSolutions bool
	// orbits are those that may be left blank.
	orbits []orbit
	// floor is the number of givens at which a dig stops.
	floor   int
	demands demands
	// guided is set if a dig keeps the givens that the difficulty needs. Otherwise
	// it ignores difficulty, and drafts that come out too hard are dropped.
	guided bool
}

func newPlan(r Request) (*plan, error) {
	switch {
	case r.Count < 0:
		return nil, requestErrorf("Count", "the count of %d is negative", r.Count)
	case r.AfterDraft > math.MaxInt64:
		return nil, requestErrorf("AfterDraft", "there is no draft %d", r.AfterDraft)
	}
	p := &plan{Request: r}
	p.Count = max(r.Count, 1)
	if err := cmp.Or(validateTimeLimit(r.TimeLimit), r.Symmetry.validate(), p.chooseBase()); err != nil {
		return nil, err
	}
	p.orbits = slices.DeleteFunc(r.Symmetry.orbits(p.base.Shape.Side()), func(o orbit) bool {
		return slices.ContainsFunc(o.cells(), func(cell board.Cell) bool { return p.base.Cells[cell] != 0 })
	})
	if err := p.boundGivens(); err != nil {
		return nil, err
	}
	if err := p.readDifficulty(); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *plan) readDifficulty() (err error) {
	if p.demands, err = newDemands(p.Request); err != nil {
		return err
	}
	field, side := p.demandsDifficulty(), p.base.Shape.Side()
	p.Rate = p.Rate || field != ""
	if p.Rate && len(p.base.Rules) > 0 {
		return requestErrorf(cmp.Or(field, "Rate"),
			"grades, ratings and techniques are for classic puzzles only, and the pattern has a rule: %v", p.base.Rules[0].Kind)
	}
	if side <= largestTrivialSide && p.base.Marks == nil && p.demands.minER > lineSingleER {
		return requestErrorf(field, "every %dx%d puzzle is easy: hidden singles solve it", side, side)
	}
	// Minimal puzzles up to 9x9 come in all difficulties but the very lowest.
	easyOnesAreRare := side > nineByNine.Side() || countGivens(p.base.Cells) > 0 || p.demands.maxER < lineSingleER
	p.guided = p.demands.hasCeiling() && easyOnesAreRare
	return nil
}

func (p *plan) chooseBase() error {
	if p.Pattern != nil {
		p.base = *p.Pattern
		if own := p.base.Shape; p.Shape != (board.Shape{}) && p.Shape != own {
			return requestErrorf("Shape", "the pattern has boxes of %dx%d, not %dx%d", own.BoxHeight, own.BoxWidth, p.Shape.BoxHeight, p.Shape.BoxWidth)
		}
		return p.base.Validate()
	}
	shape := cmp.Or(p.Shape, nineByNine)
	if err := shape.Validate(); err != nil {
		return requestErrorf("Shape", "%v", err)
	}
	p.base = board.Board{Shape: shape, Cells: make([]uint8, shape.Size())}
	return nil
}

// boundGivens refuses a range that no puzzle can be in.
func (p *plan) boundGivens() error {
	side, size := p.base.Shape.Side(), p.base.Shape.Size()
	p.MaxGivens = min(cmp.Or(p.MaxGivens, size), size)
	possible := givensPossible(size, p.orbits)
	kept, fewest := slices.Index(possible, true), 0
	if p.Pattern == nil {
		// Two values that are both missing could change places.
		fewest = max(side-1, fewestGivens[p.base.Shape])
	}
	switch {
	case p.MinGivens < 0 || p.MinGivens > size:
		return requestErrorf("MinGivens", "a %dx%d puzzle cannot have %d givens", side, side, p.MinGivens)
	case p.MaxGivens < 0:
		return requestErrorf("MaxGivens", "a puzzle cannot have %d givens", p.MaxGivens)
	case p.MinGivens > p.MaxGivens:
		return requestErrorf("MaxGivens", "the range of givens from %d to %d is empty", p.MinGivens, p.MaxGivens)
	case p.MaxGivens < fewest:
		return requestErrorf("MaxGivens", "no %dx%d puzzle with one solution has fewer than %d givens", side, side, fewest)
	case p.MaxGivens < kept:
		return requestErrorf("MaxGivens", "keeping the pattern takes %d givens, which is more than %d", kept, p.MaxGivens)
	case !slices.Contains(possible[max(p.MinGivens, fewest):p.MaxGivens+1], true):
		return requestErrorf("MaxGivens", "no puzzle with the symmetry %v has from %d to %d givens", p.Symmetry, p.MinGivens, p.MaxGivens)
	}
	if p.Pattern != nil || p.base.Shape != nineByNine || p.MinGivens > commonGivens {
		p.floor = p.MinGivens
	}
	return nil
}

// givensPossible reports for each number of givens whether blanking some of the
// orbits leaves that many.
func givensPossible(size int, orbits []orbit) []bool {
	possible := make([]bool, size+1)
	possible[size] = true
	lowest := size
	for _, o := range orbits {
		lowest -= int(o.size)
		for n := lowest; n+int(o.size) <= size; n++ {
			possible[n] = possible[n] || possible[n+int(o.size)]
		}
	}
	return possible
}
