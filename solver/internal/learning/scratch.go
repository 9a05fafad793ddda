package learning

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

const pieceLength = 4096

// zeroed returns n zeros, in the memory of old if that is enough. It clears
// them piece by piece, since megabytes at once would delay a cancellation, and
// may leave some uncleared once the run has stopped.
func zeroed[T any](run *search.Run, old []T, n int) []T {
	if cap(old) < n {
		old = make([]T, n)
	}
	for piece := range slices.Chunk(old[:n], pieceLength) {
		run.Work(4 * len(piece))
		if run.Stopped() {
			break
		}
		clear(piece)
	}
	return old[:n]
}
