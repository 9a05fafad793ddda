package search

import (
	"errors"
	"slices"
)

// A Checkpoint is the moment in a depth-first search just before the event of a
// guess. It has all that the rest of the search depends on, beside the puzzle.
type Checkpoint struct {
	// Sequence is that of the event before the guess.
	Sequence uint64
	// Path has the values of the open guesses, oldest first, and then that of
	// this one. Their cells follow from the strategy.
	Path []uint8
	// These are the totals, which count this guess already. Every guess that is
	// not in Path has been taken back, so the backtracks need no field.
	Guesses, Forced, Eliminations, MaxDepth uint64
	// Count is the number of solutions found, and First is the first, if any.
	Count uint64
	First []uint8
}

// MarkGuess sets the checkpoint to the guess that [Run.Guess] has just counted.
// Only an engine that can resume calls it, before the guess's [Run.Step].
func (r *Run) MarkGuess(depth int, value uint8) {
	if r.recorder != nil {
		c := &r.recorder.latest
		c.Path = append(c.Path[:depth-1], value)
		c.Sequence, c.Forced, c.Eliminations, c.Count = r.recorder.sequence, r.Forced, r.Eliminations, r.Count
	}
}

// checkpoint completes the latest one with what changes only at a guess, or never.
func (r *Run) checkpoint() Checkpoint {
	c := r.recorder.latest
	c.Guesses, c.MaxDepth = r.Guesses, uint64(r.MaxDepth)
	if c.Count > 0 {
		c.First = r.Solutions[0]
	}
	return c
}

// Resume turns an untraced run, whose engine has replayed the open guesses of a
// checkpoint, into the traced run of that moment. It calls start before any event.
func (r *Run) Resume(c Checkpoint, recorder *Recorder, start func() error) {
	if r.stop != nil && !errors.Is(r.stop, ErrTime) {
		return
	}
	r.Guesses, r.Backtracks = c.Guesses, c.Guesses-uint64(len(c.Path))
	r.Forced, r.Eliminations, r.MaxDepth = c.Forced, c.Eliminations, int(c.MaxDepth)
	r.Count = c.Count
	if c.Count > 0 {
		r.Solutions = [][]uint8{c.First}
	}
	c.Path = slices.Clone(c.Path)
	recorder.sequence, recorder.latest = c.Sequence, c
	r.attach(recorder)
	r.wait(start)
	if r.stop == nil {
		r.Guesses-- // the engine is about to count the checkpoint's guess again
	}
}
