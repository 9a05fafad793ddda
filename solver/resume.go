package solver

import (
	"context"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/internal/token"
)

// resumeTrace is [Trace] from the tracer's token on.
func resumeTrace(ctx context.Context, b board.Board, opts Options, tracer Tracer) (Result, error) {
	m := model.Compile(b)
	codec := token.NewCodec(m, opts.ValueOrder, Revision)
	t, err := codec.Decode(tracer.Resume)
	if err != nil {
		return Result{}, tokenErrorf("%v", err)
	}
	if err := checkToken(t, opts, tracer.After); err != nil {
		return Result{}, err
	}
	strategy := Strategy(t.Strategy)
	recorder := tracer.recorder()
	if tracer.Checkpoint != nil {
		recorder.Checkpoint = tokenWriter(codec, t, opts, tracer.Checkpoint)
	}
	run := search.NewRun(ctx, opts.goal(), nil)
	err = dfs.Resume(run, m, inferences[strategy], t.Path, func() {
		run.Resume(t.Checkpoint, recorder, func() error { return tracer.start(strategy) })
	})
	if err != nil {
		return Result{}, tokenErrorf("does not fit the puzzle: %v", err)
	}
	return finish(ctx, run, b, opts)
}

// checkToken returns an error unless a search with these options, left to run,
// would come to the token's position and have the token's findings there.
func checkToken(t token.Token, opts Options, after uint64) error {
	strategy := Strategy(t.Strategy)
	_, isDepthFirst := inferences[strategy]
	switch {
	case !isDepthFirst:
		return tokenErrorf("names a strategy that has no tokens")
	case opts.Strategy != Auto && opts.Strategy != strategy:
		return tokenErrorf("is for the strategy %v, not %v", strategy, opts.Strategy)
	case opts.Strategy == Auto && (strategy != HiddenSingles || t.TrialSolutions == 0):
		return tokenErrorf("is for the strategy %v, which must be named again", strategy)
	case opts.Strategy == Auto && t.TrialSolutions != trialSolutions(opts):
		return tokenErrorf("is for another number of solutions, for which auto chose %v: name that strategy", strategy)
	case after < t.Sequence:
		return tokenErrorf("goes on after event %d, but the events after %d were asked for", t.Sequence, after)
	case opts.MaxGuesses > 0 && t.Guesses > opts.MaxGuesses:
		return tokenErrorf("lies at guess %d, beyond the limit of %d", t.Guesses, opts.MaxGuesses)
	case t.Count >= opts.goal().MaxSolutions:
		return tokenErrorf("lies after solution %d, but the search is to stop at solution %d", t.Count, opts.goal().MaxSolutions)
	case !holdsFindings(t.Checkpoint, opts):
		return tokenErrorf("holds only the first of %d solutions, so they cannot be listed", t.Count)
	}
	return nil
}

// holdsFindings reports whether a checkpoint has every solution so far that the
// result is to have.
func holdsFindings(c search.Checkpoint, opts Options) bool {
	return !opts.ListSolutions || c.Count <= 1
}

// tokenWriter returns a function that delivers each checkpoint as a token with
// the strategy of template, or as none.
func tokenWriter(codec *token.Codec, template token.Token, opts Options, deliver func([]byte)) func(search.Checkpoint) {
	var buffer []byte
	return func(c search.Checkpoint) {
		buffer = buffer[:0]
		if len(c.Path) > 0 && holdsFindings(c, opts) {
			template.Checkpoint = c
			buffer = codec.Encode(buffer, template)
		}
		deliver(buffer)
	}
}

func tokenErrorf(format string, args ...any) error {
	return optionErrorf("Resume", "the resume token "+format, args...)
}
