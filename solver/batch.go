package solver

import (
	"context"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/lanes"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// boardsPerWorker is the fewest boards that are worth another core.
const boardsPerWorker = 512

// An Answer is what [Solve] returns for one board of a batch. Only its Stats
// may differ, and only under [Auto]: of a board that was searched side by side
// with others, nothing is counted but the guesses.
type Answer struct {
	Result
	Err error
}

// SolveBatch solves many boards on all cores, and answers in the same order.
// Each board has budgets of its own, and a bad one fails only its own answer.
// The error is the context's, or that of [Options.Yield].
func SolveBatch(ctx context.Context, boards []board.Board, opts Options) ([]Answer, error) {
	answers := make([]Answer, len(boards))
	open, err := solveSideBySide(ctx, boards, opts, answers)
	if err == nil {
		err = solveOneByOne(ctx, boards, opts, answers, open)
	}
	if err != nil {
		return nil, err
	}
	return answers, nil
}

// solveSideBySide gives each 9x9 board one SIMD lane of the vector engine. It
// answers those that this solves quickly, and returns the indexes of the others.
func solveSideBySide(ctx context.Context, boards []board.Board, opts Options, answers []Answer) (open []int, err error) {
	jobs := make([]lanes.Job, len(boards))
	goal := opts.goal()
	if opts.Strategy == Auto && len(opts.ValueOrder) == 0 && !opts.ListSolutions && opts.validate(lanes.Side) == nil {
		// The time limit is for each board, and the engine spends only milliseconds on one.
		goal.TimeLimit = 0
		err = search.RunWorkers(ctx, len(boards), len(boards)/boardsPerWorker, func(ctx context.Context, next func() (int, bool)) error {
			run := search.NewRun(ctx, goal, nil)
			lanes.SolveEach(run, func() *lanes.Job {
				for i, ok := next(); ok; i, ok = next() {
					if lanes.Fits(&boards[i]) {
						jobs[i].Board = &boards[i]
						return &jobs[i]
					}
				}
				return nil
			})
			return run.Finish()
		})
	}
	firsts := make([][]uint8, len(jobs))
	for i := range jobs {
		job, answer := &jobs[i], &answers[i]
		// A board without a solution may be invalid, or want explaining.
		if !job.Decided || job.Count == 0 && (opts.Explain || boards[i].Validate() != nil) {
			open = append(open, i)
			continue
		}
		answer.Count, answer.Exhausted, answer.Stats.Guesses = job.Count, job.Count < goal.MaxSolutions, job.Guesses
		if job.Count > 0 {
			firsts[i] = job.First[:]
			answer.Solutions = firsts[i : i+1 : i+1]
		}
	}
	return open, err
}

func solveOneByOne(ctx context.Context, boards []board.Board, opts Options, answers []Answer, open []int) error {
	return search.RunEach(ctx, len(open), opts.Yield, func(ctx context.Context, i int) (took time.Duration, err error) {
		b, answer := boards[open[i]], &answers[open[i]]
		answer.Err = validate(b, opts)
		if answer.Err == nil {
			answer.Result, err = solveValid(ctx, b, opts)
		}
		return answer.Stats.Time, err
	})
}
