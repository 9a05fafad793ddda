package human

import (
	"context"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// An Answer is what [Rate] returns for one board of a batch.
type Answer struct {
	Rating
	Err error
}

// RateBatch rates many boards on all cores, and answers in the same order. Each
// board has a time limit of its own, and a bad one fails only its own answer. The
// error is the context's, or that of [Options.Yield], which several goroutines
// may call at once.
func RateBatch(ctx context.Context, boards []board.Board, opts Options) ([]Answer, error) {
	answers := make([]Answer, len(boards))
	err := search.RunWorkers(ctx, len(boards), len(boards), func(ctx context.Context, next func() (int, bool)) error {
		// Each rating may be too short to yield, though together they are long.
		pace := search.NewRun(ctx, search.Goal{Yield: opts.Yield}, nil)
		for i, ok := next(); ok && !pace.Stopped(); i, ok = next() {
			answers[i].Err = boards[i].ValidateClassic("rating")
			if answers[i].Err != nil {
				continue
			}
			start := time.Now()
			rating, err := Rate(ctx, boards[i], opts)
			if err != nil {
				return err
			}
			pace.Work(int(time.Since(start).Nanoseconds()))
			answers[i].Rating = rating
		}
		return pace.Finish()
	})
	if err != nil {
		return nil, err
	}
	return answers, nil
}
