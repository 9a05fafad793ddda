package admit

import (
	"context"
	"errors"
	"math/bits"
	"net/netip"
	"time"

	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/scheduler"
)

// How often calls of one kind may use their free millisecond and then be refused.
const (
	wastedPerSecond = 10
	wastedAtOnce    = 100
)

// A shedder keeps a flood of costly calls from using up the cores a millisecond
// at a time. While the queue is full, calls like those that it keeps refusing
// are refused untried. Other calls still get their chance to be cheap.
type shedder struct {
	scheduler *scheduler.Scheduler
	wasted    *buckets[callKind]
}

func newShedder(searches *scheduler.Scheduler) shedder {
	return shedder{searches, newBuckets[callKind](wastedPerSecond, wastedAtOnce)}
}

// A callKind is who calls, and what can be seen of the cost without searching.
type callKind struct {
	client netip.Prefix
	workload
}

// A workload has its counts by order of magnitude.
type workload struct {
	bytes, solutions int
	strategy         sudokuv1.Strategy
}

func workloadOf(req any) workload {
	w := workload{bytes: bits.Len(uint(proto.Size(req.(proto.Message))))}
	if search, ok := req.(interface{ GetOptions() *sudokuv1.Options }); ok {
		w.solutions, w.strategy = bits.Len64(search.GetOptions().GetMaxSolutions()), search.GetOptions().GetStrategy()
	}
	return w
}

func (w workload) from(ctx context.Context) callKind {
	return callKind{networkOf(ClientAddress(ctx)), w}
}

// refuses reports whether a call is not worth trying.
func (s shedder) refuses(ctx context.Context, w workload) bool {
	return s.scheduler.Full() && s.wasted.empty(w.from(ctx), time.Now())
}

// learn takes note of how a call's search ended.
func (s shedder) learn(ctx context.Context, w workload, err error) {
	if errors.Is(err, scheduler.ErrQueueFull) {
		s.wasted.spend(w.from(ctx), time.Now())
	}
}
