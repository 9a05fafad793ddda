package ladder_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/chain"
	"github.com/sudokutrace/sudokutrace/solver/internal/ladder"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern/patterntest"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/internal/wording"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func always() bool { return true }

// check fails unless a step is true, follows from its grounds and is well worded.
func check(t *testing.T, c *ladder.Climber, p *pattern.Position, step pattern.Step, solution []uint8) {
	t.Helper()
	d := c.Explain(p, step)
	if err := patterntest.Check(p, d, solution); err != nil {
		t.Fatalf("%v, %+v: %v", p.Shape, d, err)
	}
	if _, forcing := step.(*chain.Step); forcing {
		checkLinks(t, p, d)
	}
	region, where := wording.New(p, "").Where(d)
	for _, text := range []string{where, wording.What(d.Technique), d.Sentence} {
		if len(region) == 0 || !strings.HasSuffix(text, ".") || strings.ContainsAny(text, "%[{") || strings.Contains(text, "  ") {
			t.Fatalf("%s is worded %q", d.Technique, text)
		}
	}
}

// checkLinks fails unless a forcing chain's links can be followed, and make true
// only what its sentence does.
func checkLinks(t *testing.T, p *pattern.Position, d trace.Deduction) {
	t.Helper()
	told := func(c trace.Candidate, verb string) bool {
		return strings.Contains(d.Sentence, fmt.Sprintf("Then %s %s %d (", p.Shape.Name(c.Cell), verb, c.Value))
	}
	known := slices.Clone(d.Assumptions)
	for _, link := range d.Links {
		from, to := link.From, link.To
		followed := slices.Contains(known, trace.Fact{Cell: from.Cell, Value: from.Value, Excluded: link.Strong})
		refuted := link.Strong && told(from, "is not")
		switch {
		case !p.Clash(from, to):
			t.Fatalf("%+v joins strangers", link)
		case !followed && !refuted:
			t.Fatalf("%+v: nothing leads to %+v", d, link)
		case link.Strong && !told(to, "is"):
			t.Fatalf("%q does not tell %+v", d.Sentence, link)
		}
		known = append(known, trace.Fact{Cell: to.Cell, Value: to.Value, Excluded: !link.Strong})
	}
	if len(d.Links) == 0 && d.Technique != technique.NestedForcingChain {
		t.Fatalf("%+v has no links", d)
	}
}

// onlyOnPaths are the techniques that random positions seldom or never call for.
var onlyOnPaths = []trace.Technique{
	technique.FullHouse, technique.CellForcingChain, technique.DynamicForcingChain, technique.NestedForcingChain,
}

// rare techniques need more positions than these, which package pattern's tests give them.
var rare = []trace.Technique{technique.BUG, technique.UniqueLoop}

func TestEveryStepIsTrueAndFollowsFromItsGrounds(t *testing.T) {
	met := map[trace.Technique]bool{}
	for _, kind := range []struct{ height, width, puzzles int }{
		{2, 2, 3}, {1, 5, 5}, {5, 1, 5}, {2, 3, 20}, {3, 2, 20}, {2, 4, 10}, {3, 3, 30}, {3, 4, 1}, {4, 4, 1},
	} {
		shape := board.Shape{BoxHeight: kind.height, BoxWidth: kind.width}
		// The givens do not matter here, since no technique looks at a filled cell.
		c := &ladder.Climber{Puzzle: testboard.Blank(shape), Unique: always}
		for p, solution := range patterntest.Positions(t, testboard.Rand(5), shape, kind.puzzles) {
			for _, name := range technique.All {
				// The deep techniques are too slow to ask for everywhere.
				if name == technique.DynamicForcingChain || name == technique.NestedForcingChain {
					continue
				}
				for _, step := range c.Every(p, name, 4) {
					check(t, c, p, step, solution)
					met[name] = true
				}
			}
		}
	}
	for _, name := range technique.All {
		if ladder.Knows(name) && !met[name] && !slices.Contains(onlyOnPaths, name) && !slices.Contains(rare, name) {
			t.Errorf("no position called for %s", name)
		}
	}
}

func TestTheEasiestStepsSolveEvenAnExtremePuzzle(t *testing.T) {
	met := map[trace.Technique]bool{}
	solve := func(puzzle board.Board, solution []uint8) {
		c, p := &ladder.Climber{Puzzle: puzzle, Unique: always}, patterntest.Start(t, puzzle)
		for !p.Solved() {
			step := c.Easiest(p)
			if step == nil {
				t.Fatalf("there is no step in %v", p.Values())
			}
			check(t, c, p, step, solution)
			met[step.Technique()] = true
			p.Apply(step.Conclude(p, nil))
		}
	}
	extreme := testboard.Line(testboard.Hard)
	solve(extreme, testboard.Solutions(extreme, 1)[0])
	r := testboard.Rand(7)
	for range 60 {
		solve(patterntest.Puzzle(t, r, board.Squarest(9)))
	}
	for _, name := range onlyOnPaths {
		if !met[name] {
			t.Errorf("no puzzle called for %s", name)
		}
	}
}

// A rectangle whose cells have lost candidates is deadly only if the puzzle
// would allow them. Here the lost ones are the puzzle's own pencil marks.
func TestPencilMarksOfThePuzzleMakeNoRectangleDeadly(t *testing.T) {
	steps := 0
	r := testboard.Rand(6)
	for range 300 {
		shape := board.Squarest(6)
		solution := testboard.Full(r, shape).Cells
		puzzle := testboard.Blank(shape)
		for _, value := range solution {
			puzzle.Marks = append(puzzle.Marks, board.Only(value)|board.Only(uint8(1+r.IntN(6)))|board.Only(uint8(1+r.IntN(6))))
		}
		if len(testboard.Solutions(puzzle, 2)) > 1 {
			continue
		}
		c, p := &ladder.Climber{Puzzle: puzzle, Unique: always}, patterntest.Start(t, puzzle)
		for _, name := range []trace.Technique{technique.UniqueRectangle, technique.HiddenRectangle} {
			for _, step := range c.Every(p, name, 20) {
				check(t, c, p, step, solution)
				steps++
			}
		}
	}
	if steps == 0 {
		t.Error("no puzzle had a rectangle")
	}
}
