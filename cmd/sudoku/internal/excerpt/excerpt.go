// Package excerpt cuts from a saved trace what a server would have sent for a
// request's detail, after_sequence and max_events.
package excerpt

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
	"github.com/sudokutrace/sudokutrace/internal/tracefile"
)

type message = sudokuv1.SolveStreamResponse

// Of yields the excerpt, whose last message is a result unless there is an error.
// It changes the messages of the saved trace.
func Of(saved tracefile.Messages, request *sudokuv1.SolveStreamRequest) tracefile.Messages {
	return func(yield func(*message, error) bool) {
		c := cutter{request: request}
		for next, err := range saved {
			var parts []*message
			if err == nil {
				parts, err = c.cut(next)
			}
			if err != nil {
				yield(nil, err)
				return
			}
			for _, part := range parts {
				if wantsMore := yield(part, nil); !wantsMore || part.GetResult() != nil {
					return
				}
			}
		}
		yield(nil, fmt.Errorf("%w: it ends without a result", tracefile.ErrCutShort))
	}
}

type cutter struct {
	request *sudokuv1.SolveStreamRequest
	// detail is that of the excerpt. It is unspecified until the trace has started.
	detail sudokuv1.Detail
	shown  uint64
	// tally is nil unless max_events may end the excerpt early.
	tally *tally
	// stopped is set once it has.
	stopped bool
}

// cut returns what the excerpt has in place of a message.
func (c *cutter) cut(m *message) ([]*message, error) {
	switch hasStarted := c.detail != sudokuv1.Detail_DETAIL_UNSPECIFIED; {
	case !hasStarted && m.GetResult() != nil:
		return nil, tracefile.ErrAnswer
	case hasStarted == (m.GetStarted() != nil):
		return nil, errors.New(`a trace must have one "started" message, and begin with it`)
	case !hasStarted:
		return []*message{m}, c.start(m.GetStarted())
	case c.stopped && m.GetResult() != nil:
		return []*message{c.tally.result(m.GetResult())}, nil
	case c.stopped:
		return nil, nil
	case m.GetResult() != nil:
		return []*message{m}, nil
	}
	return c.cutSteps(m)
}

func (c *cutter) start(started *sudokuv1.Started) (err error) {
	saved := cmp.Or(started.GetDetail(), sudokuv1.Detail_DETAIL_FULL)
	c.detail = cmp.Or(c.request.GetDetail(), saved)
	if c.detail > saved {
		return fmt.Errorf("it was saved with %v, and cannot show %v", saved, c.detail)
	}
	if c.request.GetMaxEvents() > 0 {
		c.tally, err = newTally(started)
	}
	started.Detail = c.detail
	return err
}

func (c *cutter) cutSteps(m *message) (parts []*message, err error) {
	steps := m.GetSteps()
	events := steps.GetEvents()
	if c.tally != nil {
		if events, err = c.takeUpToLimit(steps); err != nil {
			return nil, err
		}
	}
	steps.Events = slices.DeleteFunc(events, func(e *sudokuv1.Event) bool { return !c.shows(e) })
	if len(steps.GetEvents()) > 0 {
		parts = append(parts, m)
	}
	// The first solution is spelt out in the saved result, so if there was one the
	// rest of the file has to be read.
	if c.stopped && c.tally.solutions == 0 {
		parts = append(parts, c.tally.result(nil))
	}
	return parts, nil
}

// takeUpToLimit returns a batch's events as far as max_events allows.
func (c *cutter) takeUpToLimit(steps *sudokuv1.Steps) ([]*sudokuv1.Event, error) {
	events := steps.GetEvents()
	for i, e := range events {
		if c.shown == c.request.GetMaxEvents() {
			c.stopped, steps.Stats = true, c.tally.stats()
			return events[:i], nil
		}
		if err := c.tally.add(e, steps.GetStats()); err != nil {
			return nil, err
		}
		if c.shows(e) {
			c.shown++
		}
	}
	return events, nil
}

func (c *cutter) shows(e *sudokuv1.Event) bool {
	return e.GetSequence() > c.request.GetAfterSequence() && event.LeastDetail(e) <= c.detail
}
