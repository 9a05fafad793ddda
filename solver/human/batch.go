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
	err := search.RunEach(ctx, len(boards), opts.Yield, func(ctx context.Context, i int) (took time.Duration, err error) {
		start := time.Now()
		answers[i].Err = boards[i].ValidateClassic("rating")
		if answers[i].Err == nil {
			answers[i].Rating, err = Rate(ctx, boards[i], opts)
		}
		return time.Since(start), err
	})
	if err != nil {
		return nil, err
	}
	return answers, nil
}
