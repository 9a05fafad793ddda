package verify

import "slices"

// A form reports whether a rule has the cells and numbers that its meaning needs.
type form func(*shape, *rule) bool

func always(*shape, *rule) bool { return true }

func both(first, second form) form {
	return func(s *shape, r *rule) bool { return first(s, r) && second(s, r) }
}

// listOf wants so many cells or more, and setOf also wants none of them twice.
func listOf(least int) form { return func(_ *shape, r *rule) bool { return len(r.cells) >= least } }

func setOf(least int) form {
	return both(listOf(least), func(_ *shape, r *rule) bool { return len(distinct(r.cells)) == len(r.cells) })
}

func distinct(cells []cell) []cell { return slices.Compact(slices.Sorted(slices.Values(cells))) }

func isPair(_ *shape, r *rule) bool { return len(r.cells) == 2 && r.cells[0] != r.cells[1] }

func hasSquareBoxes(s *shape, _ *rule) bool { return s.boxHeight == s.boxWidth }

func hasSmallNumber(_ *shape, r *rule) bool { return r.Number <= maxRuleSide }

func hasWeights(_ *shape, r *rule) bool {
	isTooLarge := func(weight int) bool { return weight < -maxWeight || weight > maxWeight }
	return len(r.Numbers) == 0 || len(r.Numbers) == len(r.cells) && !slices.ContainsFunc(r.Numbers, isTooLarge)
}

func isQuadruple(s *shape, r *rule) bool {
	const four = 4
	isNoValue := func(v int) bool { return v < 1 || v > s.side }
	return len(r.cells) == four && setOf(four)(s, r) && len(r.Numbers) <= four && !slices.ContainsFunc(r.Numbers, isNoValue)
}

func crossesStraight(s *shape, r *rule) bool {
	return s.isCrossedBy(r.cells, step{0, 1}, step{0, -1}, step{1, 0}, step{-1, 0})
}

func crossesDiagonally(s *shape, r *rule) bool {
	return s.isCrossedBy(r.cells, step{1, 1}, step{1, -1}, step{-1, 1}, step{-1, -1})
}

// isCrossedBy reports whether some cells run from edge to edge by one of the steps.
func (s *shape) isCrossedBy(cells []cell, steps ...step) bool {
	row, column := int(cells[0])/s.side, int(cells[0])%s.side
	return slices.ContainsFunc(steps, func(by step) bool {
		return !s.contains(row-by.down, column-by.right) && slices.Equal(s.ray(row, column, by), cells)
	})
}
