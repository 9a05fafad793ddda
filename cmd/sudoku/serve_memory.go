package main

import (
	"math"
	"os"
	"runtime/debug"
)

// ballast makes the heap look larger than it is. Go collects whenever the heap has
// doubled, and a server that answers cheap calls has so small a heap that it would
// spend a sixth of its time on that. Nothing touches these pages, so they take no memory.
var ballast []byte //nolint:unused // It only has to exist.

// tuneCollector has Go collect less often while the heap is small, and more often as
// the process nears the size that its calls' memory accounts for.
func tuneCollector(callBytes int64) {
	// Beside the calls there are connections and stacks, and garbage needs some room.
	const ballastBytes, otherBytes = 8 << 20, 32 << 20
	ballast = make([]byte, ballastBytes)
	if os.Getenv("GOMEMLIMIT") == "" {
		callBytes = min(callBytes, math.MaxInt64/2)
		debug.SetMemoryLimit(callBytes + callBytes/2 + otherBytes)
	}
}
