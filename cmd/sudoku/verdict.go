package main

import (
	"fmt"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A verdict is the one word that sums up an answer.
type verdict int

const (
	unique verdict = iota
	multiple
	solved
	unsolvable
	undecided
	invalid
)

func (v verdict) String() string {
	return [...]string{"unique", "multiple", "solved", "unsolvable", "undecided", "invalid"}[v]
}

func (v verdict) status() exitStatus {
	return [...]exitStatus{unsolvable: exitUnsolved, undecided: exitUnsolved, invalid: exitBadInput}[v]
}

// An answer is a Result or a BatchItem.
type answer interface {
	GetOutcome() sudokuv1.Outcome
	GetUniqueness() sudokuv1.Uniqueness
}

func verdictOf(a answer) verdict {
	switch {
	case a.GetUniqueness() == sudokuv1.Uniqueness_UNIQUENESS_UNIQUE:
		return unique
	case a.GetUniqueness() == sudokuv1.Uniqueness_UNIQUENESS_MULTIPLE:
		return multiple
	case a.GetOutcome() == sudokuv1.Outcome_OUTCOME_SOLVED:
		return solved
	case a.GetOutcome() == sudokuv1.Outcome_OUTCOME_UNSOLVABLE:
		return unsolvable
	case a.GetOutcome() == sudokuv1.Outcome_OUTCOME_UNDECIDED:
		return undecided
	}
	return invalid
}

var limitReasons = map[sudokuv1.Limit]string{
	sudokuv1.Limit_LIMIT_UNSPECIFIED: "",
	sudokuv1.Limit_LIMIT_GUESSES:     "ran out of guesses (--max-guesses)",
	sudokuv1.Limit_LIMIT_TIME:        "ran out of time (--time-limit)",
	sudokuv1.Limit_LIMIT_EVENTS:      "ran out of events (--max-events)",
}

// summary says in a line what a search found, and what that took.
func summary(result *sudokuv1.Result) string {
	var found string
	switch count := result.GetSolutionCount(); verdictOf(result) {
	case unique:
		found = "Unique solution"
	case solved:
		found = "Solved (uniqueness not established)"
	case multiple:
		found = counted(count, "solution")
		if !result.GetExhausted() {
			found = "At least " + found
		}
	case unsolvable:
		found = "No solution"
	case undecided, invalid:
		found = "Undecided"
	}
	if reason := limitReasons[result.GetLimit()]; reason != "" {
		found += "; the search " + reason
	}
	stats := result.GetStats()
	return fmt.Sprintf("%s: %s, %s, depth %d, %s", bold.apply(found), counted(stats.GetGuesses(), "guess"),
		counted(stats.GetBacktracks(), "backtrack"), stats.GetMaxDepth(), rounded(stats.GetSearchTime().AsDuration()))
}

// verdicts has the word for each count of solutions that Rate and Hint report.
var verdicts = map[sudokuv1.Verdict]verdict{
	sudokuv1.Verdict_VERDICT_UNSPECIFIED: invalid,
	sudokuv1.Verdict_VERDICT_UNIQUE:      unique,
	sudokuv1.Verdict_VERDICT_MULTIPLE:    multiple,
	sudokuv1.Verdict_VERDICT_UNSOLVABLE:  unsolvable,
	sudokuv1.Verdict_VERDICT_UNDECIDED:   undecided,
}

// whyNotUnique says in a clause why a puzzle is not known to have exactly one solution.
func whyNotUnique(v verdict) string {
	switch v {
	case multiple:
		return "the puzzle has several solutions"
	case unsolvable:
		return "the puzzle has no solution"
	case unique, solved, undecided, invalid:
	}
	return "the count of solutions ran out of time (--time-limit)"
}
