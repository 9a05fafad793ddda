package visualizer_test

import (
	"encoding/base64"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/server"
)

// TestSetbacks puts one page through each setback in turn, at the last step
// that it has read of a long trace, so that the next step takes a call.
func TestSetbacks(t *testing.T) {
	const preview = 32768 // what the page reads before it is played
	f := startFront(t)
	f.startBackend(t)
	page := loadPage(t, f.url+link(testboard.Hard, backtracking, 0))
	page.settle()
	if got := page.stepsRead(); got != preview {
		t.Fatalf("the page read %d steps", got)
	}
	for _, setback := range []struct {
		name string
		test func(*testing.T, *tab, *front)
	}{
		{"a paused page holds no call", testPausing},
		{"a stream cut in mid-message is resumed", testCutStream},
		{"the server's retry delay is honoured", testRetryDelay},
		{"play goes on after a restart", testRestart},
		{"another revision is not spliced", testAnotherRevision},
	} {
		page.scrubTo(page.stepsRead())
		if !t.Run(setback.name, func(t *testing.T) { setback.test(t, &tab{t, page.ctx}, f) }) {
			return
		}
	}
}

func (p *tab) awaitOpenCalls(f *front, want int64) {
	p.t.Helper()
	p.await(fmt.Sprint(want, " open calls"), func() (any, bool) { return f.open.Load(), f.open.Load() == want })
}

func (p *tab) awaitPast(step int) {
	p.t.Helper()
	p.await(fmt.Sprint("a step past ", step), func() (any, bool) { return p.position(), p.position() > step })
}

func testPausing(_ *testing.T, page *tab, f *front) {
	page.awaitOpenCalls(f, 0)
	f.answerNext(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	page.press(" ")
	page.awaitOpenCalls(f, 1)
	page.command(" ")
	page.awaitOpenCalls(f, 0)
}

func testRestart(t *testing.T, page *tab, f *front) {
	frontier := page.position()
	defer f.backend.Store(f.backend.Load())
	t.Run("a server that stops", f.startBackend)
	page.press(" ")
	page.awaitText("#connection", "The server does not answer.")

	f.startBackend(t)
	page.awaitPast(frontier)
	page.command(" ")
	expectSame(t, page.texts(".notice"), nil)
	page.expectReplay(testboard.Hard, backtracking)
}

func testCutStream(t *testing.T, page *tab, f *front) {
	const pageSteps = 8192
	frontier := page.position()
	f.answerNext(f.cutShort)
	page.command(kb.ArrowRight)
	page.scrubTo(page.stepsRead())
	if got := page.position() - frontier; got != pageSteps {
		t.Errorf("the page read %d more steps, want %d", got, pageSteps)
	}
	page.expectReplay(testboard.Hard, backtracking)
}

func testAnotherRevision(t *testing.T, page *tab, f *front) {
	frontier := page.position()
	f.answerNext(startOfRevision(999))
	page.command(kb.ArrowRight)
	page.awaitText("#problem", "the server now runs revision 999")
	if got := page.position(); got != frontier {
		t.Errorf("the page went on to step %d", got)
	}
	page.click("#problem .action")
	page.awaitText(".caption-title", "Ready")
}

func testRetryDelay(t *testing.T, page *tab, f *front) {
	const delay = 500 * time.Millisecond // more than the page's own first backoff
	frontier := page.position()
	detail, err := proto.Marshal(&errdetails.RetryInfo{RetryDelay: durationpb.New(delay)})
	if err != nil {
		t.Fatal(err)
	}
	waited, noticed := make(chan time.Duration, 1), make(chan struct{})
	f.answerNext(func(w http.ResponseWriter, _ *http.Request) {
		refused := time.Now()
		f.answerNext(func(w http.ResponseWriter, r *http.Request) {
			waited <- time.Since(refused)
			select {
			case <-noticed:
				w.Header().Del("Content-Type")
				f.backend.Load().ServeHTTP(w, r)
			case <-r.Context().Done():
			}
		})
		writeFrame(w, endOfStream, fmt.Appendf(nil,
			`{"error": {"code": "resource_exhausted", "message": "too many searches", "details": [{"type": "google.rpc.RetryInfo", "value": %q}]}}`,
			base64.RawStdEncoding.EncodeToString(detail)))
	})
	page.press(kb.ArrowRight)
	page.awaitText("#connection", "too many searches")
	close(noticed)
	page.awaitPast(frontier)
	page.settle()
	if got := <-waited; got < delay {
		t.Errorf("the page called again after %v", got)
	}
}

func TestATokenIsAskedForAndKeptOutOfTheURL(t *testing.T) {
	const token = "open-sesame-0123456789"
	page := loadPage(t, startServer(t, server.Config{Tokens: []string{token}}))
	page.awaitText("#token", "needs an access token")
	page.press("wrong" + kb.Enter)
	page.awaitText("#token .refused", "did not accept")
	page.press(token + kb.Enter)
	page.awaitText(".caption-title", "Ready")
	if url := page.url("puzzle="); strings.Contains(url, token) {
		t.Errorf("the token is in %s", url)
	}

	page.do(chromedp.Reload())
	page.awaitText(".caption-title", "Ready")
}
