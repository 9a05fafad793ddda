package human

import (
	"context"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/ladder"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/internal/wording"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// HintOptions say which steps to give. The zero value asks for the easiest, and
// for those after it up to the next placement.
type HintOptions struct {
	Options
	// Symbols has the character of each value from 1 up, for the sentences.
	// Values that it lacks are written as numbers.
	Symbols string
	// All asks for every step that can be taken now, up to [MaxSteps]. Chains
	// and the like are so many that each gives only its easiest, unless it is
	// the Technique asked for.
	All bool
	// Technique, unless empty, asks only for a step of that technique, or with
	// All for each of them, however many easier ones there are.
	Technique trace.Technique
}

// MaxSteps is the most steps in one [Advice].
const MaxSteps = 500

// Advice is what a player should do next.
type Advice struct {
	// Verdict is that of the puzzle, without the player's writing.
	Verdict Verdict
	// Mistakes come first: while there are any, there are no Steps.
	Mistakes []Mistake
	// Steps starts with the easiest. By default each builds on those before it,
	// and only the last places a value. With All, each stands alone.
	Steps []Step
	// Solved is set if the player has filled every cell rightly.
	Solved bool
	// Incomplete is set if the time ran out, or there were more than [MaxSteps].
	Incomplete bool
}

// A Step is a hint in three depths, which an app can reveal in turn.
type Step struct {
	// Where says where to look, such as "Look at box 4.", and Region has the
	// units to highlight for that.
	Where  string
	Region []board.Unit
	// What names the technique, and says what it is.
	What string
	// Deduction is the whole step, with its sentence.
	Deduction trace.Deduction
}

// Hint finds a player's mistakes or, if there are none, the next steps. Unless a
// technique is asked for, a position that can be completed always gets a step:
// if no technique finds one in time, it is "trial-and-error".
//
// The error is an [*InputError] or one of solver.Solve. An unsolvable puzzle is
// none, nor is a spent time limit.
func Hint(ctx context.Context, g Game, opts HintOptions) (Advice, error) {
	if err := g.validate(); err != nil {
		return Advice{}, err
	}
	if err := checkTechnique(opts.Technique); err != nil {
		return Advice{}, err
	}
	// The solutions of a large board may take all the time that they are given,
	// so a share is kept for the steps.
	const stepsShare = 10
	solving := opts.Options
	solving.TimeLimit -= solving.TimeLimit / stepsShare
	count, err := countSolutions(ctx, g.Puzzle, solving)
	if err != nil {
		return Advice{}, err
	}
	advice := Advice{Verdict: verdictOf(count)}
	var solution []uint8
	switch {
	case count.Unique():
		solution = count.Solutions[0]
	case count.Count > 0:
		solution, err = closestSolution(ctx, g, &count, solving)
		if err != nil {
			return Advice{}, err
		}
	}
	// Without a solution there is no telling whether the player's writing is right.
	advice.Incomplete = solution == nil && advice.Verdict != Unsolvable
	if advice.Verdict == Unsolvable || solution == nil && len(g.claims()) > 0 {
		return advice, nil
	}

	run := runAfter(ctx, count, opts.Options)
	h := hinter{p: pattern.NewPosition(run, g.played()), solution: solution}
	h.Climber = ladder.Climber{Puzzle: g.Puzzle, Symbols: opts.Symbols, Unique: count.Unique}
	advice.Mistakes = mistakes(g, solution, count.Unique(), wording.New(h.p, opts.Symbols))
	if len(advice.Mistakes) > 0 {
		return advice, nil
	}
	advice.Solved = h.p.Solved()
	if !advice.Solved {
		h.collect(opts)
	}
	if err := finish(run); err != nil {
		return Advice{}, err
	}
	advice.Steps, advice.Incomplete = h.steps, advice.Incomplete || run.Stopped() || h.overflowed
	return advice, nil
}

func checkTechnique(t trace.Technique) error {
	switch {
	case t == "", t == technique.TrialAndError, ladder.Knows(t):
		return nil
	case slices.Contains(technique.All, t):
		return inputErrorf("Technique", "only ratings name %q: a hint gives the pattern, and then the single", t)
	}
	return inputErrorf("Technique", "there is no technique %q", t)
}

// A hinter collects the steps of one call.
type hinter struct {
	ladder.Climber
	p          *pattern.Position
	solution   []uint8
	steps      []Step
	overflowed bool
}

func (h *hinter) collect(opts HintOptions) {
	var answered bool
	switch {
	case opts.Technique == technique.TrialAndError:
	case opts.All:
		answered = h.list(h.Every(h.p, opts.Technique, MaxSteps+1)) || opts.Technique != ""
	case opts.Technique != "":
		h.list(h.Every(h.p, opts.Technique, 1))
		answered = true
	default:
		answered = h.walkToPlacement()
	}
	if !answered && h.solution != nil {
		cell := h.p.Tightest()
		h.keep(h.Explain(h.p, pattern.Trial{Cell: cell, Value: h.solution[cell], Forced: h.Unique()}))
	}
}

// list keeps steps that each stand alone, and reports whether it kept any.
func (h *hinter) list(steps []pattern.Step) bool {
	h.overflowed = len(steps) > MaxSteps
	for _, step := range steps[:min(len(steps), MaxSteps)] {
		h.add(step)
	}
	return len(h.steps) > 0
}

// walkToPlacement takes the easiest step until one places a value, and reports
// whether it got there. It leaves room for a last resort.
func (h *hinter) walkToPlacement() bool {
	for len(h.steps) < MaxSteps-1 {
		step := h.Easiest(h.p)
		if step == nil || !h.add(step) {
			return false
		}
		conclusions := h.steps[len(h.steps)-1].Deduction.Conclusions
		if !conclusions[0].Excluded {
			return true
		}
		h.p.Apply(conclusions)
	}
	h.overflowed = true
	return false
}

// add keeps a step, and reports whether it could be explained before the run stopped.
func (h *hinter) add(step pattern.Step) bool {
	d := h.Explain(h.p, step)
	if d.Sentence != "" {
		h.keep(d)
	}
	return d.Sentence != ""
}

func (h *hinter) keep(d trace.Deduction) {
	region, where := wording.New(h.p, h.Symbols).Where(d)
	h.steps = append(h.steps, Step{where, region, wording.What(d.Technique), d})
}
