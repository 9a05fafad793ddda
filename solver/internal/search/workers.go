package search

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

// RunWorkers has up to the given number of workers, one a core, take the indexes
// below n in turn. A worker's error ends them all, and its panic is the caller's.
func RunWorkers(ctx context.Context, n, workers int, work func(ctx context.Context, next func() (int, bool)) error) error {
	var taken atomic.Int64
	next := func() (int, bool) {
		i := int(taken.Add(1)) - 1
		return i, i < n
	}
	workers = min(workers, runtime.GOMAXPROCS(0))
	if workers <= 1 {
		return work(ctx, next)
	}
	group, ctx := errgroup.WithContext(ctx)
	for range workers {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = workerPanic{cause, debug.Stack()}
				}
			}()
			return work(ctx, next)
		})
	}
	err := group.Wait()
	if caught, ok := errors.AsType[workerPanic](err); ok {
		panic(caught)
	}
	return err
}

// RunEach does a job for each index below n, on all cores. A job returns how long
// it searched: each may be too short to yield, though together they are long.
func RunEach(ctx context.Context, n int, yield func() error, job func(ctx context.Context, i int) (time.Duration, error)) error {
	return RunWorkers(ctx, n, n, func(ctx context.Context, next func() (int, bool)) error {
		pace := NewRun(ctx, Goal{Yield: yield}, nil)
		for i, ok := next(); ok && !pace.Stopped(); i, ok = next() {
			took, err := job(ctx, i)
			if err != nil {
				return err
			}
			pace.Work(int(took.Nanoseconds()))
		}
		return pace.Finish()
	})
}

type workerPanic struct {
	cause any
	stack []byte
}

func (p workerPanic) Error() string { return fmt.Sprintf("%v\n%s", p.cause, p.stack) }
