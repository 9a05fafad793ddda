package dfs

import (
	"fmt"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// Resume is [Search] from a checkpoint. On a run that is not traced yet, it makes
// all guesses of the checkpoint's path but the last, each as the search would. If
// the search could not have made one, it returns an error. Otherwise it calls
// arrive, even if the run has stopped on the way, and searches on from the last.
func Resume(run *search.Run, m model.Model, inference Inference, path []uint8, arrive func()) error {
	e := acquire(run, m, inference)
	err := e.replay(m.Begin(run) && e.start(), path, arrive)
	e.release()
	return err
}

// replay follows the rest of a path from the current board, which is consistent
// unless its inference failed. It then explores all that comes after the path.
func (e *engine) replay(consistent bool, path []uint8, arrive func()) error {
	switch {
	case e.run.Stopped():
		arrive()
		return nil
	case !consistent:
		return fmt.Errorf("guess %d comes after a contradiction", e.depth+1)
	case e.isFull():
		return fmt.Errorf("guess %d comes after the board is full", e.depth+1)
	}
	cell, value := e.branchingCell(), path[0]
	values := e.valuesToTry(cell)
	i := slices.Index(values, value)
	if i < 0 {
		return fmt.Errorf("guess %d is of the value %d, which its cell cannot have", e.depth+1, value)
	}
	if len(path) == 1 {
		arrive()
		e.guessEach(cell, values[i:])
		return nil
	}
	before := e.mark()
	e.depth++
	err := e.replay(e.try(cell, value), path[1:], arrive)
	if err == nil && !e.run.Stopped() {
		e.backtrack(cell, value, before)
		e.guessEach(cell, values[i+1:])
	}
	return err
}
