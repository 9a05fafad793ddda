package generate

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/fill"
	"github.com/sudokutrace/sudokutrace/solver/internal/lanes"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// A batch is some consecutive drafts, and what came of them.
type batch struct {
	// after is the number of the draft before the first.
	after uint64
	size  int
	// judged counts the drafts that were finished, from the first on, and puzzles
	// has those of them that fit the request.
	judged  int
	puzzles []Puzzle
}

// work finishes the drafts of a batch in order, until it has the puzzles wanted.
func (p *plan) work(c *clock, b *batch, wanted int) (err error) {
	var digs []*dig
	if p.inLanes() {
		if digs, err = p.digInLanes(c, b); err != nil {
			return err
		}
	}
	for ; b.judged < b.size && len(b.puzzles) < wanted; b.judged++ {
		draft := b.after + uint64(b.judged) + 1
		var d *dig
		if digs != nil {
			d = digs[b.judged]
		} else if d, err = p.digAlone(c, draft); err != nil {
			return err
		}
		puzzle, err := p.accept(c, d)
		if err != nil {
			return err
		}
		if puzzle != nil {
			puzzle.Draft = draft
			b.puzzles = append(b.puzzles, *puzzle)
		}
	}
	return nil
}

// inLanes reports whether the vector engine can dig the drafts, 32 at a time.
func (p *plan) inLanes() bool { return p.Pattern == nil && !p.guided && lanes.Fits(&p.base) }

func (p *plan) digInLanes(c *clock, b *batch) ([]*dig, error) {
	digs := make([]*dig, b.size)
	for i := range digs {
		var err error
		if digs[i], err = p.startDig(c, b.after+uint64(i)+1); err != nil {
			return nil, err
		}
	}
	_, err := c.run(search.NoWorkLimit, func(run *search.Run) {
		lanes.Probe(run, digs)
		if p.demands.minER > hardestInLanes {
			markTooEasy(run, digs)
		}
	})
	return digs, err
}

// hardestInLanes is the ER of a hidden triple, which is the most that the lanes can
// see without a guess.
const hardestInLanes = 4.0

// markTooEasy finds the puzzles that the lanes solve without a guess. They are over
// half of all, and this is far quicker than to rate them.
func markTooEasy(run *search.Run, digs []*dig) {
	jobs, taken := make([]lanes.Job, len(digs)), 0
	lanes.SolveEach(run, func() *lanes.Job {
		if taken == len(jobs) {
			return nil
		}
		job := &jobs[taken]
		job.Board = &board.Board{Shape: nineByNine, Cells: digs[taken].cells}
		taken++
		return job
	})
	for i := range jobs {
		digs[i].tooEasy = jobs[i].Decided && jobs[i].Guesses == 0
	}
}

// startDig draws a draft's solution, and the order in which its givens are tried.
func (p *plan) startDig(c *clock, draft uint64) (*dig, error) {
	r := fill.NewRandom(p.Seed, draft)
	solution, err := p.drawSolution(c, &r)
	if err != nil {
		return nil, err
	}
	orbits := slices.Clone(p.orbits)
	fill.Shuffle(&r, orbits)
	return &dig{cells: slices.Clone(solution), solution: solution, untried: orbits, spare: len(solution) - p.floor, minimal: true}, c.check()
}

func (p *plan) digAlone(c *clock, draft uint64) (*dig, error) {
	d, err := p.startDig(c, draft)
	if err != nil {
		return nil, err
	}
	var tests []test
	// A pattern with one solution needs no givens, which a search might be slow to see.
	if !p.hasAllSolutions || len(p.solutions) > 1 {
		tests = append(tests, uniqueness(c, p.base))
	}
	if p.guided {
		tests = append(tests, p.demands.guide(c))
	}
	return d, d.finish(p.base, tests...)
}

// accept returns the puzzle of a finished dig, or nil if it does not fit the request.
func (p *plan) accept(c *clock, d *dig) (*Puzzle, error) {
	if givens := countGivens(d.cells); d.tooEasy || givens < p.MinGivens || givens > p.MaxGivens {
		return nil, nil
	}
	puzzle := &Puzzle{Board: p.base, Solution: d.solution, Minimal: d.minimal}
	puzzle.Board.Cells = d.cells
	if !p.Rate {
		return puzzle, nil
	}
	var err error
	if puzzle.Rating, err = p.demands.judge(c, puzzle.Board); puzzle.Rating == nil {
		return nil, err
	}
	return puzzle, nil
}
