package human

import (
	"context"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/internal/wording"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Mistake is a false fact that a player has written down: a wrong entry or,
// if Excluded, a true candidate that is missing from a cell's pencil marks.
type Mistake struct {
	trace.Fact
	// Sentence says what is wrong. It does not give away an entry's right value.
	Sentence string
}

// closestSolution returns a solution that fits all the player's claims if any
// does. If none does, it keeps the earlier claims and gives up only those that
// cannot be added. It starts from some solution, adds its time to spent, and
// returns nil if the time runs out.
func closestSolution(ctx context.Context, g Game, spent *solver.Result, opts Options) ([]uint8, error) {
	solution := spent.Solutions[0]
	// adopt moves to a solution that fits the claims, and reports whether there is one.
	adopt := func(claims []claim) (bool, error) {
		if !slices.ContainsFunc(claims, func(c claim) bool { return !c.values.Has(solution[c.cell]) }) {
			return true, nil
		}
		limits := solver.Options{TimeLimit: opts.timeLeft(spent.Stats.Time), Yield: opts.Yield}
		result, err := solver.Solve(ctx, g.narrowed(claims), limits)
		spent.Stats.Time += result.Stats.Time
		switch result.Outcome() {
		case solver.Solved:
			solution = result.Solutions[0]
		case solver.Undecided:
			solution = nil
		case solver.Unsolvable:
		}
		return result.Count > 0, err
	}
	claims := g.claims()
	if fits, err := adopt(claims); fits || solution == nil {
		return solution, err
	}
	var kept []claim
	for _, next := range claims {
		fits, err := adopt(append(kept, next))
		if solution == nil {
			return nil, err
		}
		if fits {
			kept = append(kept, next)
		}
	}
	return solution, nil
}

// mistakes returns the claims that a solution does not fit.
func mistakes(g Game, solution []uint8, unique bool, w wording.Writer) (found []Mistake) {
	for _, claim := range g.claims() {
		if !claim.values.Has(solution[claim.cell]) {
			fact := claim.fact(solution)
			found = append(found, Mistake{fact, w.Mistake(fact, unique)})
		}
	}
	return found
}
