package trace

import "fmt"

// A Kind is what an [Event] does, and why.
type Kind uint8

// Assignments: Cell takes Value and loses its other candidates.
const (
	Guess        Kind = iota + 1 // Alternatives are to be tried next
	NakedSingle                  // it is the cell's last candidate
	HiddenSingle                 // it has no other place in Unit
	NogoodSingle                 // nogood Number would hold without it
)

// Propagations: each of Cells loses those of Values that it has.
//
// A Peer has a Unit only if a rule makes the cells peers of the source, and no row,
// column, box or region does.
const (
	Peer             Kind = iota + 16 // the one source holds the value
	LockedCandidates                  // in Unit the value fits only Sources, which all see Cells
	PreemptiveSet                     // in Unit, k Sources have only these k Values
	NogoodStrike                      // nogood Number, whose other facts are in Sources, would hold with it
	RuleStrike                        // equation Number, or else Rule, could not hold on Sources with it
)

// Contradictions: the board as it stands cannot be completed.
const (
	NoCandidate Kind = iota + 32 // the one of Cells has no candidate left
	NoPlace                      // Value has no place left in Unit
	Duplicate                    // the two Cells of Unit both hold Value
	NogoodHolds                  // every fact of nogood Number, in Cells, holds
	RuleBroken                   // equation Number, or else Rule, cannot hold on Cells
)

// The other kinds of event.
const (
	Backtrack Kind = iota + 48 // the guess Cell = Value and all after it are taken back
	Solution                   // the board is solution Number
	Nogood                     // Facts, from now on nogood Number, hold together in no solution left
	Restart                    // restart Number gives up the open guesses; the backtracks follow
	Forget                     // Nogoods are no longer in force
	Equated                    // Equation, from now on equation Number, holds in every solution
)

// Deduced is a step of human reasoning: the conclusions of the event's Deduction
// hold. As with any assignment, peers lose nothing until a propagation says so.
const Deduced Kind = 64

// kinds is the one table of what holds for each kind. It is written as a map so
// that the linter finds a kind that is missing.
var kinds = byNumber(map[Kind]kindInfo{
	Guess:            {"guess", Guesses},
	NakedSingle:      {"naked single", Assignments},
	HiddenSingle:     {"hidden single", Assignments},
	NogoodSingle:     {"nogood single", Assignments},
	Peer:             {"peer", Full},
	LockedCandidates: {"locked candidates", Full},
	PreemptiveSet:    {"preemptive set", Full},
	NogoodStrike:     {"nogood strike", Full},
	NoCandidate:      {"no candidate", Guesses},
	NoPlace:          {"no place", Guesses},
	Duplicate:        {"duplicate", Guesses},
	NogoodHolds:      {"nogood holds", Guesses},
	Backtrack:        {"backtrack", Guesses},
	Solution:         {"solution", Guesses},
	Nogood:           {"nogood", Full},
	Restart:          {"restart", Guesses},
	Forget:           {"forget", Full},
	RuleStrike:       {"rule strike", Full},
	RuleBroken:       {"rule broken", Guesses},
	Equated:          {"equation", Full},
	Deduced:          {"deduction", Assignments},
})

type kindInfo struct {
	name string
	// coarsest is the coarsest level of detail that shows the kind.
	coarsest Detail
}

// byNumber makes an array of the table, since a search consults it for every event.
func byNumber(table map[Kind]kindInfo) (array [256]kindInfo) {
	for kind, info := range table {
		array[kind] = info
	}
	return array
}

// String returns a name such as "hidden single".
func (k Kind) String() string {
	if kinds[k].name == "" {
		return fmt.Sprintf("trace.Kind(%d)", uint8(k))
	}
	return kinds[k].name
}

// A Detail selects the events of a trace. Each level leaves out more.
type Detail uint8

// The levels of detail.
const (
	Full        Detail = iota // every event
	Assignments               // no propagations, nogoods or equations: enough to draw the board
	Guesses                   // no forced assignments or deductions either: the search tree alone
)

// Shows reports whether events of a kind appear at this level.
func (d Detail) Shows(k Kind) bool { return d <= kinds[k].coarsest }
