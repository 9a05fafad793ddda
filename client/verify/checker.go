package verify

import (
	"errors"
	"fmt"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A checker is the state of a search, as far as its trace has been confirmed.
type checker struct {
	*board
	// levels has the level with no guess, and then one for each open guess.
	levels  []level
	counted counted
	nogoods nogoods

	verdict  Verdict
	totals   totals
	restarts uint64
	// justSolved is set if the latest event was a solution.
	justSolved bool
	// retreating is set from a nogood or a restart to the next step forward.
	// Only then may a guess be taken back that was not refuted.
	retreating bool
	ended      bool
}

// Solve's answer has the same JSON as the last message of a trace.
var errAnswer = errors.New("not a trace, but an answer without its steps: save SolveStream, or 'sudoku trace --json'")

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
		return errAnswer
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
	if err := requireKnown(steps); err != nil {
		return &Fault{Reason: fmt.Sprintf("the batch after event %d: %v", c.verdict.Events, err)}
	}
	for _, event := range steps.GetEvents() {
		sequence := c.verdict.Events + 1
		if sequence == 1 && event.GetSequence() > 1 {
			return fmt.Errorf("%w: its first event is number %d", ErrStartsLate, event.GetSequence())
		}
		if err := c.step(event, sequence); err != nil {
			return &Fault{Sequence: sequence, Reason: err.Error()}
		}
		c.verdict.Events, c.verdict.Solutions, c.verdict.Exhausted = sequence, c.counted.count, c.levels[0].closed
	}
	if steps.GetStats() == nil {
		return nil
	}
	if err := c.totals.compare(steps.GetStats(), mayRunAhead); err != nil {
		return &Fault{Reason: fmt.Sprintf("the totals after event %d: %v", c.verdict.Events, err)}
	}
	return nil
}

func (c *checker) step(event *sudokuv1.Event, sequence uint64) error {
	if event.GetSequence() != sequence {
		return fmt.Errorf("it is missing, and event %d stands in its place", event.GetSequence())
	}
	if err := requireKnown(event); err != nil {
		return err
	}
	if err := c.apply(event); err != nil {
		return err
	}
	if int64(event.GetDepth()) != int64(c.depth()) {
		return fmt.Errorf("its depth is given as %d, but is %d", event.GetDepth(), c.depth())
	}
	c.justSolved = event.GetSolution() != nil
	if event.GetBacktrack() == nil && event.GetForget() == nil {
		c.retreating = event.GetNogood() != nil || event.GetRestart() != nil
	}
	return nil
}

func (c *checker) apply(event *sudokuv1.Event) error {
	switch kind := event.GetKind().(type) {
	case *sudokuv1.Event_Assignment:
		return c.assignment(kind.Assignment)
	case *sudokuv1.Event_Propagation:
		return c.propagation(kind.Propagation)
	case *sudokuv1.Event_Contradiction:
		return c.contradiction(kind.Contradiction)
	case *sudokuv1.Event_Backtrack:
		return c.backtrack(kind.Backtrack)
	case *sudokuv1.Event_Solution:
		return c.solution(kind.Solution)
	case *sudokuv1.Event_Nogood:
		return c.learn(kind.Nogood)
	case *sudokuv1.Event_Restart:
		c.restarts++
		return numbered("restart", kind.Restart.GetNumber(), c.restarts)
	case *sudokuv1.Event_Forget:
		return c.forget(kind.Forget)
	}
	return errors.New("it is of no known kind")
}

func numbered(noun string, number, due uint64) error {
	if number != due {
		return fmt.Errorf("%s %d is numbered %d", noun, due, number)
	}
	return nil
}
