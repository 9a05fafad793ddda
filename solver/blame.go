package solver

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// compileWork is charged for compiling a variant, which makes the run look at its clock.
const compileWork = 1_000_000

// A blame narrows down why a variant has no solution. A clue is the index of a cell
// with a given or, counting on from the last cell, that of a rule.
type blame struct {
	run   *search.Run
	board board.Board
	// Together these clues cannot hold. The needed ones can once any one is dropped.
	needed, suspects []int
}

// blameVariant returns givens and rules of an unsolvable variant that cannot all hold,
// though they can once any one is dropped. It returns none if the run stops first.
func blameVariant(run *search.Run, b board.Board) (givens []board.Cell, rules []int) {
	bl := blame{run: run, board: b}
	for clue := range len(b.Cells) + len(b.Rules) {
		if clue >= len(b.Cells) || b.Cells[clue] != 0 {
			bl.suspects = append(bl.suspects, clue)
		}
	}
	for work := int64(firstRoundWork); len(bl.suspects) > 0; work *= roundGrowth {
		// Most clues are innocent, so they are dropped many at a time at first.
		for size := len(bl.suspects); size > 0; size /= 2 {
			bl.dropEach(size, work)
		}
		if run.Stopped() {
			return nil, nil
		}
	}
	slices.Sort(bl.needed)
	for _, clue := range bl.needed {
		if clue < len(b.Cells) {
			givens = append(givens, board.Cell(clue))
		} else {
			rules = append(rules, clue-len(b.Cells)+1)
		}
	}
	return givens, rules
}

// dropEach drops each run of so many suspects without which there is still no solution.
func (bl *blame) dropEach(size int, work int64) {
	for from := 0; from < len(bl.suspects) && !bl.run.Stopped(); {
		others := slices.Delete(slices.Clone(bl.suspects), from, min(from+size, len(bl.suspects)))
		found, complete := bl.run.Probe(1, work, func() { searchModel(bl.run, bl.modelOf(slices.Concat(bl.needed, others))) })
		switch {
		case complete && found.Count == 0:
			bl.suspects = others
		case complete && size == 1:
			bl.needed, bl.suspects = append(bl.needed, bl.suspects[from]), others
		default:
			from += size
		}
	}
}

// modelOf compiles the puzzle that has only some of the clues.
func (bl *blame) modelOf(clues []int) model.Model {
	b, dropped := bl.board, map[int]bool{}
	b.Cells, b.Marks = make([]uint8, len(b.Cells)), slices.Clone(b.Marks)
	for cell := range b.Marks {
		if bl.board.Cells[cell] != 0 {
			b.Marks[cell] = board.UpTo(b.Shape.Side())
		}
	}
	for i := range b.Rules {
		dropped[i] = true
	}
	for _, clue := range clues {
		if clue < len(b.Cells) {
			b.Cells[clue] = bl.board.Cells[clue]
		} else {
			dropped[clue-len(b.Cells)] = false
		}
	}
	bl.run.Work(compileWork)
	return model.CompileWithout(b, dropped)
}
