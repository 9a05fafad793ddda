package trace_test

import (
	"fmt"

	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func ExampleDetail_Shows() {
	for _, detail := range []trace.Detail{trace.Full, trace.Assignments, trace.Guesses} {
		fmt.Println(detail.Shows(trace.Guess), detail.Shows(trace.NakedSingle), detail.Shows(trace.Peer))
	}
	// Output:
	// true true true
	// true true false
	// true false false
}
