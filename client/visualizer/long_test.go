package visualizer_test

import (
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/heapprofiler"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/sudokutrace/sudokutrace/server"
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
	page.scrubTo(10_000)
	if f.calls.Load() == calls {
		t.Errorf("step %d was still in memory", page.position())
	}
	page.expectReplay(puzzle, backtracking)
}

// BenchmarkTenMillionSteps plays a whole trace flat out, and then goes back to its middle.
func BenchmarkTenMillionSteps(b *testing.B) {
	const puzzle = "2.........5.4.......6.8.7......196.....3....5..9..6....2.9....3..8...1...3.....24"
	for b.Loop() {
		page := loadPage(b, startServer(b, server.Config{})+link(puzzle, backtracking, 0))
		page.settle()
		page.setMotion("no-preference")
		page.press(flatOut + " ")
		began := time.Now()
		frames := evaluate[[]float64](page, `(async () => {
			const frames = [];
			for (let last = await new Promise(requestAnimationFrame); transport.dataset.activity !== "paused"; ) {
				const now = await new Promise(requestAnimationFrame);
				frames.push(now - last);
				last = now;
			}
			return frames.sort((a, b) => a - b);
		})()`)
		b.ReportMetric(float64(page.position())/time.Since(began).Seconds(), "steps/s")
		b.ReportMetric(float64(page.position()), "steps")
		b.ReportMetric(frames[len(frames)/2], "median-frame-ms")
		b.ReportMetric(frames[len(frames)-1], "longest-frame-ms")
		b.ReportMetric(page.heapMiB(), "heap-MiB")

		began = time.Now()
		page.clickAt("#scrubber", 0.5, 10)
		b.ReportMetric(time.Since(began).Seconds(), "rewind-s")
	}
}
