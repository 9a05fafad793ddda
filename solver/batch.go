package solver

import (
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// An Answer is what [Solve] returns for one board of a batch.
type Answer struct {
	Result
	Err error
}

// SolveBatch solves many boards on all cores, and answers in the same order.
// Each board has budgets of its own, and a bad one fails only its own answer.
// The error is the context's, or that of [Options.Yield].
func SolveBatch(ctx context.Context, boards []board.Board, opts Options) ([]Answer, error) {
	answers := make([]Answer, len(boards))
	var next atomic.Int64
	var workers errgroup.Group
	for range min(runtime.GOMAXPROCS(0), len(boards)) {
		workers.Go(func() error {
			for i := next.Add(1) - 1; i < int64(len(boards)) && ctx.Err() == nil; i = next.Add(1) - 1 {
				if answers[i].Err = validate(boards[i], opts); answers[i].Err != nil {
					continue
				}
				var err error
				if answers[i].Result, err = Solve(ctx, boards[i], opts); err != nil {
					return err
				}
			}
			return ctx.Err()
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	return answers, nil
}
