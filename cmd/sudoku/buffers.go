package main

import (
	"google.golang.org/grpc/experimental"
	"google.golang.org/grpc/mem"
)

// gRPC has no size of buffer between 32 KiB and 1 MiB, and clears all of one for
// each message, which is wasteful for batches. The setting is the whole
// process's, so it is made here and not in a library.
func init() {
	experimental.SetDefaultBufferPool(mem.NewTieredBufferPool(256, 4<<10, 16<<10, 32<<10, 64<<10, 128<<10, 256<<10, 1<<20))
}

// ballast makes the heap look larger than it is. Go collects whenever the heap has
// doubled, and with cheap calls or easy puzzles the heap is so small that it would spend
// up to a quarter of its time on that. Nothing touches these pages, so they take no
// memory, though as many bytes of garbage do.
var ballast []byte
