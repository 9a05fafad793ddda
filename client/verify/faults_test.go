package verify

import (
	"errors"
	"slices"
	"strings"
	"testing"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	puzzles "github.com/sudokutrace/sudokutrace/solver/board"
)

func startedWith(b puzzles.Board, strategy sudokuv1.Strategy) *sudokuv1.Started {
	return &sudokuv1.Started{Grid: testserver.Grid(b), Strategy: strategy, Detail: sudokuv1.Detail_DETAIL_FULL}
}

func wantFault(t *testing.T, err error, sequence int, reason string) {
	t.Helper()
	if fault, ok := errors.AsType[*Fault](err); !ok || fault.Sequence != uint64(sequence) || !strings.Contains(fault.Reason, reason) {
		t.Errorf("got %v\nwant a fault at %d: %s", err, sequence, reason)
	}
}

func TestLastEventIsTheFirstAtFault(t *testing.T) {
	// The empty 2x2 board has two solutions, told apart by r1c1.
	two := startedWith(testboard.Line("...."), learning)
	depthFirst := startedWith(testboard.Line("...."), sudokuv1.Strategy_STRATEGY_BACKTRACKING)
	four := startedWith(testboard.Line("12.............."), learning)
	firstSolution := []*traceEvent{
		guess(11, 1), peer(12, 1, 11), peer(21, 1, 11), nakedSingle(12, 2), nakedSingle(21, 2), peer(22, 2, 12), nakedSingle(22, 1),
	}
	then := func(events ...*traceEvent) []*traceEvent { return slices.Concat(firstSolution, events) }

	for _, test := range []struct {
		started *sudokuv1.Started
		events  []*traceEvent
		reason  string
	}{
		{two, []*traceEvent{{}}, "no known kind"},
		{two, []*traceEvent{guess(13, 1)}, "r1c3 is not on the board"},
		{two, []*traceEvent{guess(11, 3)}, "3 is not a value from 1 to 2"},
		{four, []*traceEvent{guess(11, 1)}, "r1c1 is not blank"},
		{four, []*traceEvent{peer(13, 1, 11), guess(13, 1)}, "1 is not a candidate of r1c3"},
		{four, []*traceEvent{peer(13, 1, 11), nakedSingle(13, 3)}, "r1c3 = 3 is not forced: r1c3 could still be 2 or 4"},
		{four, []*traceEvent{hiddenSingle(13, 3, row(1))}, "in row 1, 3 still fits r1c4"},
		{four, []*traceEvent{guess(13, 4), hiddenSingle(24, 3, row(1))}, "r2c4 is not in row 1"},
		{four, []*traceEvent{hiddenSingle(13, 3, row(5))}, "no row, column or box"},

		{four, []*traceEvent{peer(33, 1, 11)}, "r1c1 does not see r3c3"},
		{four, []*traceEvent{peer(11, 1, 11)}, "r1c1 does not see r1c1"},
		{four, []*traceEvent{peer(13, 3, 11)}, "r1c1 does not hold 3"},
		{four, []*traceEvent{peer(13, 1, 11), peer(13, 1, 11)}, "r1c3 has no 1 to lose"},
		{four, []*traceEvent{strike(sudokuv1.Rule_RULE_PEER, 13, []uint32{1, 3}, nil, 11)}, "one source and one value"},
		{four, []*traceEvent{locked(23, 3, row(1), 13, 14), locked(33, 3, row(1), 13, 14)}, "r1c4 does not see r3c3"},
		{four, []*traceEvent{locked(33, 3, row(1), 13)}, "in row 1, 3 still fits r1c4"},
		{four, []*traceEvent{strike(sudokuv1.Rule_RULE_LOCKED_CANDIDATES, 21, []uint32{1, 3}, row(1), 11)}, "one value"},
		{four, []*traceEvent{preempt(13, []uint32{1, 2}, row(1), 11, 12), preempt(14, []uint32{1, 3}, row(1), 11, 13)}, "r1c3 could still be 4"},
		{four, []*traceEvent{preempt(13, []uint32{1, 3}, row(1), 11)}, "as many sources as values"},
		{four, []*traceEvent{preempt(13, []uint32{1, 3}, row(1), 11, 11)}, "r1c1 is listed twice"},
		{four, []*traceEvent{guess(23, 1), preempt(13, []uint32{1, 3}, row(1), 11, 23)}, "r2c3 is not in row 1"},

		{four, []*traceEvent{noCandidate(11)}, "r1c1 could still be 1"},
		{four, []*traceEvent{noCandidate()}, "one cell"},
		{four, []*traceEvent{noPlace(1, row(1))}, "in row 1, 1 still fits r1c1"},
		{four, []*traceEvent{duplicate(1, row(1), 11)}, "two cells"},
		{four, []*traceEvent{duplicate(1, row(1), 11, 13)}, "r1c3 does not hold 1"},
		{four, []*traceEvent{guess(23, 1), duplicate(1, row(1), 11, 23)}, "r2c3 is not in row 1"},

		{depthFirst, []*traceEvent{guess(11, 1)}, "leaves 2 to try, but lists nothing"},
		{depthFirst, []*traceEvent{guess(11, 1, 2), backtrack(11, 1)}, "no contradiction or solution ends the branch"},
		{depthFirst, []*traceEvent{guess(11, 1, 2), guess(12, 1, 2), duplicate(1, row(1), 11, 12), backtrack(12, 1), backtrack(11, 1)}, "the branch r1c2 = 2 was skipped"},
		{depthFirst, []*traceEvent{guess(11, 1, 2), guess(12, 1, 2), duplicate(1, row(1), 11, 12), backtrack(12, 1), guess(12, 1, 2)}, "r1c2 = 1 was tried already"},
		{two, []*traceEvent{backtrack(11, 1)}, "not the latest open guess"},
		{two, []*traceEvent{guess(11, 1), guess(12, 2), restart(1), backtrack(11, 1)}, "not the latest open guess"},
		{two, []*traceEvent{restart(1), guess(11, 1), backtrack(11, 1)}, "taken back too soon"},
		{two, []*traceEvent{restart(2)}, "restart 1 is numbered 2"},

		{two, []*traceEvent{guess(11, 1), solved(1)}, "r1c2 is blank"},
		{two, []*traceEvent{guess(11, 1), guess(12, 2), guess(21, 1), guess(22, 2), solved(1)}, "column 1 has 1 twice"},
		{two, then(solved(2)), "solution 1 is numbered 2"},
		{two, then(solved(1), solved(2)), "counted before"},
		{two, then(solved(1), backtrack(11, 1), guess(22, 1), guess(21, 2), guess(12, 2), guess(11, 1), solved(2)), "counted before"},
		{two, slices.Concat(then(solved(1), learn(1, 111), backtrack(11, 1), forget(1), restart(1)), then(solved(2))), "counted before"},

		{two, []*traceEvent{learn(2, 111, 121)}, "nogood 1 is numbered 2"},
		{two, []*traceEvent{learn(1, 111)}, "nogood 1 does not follow"},
		{two, then(learn(1, 111)), "nogood 1 does not follow"},
		{two, then(solved(1), learn(1)), "nogood 1 does not follow"},
		{two, then(solved(1), learn(1, 112)), "nogood 1 does not follow"},
		{two, then(solved(1), restart(1), learn(1, 111)), "nogood 1 does not follow"},
		{two, []*traceEvent{guess(11, 1), peer(12, 1, 11), learn(1, 121)}, "nogood 1 does not follow"},
		{two, then(solved(1), learn(1, 111), learn(2, 221), forget(1, 2), learn(3, 221)), "nogood 3 does not follow"},
		{two, []*traceEvent{forget(1)}, "nogood 1 is not in force"},
		{two, []*traceEvent{learn(1, 111, 121), forget(1), guess(11, 1), nogoodStrike(12, 1, 1, 11)}, "nogood 1 is not in force"},
		{two, []*traceEvent{learn(1, 111, 121), nogoodStrike(12, 1, 1, 11)}, "the fact r1c1 = 1 of nogood 1 does not hold"},
		{two, []*traceEvent{learn(1, 111, 121), guess(11, 1), nogoodStrike(12, 1, 1, 21)}, "not those of the nogood"},
		{two, []*traceEvent{learn(1, 111, 121), guess(11, 1), nogoodSingle(12, 1, 1)}, "nogood 1 lacks the fact r1c2 ≠ 1"},
		{two, []*traceEvent{learn(1, 111, -122), guess(11, 1), nogoodHolds(1, 11, 12)}, "the fact r1c2 ≠ 2 of nogood 1 does not hold"},
	} {
		t.Run(test.reason, func(t *testing.T) {
			verdict, err := trace{started: test.started, events: renumbered(test.events)}.check()
			wantFault(t, err, len(test.events), test.reason)
			if want := uint64(len(test.events) - 1); verdict.Events != want {
				t.Errorf("confirmed %d events, want %d", verdict.Events, want)
			}
		})
	}
}

func TestRestartRefutesNoGuess(t *testing.T) {
	_, err := trace{
		startedWith(testboard.Line("...."), learning),
		renumbered([]*traceEvent{guess(11, 1), restart(1), backtrack(11, 1), guess(11, 2), restart(2), backtrack(11, 2)}),
		&sudokuv1.Result{Outcome: sudokuv1.Outcome_OUTCOME_UNSOLVABLE, Exhausted: true},
	}.check()
	wantFault(t, err, 0, "the search is not exhausted")
}

func TestRefutationsOfDifferentCellsDoNotAddUp(t *testing.T) {
	_, err := trace{
		startedWith(testboard.Line("1..."), learning),
		renumbered([]*traceEvent{
			guess(22, 2), peer(12, 2, 22), peer(12, 1, 11), noCandidate(12), backtrack(22, 2),
			guess(12, 1), duplicate(1, row(1), 11, 12), backtrack(12, 1),
		}),
		&sudokuv1.Result{Outcome: sudokuv1.Outcome_OUTCOME_UNSOLVABLE, Exhausted: true},
	}.check()
	wantFault(t, err, 0, "the branch r1c2 = 2 was skipped")
}

func TestResultMustAgreeOnHowTheSearchEnded(t *testing.T) {
	tr := record(t, testserver.Client(t), textRequest(testboard.Impossible, learning, 1))
	tr.result.Limit = sudokuv1.Limit_LIMIT_GUESSES
	_, err := tr.check()
	if want := "the result: the search is exhausted, yet LIMIT_GUESSES stopped it"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestSolutionsLeftBehindAreBounded(t *testing.T) {
	b := testboard.Blank(puzzles.Squarest(4))
	var events []*traceEvent
	for n, solution := range testboard.Solutions(b, 66) {
		var retreat []*traceEvent
		for i, v := range solution {
			cell := i/4*10 + i%4 + 11
			events, retreat = append(events, guess(cell, uint32(v))), slices.Insert(retreat, 0, backtrack(cell, uint32(v)))
		}
		events = slices.Concat(events, []*traceEvent{solved(uint64(n + 1)), restart(uint64(n + 1))}, retreat)
	}
	_, err := trace{started: startedWith(b, learning), events: renumbered(events)}.check()
	wantFault(t, err, len(events)-17, "too many solutions were left behind")
}

func TestMalformedPuzzles(t *testing.T) {
	marks := &sudokuv1.PencilMarks{Cell: at(12), Values: []uint32{2}}
	for reason, spoil := range map[string]func(*sudokuv1.Started){
		"0 cells do not make a board": func(s *sudokuv1.Started) { s.Grid = nil },
		"boxes of 2147483649x2":       func(s *sudokuv1.Started) { s.Grid.BoxHeight = 1<<31 + 1 },
		"257 is not a value":          func(s *sudokuv1.Started) { s.Grid.Cells[0] = 257 },
		"not 2 different characters":  func(s *sudokuv1.Started) { s.Symbols = "AA" },
		"none a dot":                  func(s *sudokuv1.Started) { s.Symbols = ".2" },
		"each visible":                func(s *sudokuv1.Started) { s.Symbols = "1\n" },
		"r3c1 is not on the board":    func(s *sudokuv1.Started) { s.Grid.PencilMarks = []*sudokuv1.PencilMarks{{Cell: at(31)}} },
		"r1c1 has pencil marks":       func(s *sudokuv1.Started) { s.Grid.PencilMarks = []*sudokuv1.PencilMarks{{Cell: at(11)}} },
		"r1c2 has pencil marks":       func(s *sudokuv1.Started) { s.Grid.PencilMarks = []*sudokuv1.PencilMarks{marks, marks} },
	} {
		started := startedWith(testboard.Line("1..."), learning)
		spoil(started)
		_, err := trace{started: started}.check()
		wantFault(t, err, 0, reason)
	}
}

func TestMessagesOutOfOrder(t *testing.T) {
	whole := record(t, testserver.Client(t), textRequest(testboard.Easy, learning, 2)).messages()
	noWork := &message{Kind: &sudokuv1.SolveStreamResponse_Steps{Steps: &sudokuv1.Steps{Stats: &sudokuv1.Stats{}}}}
	for reason, messages := range map[string][]*message{
		"goes on after its result":     slices.Concat(whole, whole),
		"starts a second time":         slices.Concat(whole[:2], whole),
		"a message is none of":         {whole[0], {}},
		"forced_assignments is 0, but": {whole[0], whole[1], noWork},
	} {
		_, err := Check(stream(messages...))
		wantFault(t, err, 0, reason)
	}
}
