package scale

import "github.com/sudokutrace/sudokutrace/solver/internal/pattern"

// tenths returns n tenths with the error that floating point gives them. Ties
// between steps are broken by such errors, so the sums in this package are
// written as Sudoku Explainer does them, and are never fused or folded.
func tenths(n int) float64 { return float64(float64(n) * 0.1) }

// easiestUnique prefers the lowest difficulty, and then the lowest type.
func easiestUnique(p *pattern.Position) (pattern.Step, float64) {
	var best pattern.Unique
	var lowest float64
	for loop := range pattern.Loops(p, pattern.LoopOptions{StickyExtras: true}) {
		for step := range pattern.Uniques(p, loop) {
			difficulty := uniqueDifficulty(step)
			easier := lowest == 0 || difficulty < lowest || difficulty == lowest && step.Type < best.Type
			if easier && acceptsUnique(p, step) {
				best, lowest = step, difficulty
			}
		}
	}
	if lowest == 0 {
		return nil, 0
	}
	return best, lowest
}

// acceptsUnique applies the scale's conditions on the sets of type 3.
func acceptsUnique(p *pattern.Position, step pattern.Unique) bool {
	if step.Type != 3 {
		return true
	}
	if step.Hidden {
		return pattern.HiddenSet{House: step.House, Values: step.Values}.IsSmallest(p)
	}
	reached := p.Candidates(step.Roofs[0]) & p.Candidates(step.Roofs[1]) &^ step.Pair
	for _, c := range p.CellsAt(step.House, step.Partners) {
		reached |= p.Candidates(c)
	}
	return reached == step.Values && pattern.NakedSet{House: step.House, Values: step.Values}.IsSmallest(p)
}

func uniqueDifficulty(step pattern.Unique) float64 {
	difficulty := 4.5
	switch cells := len(step.Cells); {
	case cells >= 10:
		difficulty += 0.3
		difficulty += 0.2
	case cells == 8:
		difficulty += 0.2
	case cells == 6:
		difficulty += 0.1
	}
	switch {
	case step.Hidden:
		difficulty += tenths(step.Values.Len() - 2)
	case step.Type == 3:
		difficulty += tenths(step.Values.Len() - 1)
	}
	return difficulty
}

func bug(p *pattern.Position) (pattern.Step, float64) {
	for step := range pattern.BUGs(p) {
		if step.Type == 1 {
			return step, 5.6
		}
		return step, 5.7 + tenths(len(step.Partners))
	}
	return nil, 0
}
