package solver_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// smallVariants are filled so far that the oracle is quick.
var smallVariants = []struct {
	side, boards int
	filled       float64
}{{4, 8, 0.05}, {5, 2, 0.35}, {6, 4, 0.35}, {9, 2, 0.5}}

// agreeWithOracle wants every strategy to list just the oracle's solutions, whose number it returns.
func agreeWithOracle(t *testing.T, b board.Board) int {
	t.Helper()
	want := testboard.Solutions(b, math.MaxInt)
	for _, strategy := range everyStrategy {
		got := solve(t, b, solver.Options{Strategy: strategy, MaxSolutions: math.MaxUint64, ListSolutions: true})
		slices.SortFunc(got.Solutions, bytes.Compare)
		if !got.Exhausted || !slices.EqualFunc(got.Solutions, want, bytes.Equal) {
			t.Fatalf("strategy %v on %v: %d solutions, want %d", strategy, b, got.Count, len(want))
		}
	}
	return len(want)
}

func TestEachRuleAgreesWithOracle(t *testing.T) {
	for _, kind := range board.RuleKinds() {
		t.Run(kind.String(), func(t *testing.T) {
			t.Parallel()
			r, mattered := testboard.Rand(uint64(kind)), false
			for _, size := range smallVariants {
				for range size.boards {
					b := testboard.Variant(r, board.Squarest(size.side), size.filled, kind)
					count := agreeWithOracle(t, b)
					b.Rules = nil
					mattered = mattered || b.Validate() != nil || count != len(testboard.Solutions(b, count+1))
				}
			}
			if !mattered {
				t.Error("the rule never changed the number of solutions")
			}
		})
	}
}

// mixedVariants returns small boards with rules of several kinds.
func mixedVariants(seed uint64, rounds int) (boards []board.Board) {
	r, kinds := testboard.Rand(seed), board.RuleKinds()
	for range rounds {
		for _, size := range smallVariants {
			shape, pick := board.Squarest(size.side), func() board.RuleKind { return kinds[r.IntN(len(kinds))] }
			boards = append(boards, testboard.Variant(r, shape, size.filled, pick(), pick(), pick(), board.Cage))
		}
	}
	return boards
}

func TestRulesTogetherAgreeWithOracle(t *testing.T) {
	t.Parallel()
	for _, b := range mixedVariants(1, 15) {
		agreeWithOracle(t, b)
	}
}

func TestDotsFreeTheirCellsFromNegativeRules(t *testing.T) {
	r := testboard.Rand(2)
	for _, kinds := range [][2]board.RuleKind{{board.Difference, board.NegativeDifference}, {board.XV, board.NegativeXV}} {
		dot, negative := kinds[0], kinds[1]
		full := testboard.Full(testboard.Rand(3), board.Squarest(4))
		b := testboard.Blank(full.Shape)
		b.Rules = []board.Rule{{Kind: negative}}
		for range 200 {
			b.Rules = append(b.Rules, testboard.Rule(r, full, dot))
		}
		if agreeWithOracle(t, b) == 0 {
			t.Errorf("%v with all its dots has no solution", negative)
		}
	}
}

func TestImpossibleRulesAreUnsolvable(t *testing.T) {
	five := []board.Cell{0, 1, 5, 6, 10}
	for _, rule := range []board.Rule{
		{Kind: board.Cage, Cells: five},
		{Kind: board.Thermometer, Cells: five},
		{Kind: board.Cage, Cells: five[:2], Number: board.MaxTotal},
		{Kind: board.Sum, Cells: []board.Cell{0, 0}, Numbers: []int{1, -1}, Number: 1},
		{Kind: board.Skyscraper, Cells: []board.Cell{0, 1, 2, 3}, Number: 5},
		{Kind: board.Sandwich, Cells: []board.Cell{0, 1, 2, 3}, Number: 500},
	} {
		b := testboard.Blank(board.Squarest(4))
		b.Rules = []board.Rule{{Kind: board.Odd, Cells: five[:1]}, rule}
		agreeWithOracle(t, b)
		if got := solve(t, b, solver.Options{Explain: true}); !slices.Equal(got.ConflictRules, []int{2}) {
			t.Errorf("%v: %+v", rule, got)
		}
	}
}

func TestHousesApplyOnBoardsOfEverySize(t *testing.T) {
	for _, side := range []int{1, 2, 17, 25, 64} {
		b := testboard.Blank(board.Squarest(side))
		b.Rules = []board.Rule{{Kind: board.NoBoxes}, {Kind: board.FallingDiagonal}}
		got := solve(t, b, solver.Options{})
		if side == 2 != (got.Outcome() == solver.Unsolvable) || side != 2 && !testboard.Solves(got.Solutions[0], b) {
			t.Errorf("side %d: %+v", side, got)
		}
	}
}

func TestHardKillersAreSolvedAlike(t *testing.T) {
	r := testboard.Rand(4)
	for range 4 {
		b, _ := testboard.Killer(r, board.Squarest(9), 5)
		opts := solver.Options{MaxSolutions: 12, ListSolutions: true}
		auto := solve(t, b, opts)
		checkSolutions(t, b, auto)
		opts.Strategy = solver.Learning
		if learning := solve(t, b, opts); auto.Count == 0 || learning.Count != auto.Count {
			t.Errorf("%v: %d solutions, but %d by learning", b, auto.Count, learning.Count)
		}
	}
}

// only keeps some givens and rules of a board. Its rules must not depend on each other.
func only(b board.Board, givens []board.Cell, rules []int) board.Board {
	part := testboard.Blank(b.Shape)
	for _, cell := range givens {
		part.Cells[cell] = b.Cells[cell]
	}
	for _, number := range rules {
		part.Rules = append(part.Rules, b.Rules[number-1])
	}
	return part
}

func without[T any](list []T, i int) []T { return slices.Delete(slices.Clone(list), i, i+1) }

func TestConflictsOfVariantsAreMinimal(t *testing.T) {
	r, mixed := testboard.Rand(5), 0
	isSolvable := func(b board.Board) bool { return len(testboard.Solutions(b, 1)) > 0 }
	for range 40 {
		b := testboard.Variant(r, board.Squarest(4), 0.3, board.Cage, board.Arrow, board.RisingDiagonal)
		b.Rules = append(b.Rules, testboard.Rule(r, testboard.Full(r, b.Shape), board.Sandwich))
		got := solve(t, b, solver.Options{Explain: true})
		if got.Outcome() != solver.Unsolvable {
			continue
		}
		isMinimal := !isSolvable(only(b, got.Conflict, got.ConflictRules))
		for i := range got.Conflict {
			isMinimal = isMinimal && isSolvable(only(b, without(got.Conflict, i), got.ConflictRules))
		}
		for i := range got.ConflictRules {
			isMinimal = isMinimal && isSolvable(only(b, got.Conflict, without(got.ConflictRules, i)))
		}
		if !isMinimal {
			t.Errorf("%v: givens %v and rules %v are no minimal conflict", b, got.Conflict, got.ConflictRules)
		}
		mixed += min(len(got.Conflict), len(got.ConflictRules), 1)
	}
	if mixed == 0 {
		t.Error("no conflict had both givens and rules")
	}
}

func TestVariantsResume(t *testing.T) {
	b, _ := testboard.Killer(testboard.Rand(6), board.Squarest(6), 5)
	for _, strategy := range depthFirst {
		opts := solver.Options{Strategy: strategy, MaxSolutions: 20, MaxGuesses: 200}
		whole, want := record(t, b, opts, solver.Tracer{})
		point := pointAt(t, b, opts, uint64(len(whole)*3/4))
		rest, got := record(t, b, opts, solver.Tracer{Resume: point.token, After: point.last})
		got.Stats.Time, want.Stats.Time = 0, 0
		if hasNoToken(point) || !reflect.DeepEqual(rest, whole[point.last:]) || !reflect.DeepEqual(got, want) {
			t.Errorf("strategy %v: the resumed trace differs", strategy)
		}
		other := b
		other.Rules = slices.Clone(b.Rules)
		other.Rules[0].Number++
		_, err := solver.Trace(t.Context(), other, opts, solver.Tracer{
			Resume: point.token, After: point.last, Steps: func([]trace.Event, trace.Stats) error { return nil },
		})
		if fmt.Sprint(err) != "the resume token is for another puzzle or another value order" {
			t.Errorf("strategy %v, with another sum: %v", strategy, err)
		}
	}
}

func TestVariantsStopWhenTold(t *testing.T) {
	b, _ := testboard.Killer(testboard.Rand(7), board.Squarest(16), 12)
	for _, strategy := range everyStrategy {
		opts := solver.Options{Strategy: strategy, MaxSolutions: math.MaxUint64, MaxGuesses: 300}
		if got := solve(t, b, opts); got.Limit != solver.GuessLimit || got.Stats.Guesses != opts.MaxGuesses {
			t.Errorf("strategy %v: limit %v after %d guesses", strategy, got.Limit, got.Stats.Guesses)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		opts.MaxGuesses = 0
		if _, err := solver.Solve(ctx, b, opts); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("strategy %v: error %v", strategy, err)
		}
		cancel()
	}
}

func TestBatchAppliesRules(t *testing.T) {
	boards := mixedVariants(8, 10)
	opts := solver.Options{MaxSolutions: 1000}
	answers, err := solver.SolveBatch(t.Context(), boards, opts)
	if err != nil {
		t.Fatal(err)
	}
	for i, b := range boards {
		if want := len(testboard.Solutions(b, 1000)); answers[i].Err != nil || answers[i].Count != uint64(want) {
			t.Errorf("%v: %+v, want %d solutions", b, answers[i], want)
		}
	}
}

func TestHumanStrategyRefusesRules(t *testing.T) {
	b := testboard.Blank(board.Squarest(4))
	b.Rules = []board.Rule{{Kind: board.AntiKing}}
	_, err := solver.Solve(t.Context(), b, solver.Options{Strategy: solver.Human})
	if refusal, ok := errors.AsType[*board.Error](err); !ok || refusal.Fault != board.HasRules {
		t.Errorf("error %v", err)
	}
}
