package visualizer_test

import (
	"sync/atomic"
	"testing"
	"time"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/server"
)

func TestATraceOutlastsTheServersTimeLimit(t *testing.T) {
	const steps = 1_200_000
	page := loadPage(t, startServer(t, server.Config{MaxSearchTime: 5 * time.Millisecond})+link(testboard.Hard, backtracking, steps))
	page.settle()
	if got := page.position(); got != steps {
		t.Errorf("the page stopped at step %d: %s", got, page.text(".sentence"))
	}
}

func TestReadingOn(t *testing.T) {
	f := startFront(t)
	f.startBackend(t)
	page := loadPage(t, f.url+link(testboard.Hard, backtracking, 0))
	page.settle()
	for name, rewrite := range map[string]func(*sudokuv1.SolveStreamRequest){
		"from a server that knows neither packing nor tokens": func(req *sudokuv1.SolveStreamRequest) {
			req.Packed, req.Resumable, req.ResumeToken = false, false, nil
		},
		"from a server that refuses the token": func(req *sudokuv1.SolveStreamRequest) {
			if len(req.GetResumeToken()) > 0 {
				req.ResumeToken[len(req.GetResumeToken())-1]++
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			page := &tab{t, page.ctx}
			var askedWithToken atomic.Bool
			f.rewriteRequests(func(req *sudokuv1.SolveStreamRequest) {
				if req.GetPacked() && len(req.GetResumeToken()) > 0 {
					askedWithToken.Store(true)
				}
				rewrite(req)
			})
			page.scrubTo(page.stepsRead())
			frontier := page.position()
			page.command("b")
			if page.position() <= frontier || !askedWithToken.Load() {
				t.Errorf("went from step %d to %d; asked for packed events with a token: %t", frontier, page.position(), askedWithToken.Load())
			}
			expectSame(t, page.texts(".notice"), nil)
			page.expectReplay(testboard.Hard, backtracking)
		})
	}
}
