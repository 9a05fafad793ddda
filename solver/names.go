package solver

import "github.com/sudokutrace/sudokutrace/solver/internal/enum"

// String returns the name that the command line uses, such as "naked-singles".
func (s Strategy) String() string {
	return enum.Name(s, []string{"auto", "backtracking", "forward-checking", "naked-singles", "hidden-singles", "preemptive-sets", "learning", "human"})
}

// String returns "solved", "unsolvable" or "undecided".
func (o Outcome) String() string {
	return enum.Name(o, []string{Solved: "solved", Unsolvable: "unsolvable", Undecided: "undecided"})
}

// String returns "none", "guesses", "time" or "events".
func (l Limit) String() string {
	return enum.Name(l, []string{NoLimit: "none", GuessLimit: "guesses", TimeLimit: "time", EventLimit: "events"})
}
