package visualizer_test

import (
	"flag"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/server"
)

var benchmarkLink = flag.String("link", "", "the URL for BenchmarkOpeningALink, on a server that is already running")

// BenchmarkOpeningALink runs from the navigation until the page rests on the link's step.
func BenchmarkOpeningALink(b *testing.B) {
	url := *benchmarkLink
	if url == "" {
		url = startServer(b, server.Config{}) + link(testboard.Hard, backtracking, 1_200_000)
	}
	// A browser's first page also pays for starting the browser.
	root, _, _ := strings.Cut(url, "#")
	page := loadPage(b, root+link(small, backtracking, 0)[1:])
	page.settle()
	leave(b)
	page.setMotion("no-preference")
	var cpu float64
	for b.Loop() {
		cpu -= page.browserCPUSeconds()
		page.do(chromedp.Navigate(url))
		// Unlike settle, this asks for no frames of its own.
		evaluate[bool](page, `new Promise(resolve => setInterval(() => document.body.ariaBusy === "false" && resolve(true), 10))`)
		cpu += page.browserCPUSeconds()

		b.StopTimer()
		if problem := page.text("#problem"); problem != "" {
			b.Fatal(problem)
		}
		b.ReportMetric(float64(page.position()), "step")
		leave(b)
		b.StartTimer()
	}
	b.ReportMetric(cpu/float64(b.N), "browser-cpu-s/op")
}

// browserCPUSeconds returns the processor time that all the browser's processes have used.
func (p *tab) browserCPUSeconds() (seconds float64) {
	p.t.Helper()
	info, err := chromedp.CallBrowser(p.ctx, systeminfo.GetProcessInfo, cdp.Empty{})
	if err != nil {
		p.t.Fatal(err)
	}
	for _, process := range info.ProcessInfo {
		seconds += process.CPUTime
	}
	return seconds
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
