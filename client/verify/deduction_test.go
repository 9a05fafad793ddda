package verify

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	puzzles "github.com/sudokutrace/sudokutrace/solver/board"
)

const human = sudokuv1.Strategy_STRATEGY_HUMAN

// needsRectangle has one solution, and a unique rectangle is its easiest step.
const needsRectangle = "425716..8986253417713894526.....7.5115...27.43.75.1..2.7.365149594128673631479285"

func TestHumanTracesProveWhatTheOracleFinds(t *testing.T) {
	const enough = 3
	service, techniques := testserver.Client(t), map[string]bool{}
	boards := []puzzles.Board{testboard.Line(needsSets), testboard.Line(needsRectangle), testboard.Line(testboard.Medium), pigeonholes(6, 4)}
	for seed := range uint64(6) {
		boards = append(boards, testboard.Solvable(testboard.Rand(seed), puzzles.Squarest([]int{4, 6, 9}[seed%3]), 0.4))
	}
	for i, b := range boards {
		tr, count := record(t, service, gridRequest(b, human, enough)), len(testboard.Solutions(b, enough))
		if verdict, err := tr.check(); err != nil || verdict.Solutions != uint64(count) || count < enough && !verdict.Exhausted {
			t.Errorf("board %d has %d solutions: got %+v, %v", i, count, verdict, err)
		}
		for _, e := range tr.events {
			techniques[e.GetDeduction().GetTechnique()] = true
		}
	}
	if len(techniques) < 8 {
		t.Errorf("the boards need only %v", techniques)
	}
}

func TestAlteredDeductions(t *testing.T) {
	b := testboard.Line(needsSets)
	p := proof{record(t, testserver.Client(t), gridRequest(b, human, 2)), testboard.Solutions(b, 2)}
	seen := map[string]bool{}
	for i, e := range p.events {
		d := e.GetDeduction()
		if d == nil || seen[d.GetTechnique()] {
			continue
		}
		seen[d.GetTechnique()] = true
		refuse := func(reason string, alter func(*sudokuv1.Deduction)) {
			t.Helper()
			altered := proto.CloneOf(e)
			alter(altered.GetDeduction())
			_, err := trace{started: p.started, events: append(p.events[:i:i], altered)}.check()
			wantFault(t, err, i+1, reason)
		}
		first := d.GetConclusions()[0]
		refuse("is not confirmed", func(d *sudokuv1.Deduction) { d.Cells, d.Units = nil, nil })
		refuse("is not confirmed", func(d *sudokuv1.Deduction) { d.GetConclusions()[0].Excluded = !first.GetExcluded() })
		refuse("is not confirmed", func(d *sudokuv1.Deduction) {
			truth := p.solutions[0][b.Shape.Cell(int(first.GetCell().GetRow()), int(first.GetCell().GetColumn()))]
			d.Conclusions = []*sudokuv1.Fact{{Cell: first.GetCell(), Value: uint32(truth), Excluded: true}}
		})
		refuse("concludes nothing", func(d *sudokuv1.Deduction) { d.Conclusions = nil })
		refuse("names no technique", func(d *sudokuv1.Deduction) { d.Technique = "X Wing" })
		refuse("draws what is not there", func(d *sudokuv1.Deduction) { d.Fins = []*sudokuv1.Candidate{{Cell: at(11), Value: 1}} })
		refuse("not deadly", func(d *sudokuv1.Deduction) {
			d.Deadly = []*sudokuv1.Candidate{{Cell: at(12), Value: 1}, {Cell: at(12), Value: 2}}
		})
		// Any other change may leave a true step, which the audit decides.
		for _, a := range alterations(e) {
			p.survives(t, append(p.events[:i:i], a.message), i)
		}
	}
	if len(seen) < 3 {
		t.Errorf("the puzzle needs only %v", seen)
	}
}

func TestAStepThatAssumesOneSolutionProvesNoUniqueness(t *testing.T) {
	tr := record(t, testserver.Client(t), textRequest(needsRectangle, human, 1))
	if verdict, err := tr.check(); err != nil || !verdict.AssumesUnique || verdict.Exhausted || verdict.Solutions != 1 {
		t.Fatalf("got %+v, %v", verdict, err)
	}
	tr.result.Exhausted, tr.result.Uniqueness = true, sudokuv1.Uniqueness_UNIQUENESS_UNIQUE
	if verdict, err := tr.check(); err == nil || !strings.Contains(err.Error(), "assumed that there is only one") || verdict.Exhausted {
		t.Errorf("with a claim of uniqueness: got %+v, %v", verdict, err)
	}
	i := slices.IndexFunc(tr.events, func(e *traceEvent) bool { return len(e.GetDeduction().GetDeadly()) > 0 })
	tr.events[i].GetDeduction().Deadly = nil
	_, err := tr.check()
	wantFault(t, err, i+1, "is not confirmed")
}
