package main

import (
	"math"
	"os"
	"runtime/debug"
)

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
