package main

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

// Batches start small, grow while they come back quickly and shrink when they do
// not. So a file of slow puzzles shows progress, and one of quick puzzles wastes
// no calls.
const (
	// The answers to this much text just fit a buffer of 128 KiB.
	maxBatchBytes = 110 << 10
	// maxBatch keeps the answers within a message, even if all are errors.
	maxBatch   = 2048
	quickBatch = 100 * time.Millisecond
	slowBatch  = 2 * time.Second
	// batchGrowth is the factor by which a batch grows or shrinks.
	batchGrowth = 8
	// batchBallast is the [ballast] for an input that is long enough to fill a batch.
	batchBallast = 16 << 20
)

// A batch is consecutive entries of the input, on their way through the service.
type batch[Item any] struct {
	entries []entry
	// puzzles has the text of each entry that could be read, and items its answer.
	puzzles  []string
	items    []Item
	bytes    int64
	err      error
	answered chan struct{}
}

// A pipeline keeps a few batches in flight, and hands them on in order. Its
// memory does not depend on the length of the input.
type pipeline[Item any] struct {
	// answer returns an item for each of some puzzles.
	answer func(ctx context.Context, puzzles []string) ([]Item, error)
	// minBytes is how much text makes the smallest batch.
	minBytes int64
	// depth is how many batches may be in flight.
	depth int
	// single, unless nil, takes over if the whole input is one readable puzzle.
	single func(entry) error

	inFlight   chan *batch[Item]
	filling    *batch[Item]
	batchBytes atomic.Int64
	// maySingle is set until the input proves to be more than one puzzle.
	maySingle bool
}

// pipelineDepth returns how many batches keep the service busy.
func (f *connectFlags) pipelineDepth() int {
	if f.server == "" {
		return 2 * runtime.GOMAXPROCS(0)
	}
	const enoughForSeveralReplicas = 16
	return enoughForSeveralReplicas
}

// run answers every puzzle of the input, and calls deliver with each batch.
func (p *pipeline[Item]) run(ctx context.Context, in inputs, deliver func(*batch[Item]) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	p.inFlight, p.filling = make(chan *batch[Item], p.depth), new(batch[Item])
	p.batchBytes.Store(p.minBytes)
	p.maySingle = p.single != nil
	go p.read(ctx, in)
	for b := range p.inFlight {
		<-b.answered
		if b.err != nil {
			return b.err
		}
		if err := deliver(b); err != nil {
			return err
		}
	}
	if p.maySingle {
		return p.single(p.filling.entries[0])
	}
	return nil
}

func (p *pipeline[Item]) read(ctx context.Context, in inputs) {
	defer close(p.inFlight)
	// A program that writes a puzzle to our pipe may be waiting for its answer.
	in.beforeWait = func() { p.send(ctx) }
	for e := range in.entries() {
		b := p.filling
		p.maySingle = p.maySingle && len(b.entries) == 0 && e.Err == nil
		b.entries = append(b.entries, e)
		if e.Err == nil {
			b.puzzles, b.bytes = append(b.puzzles, e.Text), b.bytes+int64(len(e.Text))
		}
		if len(b.entries) >= maxBatch || b.bytes >= p.batchBytes.Load() {
			p.send(ctx)
			if ctx.Err() != nil {
				return
			}
		}
	}
	p.send(ctx)
}

// send starts the call for the batch being filled, once there is room for it.
func (p *pipeline[Item]) send(ctx context.Context) {
	b := p.filling
	if len(b.entries) == 0 || p.maySingle {
		return
	}
	if b.bytes >= maxBatchBytes && ballast == nil {
		ballast = make([]byte, batchBallast)
	}
	b.answered = make(chan struct{})
	p.filling = &batch[Item]{entries: make([]entry, 0, len(b.entries)), puzzles: make([]string, 0, len(b.entries))}
	select {
	case p.inFlight <- b:
		go p.call(ctx, b)
	case <-ctx.Done():
	}
}

func (p *pipeline[Item]) call(ctx context.Context, b *batch[Item]) {
	defer close(b.answered)
	start := time.Now()
	b.items, b.err = p.answer(ctx, b.puzzles)
	switch took := time.Since(start); {
	case took < quickBatch:
		p.batchBytes.Store(max(p.batchBytes.Load(), min(batchGrowth*b.bytes, maxBatchBytes)))
	case took > slowBatch:
		p.batchBytes.Store(max(b.bytes/batchGrowth, p.minBytes))
	}
}
