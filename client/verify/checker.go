package verify

import (
	"cmp"
	"errors"
	"fmt"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
	"github.com/sudokutrace/sudokutrace/internal/packed"
	"github.com/sudokutrace/sudokutrace/internal/tracefile"
)

// A checker is the state of a search, as far as its trace has been confirmed.
type checker struct {
	*board
	// levels has the level with no guess, and then one for each open guess.
	levels  []level
	counted counted
	nogoods nogoods
	// equations are all that the trace has stated, and termsKept is their size.
	equations []*equation
	termsKept int
	// citations are the steps under the open guesses that cited a rule or an equation.
	citations []citation

	verdict  Verdict
	totals   totals
	restarts uint64
	// justSolved is set if the latest event was a solution.
	justSolved bool
	// retreating is set from a nogood or a restart to the next step forward.
	// Only then may a guess be taken back that was not refuted.
	retreating bool
	// assumedUnique is set once a deduction has assumed that there is one solution.
	assumedUnique bool
	ended         bool

	unpacker packed.Decoder
	// cells and sources are scratch for the lists of one event.
	cells, sources []cell
}

func (c *checker) receive(message *sudokuv1.SolveStreamResponse) error {
	started, steps, result := message.GetStarted(), message.GetSteps(), message.GetResult()
	switch {
	case c.ended:
		return &Fault{Reason: "the trace goes on after its result"}
	case started != nil:
		return c.start(started)
	case steps == nil && result == nil:
		return &Fault{Reason: `a message is none of "started", "steps" and "result"`}
	case c.board == nil && result != nil:
		return tracefile.ErrAnswer
	case c.board == nil:
		return fmt.Errorf(`%w: it lacks the "started" message, which states the puzzle`, ErrStartsLate)
	case steps != nil:
		return c.follow(steps)
	}
	return c.end(result)
}

func (c *checker) start(started *sudokuv1.Started) (err error) {
	if c.board != nil {
		return &Fault{Reason: "the trace starts a second time"}
	}
	if err = requireAllKnown(started); err == nil {
		c.board, err = newBoard(started)
	}
	if err != nil {
		return &Fault{Reason: "the puzzle: " + err.Error()}
	}
	c.verdict.Started, c.levels = started, []level{{}}
	if detail := started.GetDetail(); detail != sudokuv1.Detail_DETAIL_FULL {
		return fmt.Errorf("%w: it has %v, and only DETAIL_FULL shows every step", ErrTooCoarse, detail)
	}
	return nil
}

func (c *checker) follow(steps *sudokuv1.Steps) error {
	events, err := c.eventsOf(steps)
	if err != nil {
		return &Fault{Reason: fmt.Sprintf("the batch after event %d: %v", c.verdict.Events, err)}
	}
	for _, e := range events {
		sequence := c.verdict.Events + 1
		if sequence == 1 && e.GetSequence() > 1 {
			return fmt.Errorf("%w: its first event is number %d", ErrStartsLate, e.GetSequence())
		}
		if err := c.step(e, sequence); err != nil {
			return &Fault{Sequence: sequence, Reason: err.Error()}
		}
		c.verdict.Events, c.verdict.Solutions = sequence, c.counted.count
		c.verdict.AssumesUnique = c.assumedUnique
		c.verdict.Exhausted = c.levels[0].closed && !c.assumedUnique
	}
	if steps.GetStats() == nil {
		return nil
	}
	if err := c.totals.compare(steps.GetStats(), mayRunAhead); err != nil {
		return &Fault{Reason: fmt.Sprintf("the totals after event %d: %v", c.verdict.Events, err)}
	}
	return nil
}

// eventsOf returns the events of a batch in either form, and leaves it unchanged.
func (c *checker) eventsOf(steps *sudokuv1.Steps) ([]*sudokuv1.Event, error) {
	unpacked := sudokuv1.Steps{Events: steps.GetEvents(), PackedEvents: steps.GetPackedEvents()}
	err := cmp.Or(requireKnown(steps), c.unpacker.Unpack(&unpacked))
	return unpacked.GetEvents(), err
}

func (c *checker) step(e *sudokuv1.Event, sequence uint64) error {
	if e.GetSequence() != sequence {
		return fmt.Errorf("it is missing, and event %d stands in its place", e.GetSequence())
	}
	if err := requireKnown(e); err != nil {
		return err
	}
	if err := c.apply(e); err != nil {
		return err
	}
	if int64(e.GetDepth()) != int64(c.depth()) {
		return fmt.Errorf("its depth is given as %d, but is %d", e.GetDepth(), c.depth())
	}
	c.justSolved = e.GetSolution() != nil
	if e.GetBacktrack() == nil && e.GetForget() == nil {
		c.retreating = e.GetNogood() != nil || e.GetRestart() != nil
	}
	return nil
}

func (c *checker) apply(e *sudokuv1.Event) error {
	switch event.KindOf(e) {
	case event.Assignment:
		return c.assignment(e.GetAssignment())
	case event.Propagation:
		return c.propagation(e.GetPropagation())
	case event.Contradiction:
		return c.contradiction(e.GetContradiction())
	case event.Backtrack:
		return c.backtrack(e.GetBacktrack())
	case event.Solution:
		return c.solution(e.GetSolution())
	case event.Nogood:
		return c.learn(e.GetNogood())
	case event.Restart:
		c.restarts++
		return numbered("restart", e.GetRestart().GetNumber(), c.restarts)
	case event.Forget:
		return c.forget(e.GetForget())
	case event.Deduction:
		return c.deduction(e.GetDeduction())
	case event.Equation:
		return c.equate(e.GetEquation())
	case event.Unknown:
	}
	return errors.New("it is of no known kind")
}

func numbered(noun string, number, due uint64) error {
	if number != due {
		return fmt.Errorf("%s %d is numbered %d", noun, due, number)
	}
	return nil
}
