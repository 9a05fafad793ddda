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

// preview is how many steps the page reads before it is played.
const preview = 32768

// openAtFrontier shows the last step read of a long trace, so that the next one takes a call.
func openAtFrontier(t *testing.T) (*tab, *front) {
	t.Helper()
	f := startFront(t)
	f.startBackend(t)
	page := openTab(t, f.url+link(testboard.Hard, backtracking, preview))
	page.settle()
	page.awaitText("#length", "32,768+")
	return page, f
}

func (p *tab) awaitOpenCalls(f *front, want int64) {
	p.t.Helper()
	p.await(fmt.Sprint(want, " open calls"), func() (any, bool) { return f.open.Load(), f.open.Load() == want })
}

func (p *tab) awaitPast(step int) {
	p.t.Helper()
	p.await(fmt.Sprint("a step past ", step), func() (any, bool) { return p.position(), p.position() > step })
}

func TestAPausedPageHoldsNoCall(t *testing.T) {
	page, f := openAtFrontier(t)
	page.awaitOpenCalls(f, 0)
	f.answerNext(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	page.press(" ")
	page.awaitOpenCalls(f, 1)
	page.command(" ")
	page.awaitOpenCalls(f, 0)
}

func TestPlayGoesOnAfterARestart(t *testing.T) {
	page, f := openAtFrontier(t)
	t.Run("a server that stops", f.startBackend)
	page.press(flatOut + " ")
	page.awaitText("#connection", "The server does not answer.")

	f.startBackend(t)
	page.awaitPast(preview)
	page.command(" ")
	expectSame(t, page.texts(".notice"), nil)
	page.command("B")
	page.expectReplay(testboard.Hard, backtracking)
}

func TestAStreamCutInMidMessageIsResumed(t *testing.T) {
	page, f := openAtFrontier(t)
	f.answerNext(f.cutShort)
	page.command(kb.ArrowRight)
	page.awaitText("#length", "40,960+")
	page.clickAt("#scrubber", 0.98, 10)
	page.command("B")
	page.expectReplay(testboard.Hard, backtracking)
}

func TestAnotherRevisionIsNotSpliced(t *testing.T) {
	page, f := openAtFrontier(t)
	f.answerNext(startOfRevision(999))
	page.command(kb.ArrowRight)
	page.awaitText("#problem", "the server now runs revision 999")
	if got := page.position(); got != preview {
		t.Errorf("the page went on to step %d", got)
	}
	page.click("#problem .action")
	page.awaitText(".caption-title", "Ready")
}

func TestTheServersRetryDelayIsHonoured(t *testing.T) {
	const delay = time.Second
	page, f := openAtFrontier(t)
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
	page.awaitPast(preview)
	if got := <-waited; got < delay {
		t.Errorf("the page called again after %v", got)
	}
}

func TestATokenIsAskedForAndKeptOutOfTheURL(t *testing.T) {
	const token = "open-sesame-0123456789"
	page := openTab(t, startServer(t, server.Config{Tokens: []string{token}}))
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
