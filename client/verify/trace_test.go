package verify

import (
	"fmt"
	"iter"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/client/replay"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/internal/variant"
	puzzles "github.com/sudokutrace/sudokutrace/solver/board"
)

type (
	traceEvent = sudokuv1.Event
	message    = sudokuv1.SolveStreamResponse
)

const (
	learning = sudokuv1.Strategy_STRATEGY_LEARNING
	// everySolution is a max_solutions that no test reaches.
	everySolution = 1 << 40
)

// A trace is held whole, so that a test can alter it.
type trace struct {
	started *sudokuv1.Started
	events  []*traceEvent
	result  *sudokuv1.Result
}

func gridRequest(b puzzles.Board, strategy sudokuv1.Strategy, maxSolutions uint64) *sudokuv1.SolveStreamRequest {
	return &sudokuv1.SolveStreamRequest{
		Input:   &sudokuv1.SolveStreamRequest_Grid{Grid: testserver.Grid(b)},
		Options: &sudokuv1.Options{Strategy: strategy, MaxSolutions: maxSolutions},
	}
}

func textRequest(puzzle string, strategy sudokuv1.Strategy, maxSolutions uint64) *sudokuv1.SolveStreamRequest {
	return &sudokuv1.SolveStreamRequest{
		Input:   &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: puzzle},
		Options: &sudokuv1.Options{Strategy: strategy, MaxSolutions: maxSolutions},
	}
}

func record(t testing.TB, service *client.Client, req *sudokuv1.SolveStreamRequest) trace {
	t.Helper()
	var tr trace
	for m, err := range service.SolveStream(t.Context(), req) {
		if err != nil {
			t.Fatal(err)
		}
		if m.GetStarted() != nil {
			tr.started = m.GetStarted()
		}
		tr.events, tr.result = append(tr.events, m.GetSteps().GetEvents()...), m.GetResult()
	}
	return tr
}

func (tr trace) messages() []*message {
	messages := []*message{
		{Kind: &sudokuv1.SolveStreamResponse_Started{Started: tr.started}},
		{Kind: &sudokuv1.SolveStreamResponse_Steps{Steps: &sudokuv1.Steps{Events: tr.events}}},
	}
	if tr.result != nil {
		messages = append(messages, &message{Kind: &sudokuv1.SolveStreamResponse_Result{Result: tr.result}})
	}
	return messages
}

func stream(messages ...*message) iter.Seq2[*message, error] {
	return func(yield func(*message, error) bool) {
		for _, m := range messages {
			if !yield(m, nil) {
				return
			}
		}
	}
}

// check checks the trace in both forms, so that every test of a forgery covers both.
func (tr trace) check() (Verdict, error) {
	messages := tr.messages()
	verdict, err := Check(stream(messages...))

	var encoder packed.Encoder
	inBlocks := messages[:1:1]
	for events := range slices.Chunk(tr.events, 1000) {
		grid := variant.GridOf(tr.started)
		encoder.Begin(int(grid.GetBoxHeight() * grid.GetBoxWidth()))
		for _, e := range events {
			if hasUnknownField(e) || encoder.Append(e) != nil {
				return verdict, err // Packing drops what this version does not know.
			}
		}
		inBlocks = append(inBlocks, &message{Kind: &sudokuv1.SolveStreamResponse_Steps{Steps: &sudokuv1.Steps{PackedEvents: slices.Clone(encoder.Block())}}})
	}
	if verdictPacked, errPacked := Check(stream(append(inBlocks, messages[2:]...)...)); verdictPacked != verdict || fmt.Sprint(errPacked) != fmt.Sprint(err) {
		panic(fmt.Sprintf("readable: %+v, %v\npacked: %+v, %v", verdict, err, verdictPacked, errPacked))
	}
	return verdict, err
}

func hasUnknownField(e *traceEvent) bool { return len(e.ProtoReflect().GetUnknown()) > 0 }

func depthChange(e *traceEvent) int {
	switch {
	case e.GetAssignment().GetCause() == sudokuv1.Cause_CAUSE_GUESS:
		return 1
	case e.GetBacktrack() != nil:
		return -1
	}
	return 0
}

// renumbered returns the events with the sequence numbers and depths that fit.
func renumbered(events []*traceEvent) []*traceEvent {
	fitted, depth := make([]*traceEvent, len(events)), 0
	for i, e := range events {
		depth += depthChange(e)
		fitted[i] = &traceEvent{Sequence: uint64(i + 1), Depth: uint32(depth), Kind: e.GetKind()}
	}
	return fitted
}

// audit fails the test unless the events that a verdict confirms, and the verdict
// itself, are true of a puzzle with these solutions. It reads no event's reason.
func audit(t *testing.T, tr trace, verdict Verdict, solutions [][]uint8) {
	t.Helper()
	b, err := replay.New(tr.started)
	if err != nil {
		t.Fatal(err)
	}
	remaining, side := slices.Clone(solutions), b.Side()
	in := func(solution []uint8, at *sudokuv1.Cell) uint32 {
		return uint32(solution[int(at.GetRow()-1)*side+int(at.GetColumn()-1)])
	}
	for _, e := range tr.events[:verdict.Events] {
		if err := b.Apply(e); err != nil {
			t.Fatalf("accepted, but cannot be replayed: %v", err)
		}
		if e.GetSolution() != nil {
			var shown []uint8
			for i := range side * side {
				shown = append(shown, uint8(b.Value(i/side+1, i%side+1)))
			}
			i := slices.IndexFunc(remaining, func(s []uint8) bool { return slices.Equal(s, shown) })
			if i < 0 {
				t.Fatalf("accepted %v, but %v is no new solution", e, shown)
			}
			remaining = slices.Delete(remaining, i, i+1)
		}
		guesses := b.Guesses()
		for _, s := range remaining {
			guessed := !slices.ContainsFunc(guesses, func(a *sudokuv1.Assignment) bool { return in(s, a.GetCell()) != a.GetValue() })
			if losesSolution(e, guessed, func(at *sudokuv1.Cell) uint32 { return in(s, at) }) {
				t.Fatalf("accepted %v, which loses the solution %v", e, s)
			}
		}
	}
	if found := len(solutions) - len(remaining); verdict.Solutions != uint64(found) || verdict.Exhausted && len(remaining) > 0 {
		t.Fatalf("the verdict is %d solutions, exhausted %t; the trace has %d of %d", verdict.Solutions, verdict.Exhausted, found, len(solutions))
	}
}

// losesSolution reports whether an event is false of a solution yet to be found.
func losesSolution(e *traceEvent, agreesWithGuesses bool, valueAt func(*sudokuv1.Cell) uint32) bool {
	isFalse := func(f *sudokuv1.Fact) bool { return (valueAt(f.GetCell()) == f.GetValue()) == f.GetExcluded() }
	switch a, p := e.GetAssignment(), e.GetPropagation(); {
	case e.GetNogood() != nil:
		return !slices.ContainsFunc(e.GetNogood().GetFacts(), isFalse)
	case !agreesWithGuesses:
		return false
	case a != nil:
		return valueAt(a.GetCell()) != a.GetValue()
	case e.GetDeduction() != nil:
		return slices.ContainsFunc(e.GetDeduction().GetConclusions(), isFalse)
	case p != nil:
		return slices.ContainsFunc(p.GetCells(), func(at *sudokuv1.Cell) bool { return slices.Contains(p.GetValues(), valueAt(at)) })
	}
	return e.GetContradiction() != nil
}
