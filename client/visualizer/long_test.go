package visualizer_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/heapprofiler"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// heapMiB returns what the page's objects and typed arrays hold once garbage is collected.
func (p *tab) heapMiB() float64 {
	p.t.Helper()
	if _, err := chromedp.Call(p.ctx, heapprofiler.CollectGarbage, cdp.Empty{}); err != nil {
		p.t.Fatal(err)
	}
	heap, err := chromedp.Call(p.ctx, runtime.GetHeapUsage, cdp.Empty{})
	if err != nil {
		p.t.Fatal(err)
	}
	return (heap.UsedSize + heap.BackingStorageSize) / (1 << 20)
}

func TestALongTraceIsPagedInBoundedMemory(t *testing.T) {
	// The state kept with each page is largest on the largest board, so there
	// these few steps overflow both the page cache and the checkpoints.
	const steps, maxHeapMiB = 420_000, 64
	puzzle := strings.Repeat(". ", 127) + "64" + strings.Repeat(" .", 62*64) // r2c64 spoils the first row
	f := startFront(t)
	f.startBackend(t)
	page := loadPage(t, f.url+link(puzzle, backtracking, steps))
	page.settle()
	expectSame(t, page.texts("#position"), []string{"420,000"})
	page.awaitOpenCalls(f, 0)
	if heap := page.heapMiB(); heap > maxHeapMiB {
		t.Errorf("the page holds %.0f MiB, want at most %d", heap, maxHeapMiB)
	}

	calls := f.calls.Load()
	var resumed atomic.Bool
	f.rewriteRequests(func(req *sudokuv1.SolveStreamRequest) { resumed.Store(len(req.GetResumeToken()) > 0) })
	page.scrubTo(40_000)
	if f.calls.Load() == calls {
		t.Errorf("step %d was still in memory", page.position())
	}
	if !resumed.Load() {
		t.Error("the page was read again without a resume token")
	}
	page.expectReplay(puzzle, backtracking)
}
