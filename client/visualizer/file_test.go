package visualizer_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client/verify"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// traceLines returns what "sudoku trace --json" prints.
func traceLines(t *testing.T, req *sudokuv1.SolveStreamRequest) []byte {
	t.Helper()
	var lines []byte
	for message, err := range testserver.Client(t).SolveStream(t.Context(), req) {
		if err == nil {
			lines, err = protojson.MarshalOptions{}.MarshalAppend(lines, message)
		}
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, '\n')
	}
	return lines
}

// readTrace gathers a saved trace into its start, one batch of all its events, and its outcome.
func readTrace(t *testing.T, file []byte) (*sudokuv1.Started, *sudokuv1.Steps, sudokuv1.Outcome) {
	t.Helper()
	var first, last *sudokuv1.SolveStreamResponse
	steps := new(sudokuv1.Steps)
	for message, err := range verify.Read(bytes.NewReader(file)) {
		if err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = message
		}
		last = message
		proto.Merge(steps, &sudokuv1.Steps{Events: message.GetSteps().GetEvents()})
	}
	return first.GetStarted(), steps, last.GetResult().GetOutcome()
}

// download returns a file once the browser has saved it.
func (p *tab) download(path string) (content []byte) {
	p.t.Helper()
	p.await("the download", func() (any, bool) {
		var err error
		content, err = os.ReadFile(path)
		return err, len(content) > 0
	})
	return content
}

func (p *tab) openFile(content []byte) {
	p.t.Helper()
	path := filepath.Join(p.t.TempDir(), "trace.jsonl")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		p.t.Fatal(err)
	}
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
	p.settle()
}

func TestASavedTraceIsTheServersTrace(t *testing.T) {
	// After a download the browser's own controls can take keys that are meant
	// for the page, so this test has a window to itself.
	window, closeWindow := chromedp.NewContext(takeTab(t).ctx, chromedp.WithNewWindow(true))
	defer closeWindow()
	page, folder := &tab{t, window}, t.TempDir()
	page.do(chromedp.Navigate(startServer(t, server.Config{})))
	page.settle()
	if _, err := chromedp.CallBrowser(page.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder,
	}); err != nil {
		t.Fatal(err)
	}
	page.click("[data-command=save]")
	packed := page.download(filepath.Join(folder, "sudoku-hidden-singles.trace"))
	page.awaitText("#saving .action", "Save as JSON")
	page.click("#saving .action")
	json := page.download(filepath.Join(folder, "sudoku-hidden-singles.jsonl"))
	if !bytes.HasPrefix(json, []byte(`{"started"`)) || bytes.Contains(json, []byte("packedEvents")) || bytes.Contains(json, []byte("resumeToken")) {
		t.Errorf("the JSON is not that of a readable trace: %.500s", json)
	}

	wantStarted, wantSteps, wantOutcome := readTrace(t, traceLines(t, request(testboard.Hard, hiddenSingles, 0)))
	for _, saved := range [][]byte{packed, json} {
		started, steps, outcome := readTrace(t, saved)
		if !proto.Equal(started, wantStarted) || !proto.Equal(steps, wantSteps) || outcome != wantOutcome {
			t.Errorf("saved %v, %d events and %v", started, len(steps.GetEvents()), outcome)
		}
		if _, err := verify.Check(verify.Read(bytes.NewReader(saved))); err != nil {
			t.Error(err)
		}
	}

	// openFile gives every file the name of a JSON trace, so the page must go by the content.
	page.openFile(packed[:len(packed)-1])
	page.awaitText("#problem", "cut short")
	page.openFile(packed)
	page.scrubTo(page.stepsRead())
	page.expectValues(testboard.HardSolution)
	expectSame(t, page.texts("#problem"), nil)
}

// People keep files like this one, so it must never be made afresh.
func TestAReleasedTraceStillOpens(t *testing.T) {
	released, err := os.ReadFile("testdata/two-solutions.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	page := openPage(t, link(small, backtracking, 0))
	page.openFile(released)
	page.awaitText(".sentence", "12 givens, 4 blanks")
	page.command("s")
	page.expectValues("1234341221434321")
	page.command(kb.End)
	page.awaitText(".sentence", "There are at least 2 solutions. The first two differ in r1c1, r1c2, r3c1 and r3c2.")
}

func TestOpeningTraceFiles(t *testing.T) {
	const forwardChecking = sudokuv1.Strategy_STRATEGY_FORWARD_CHECKING
	page := openPage(t, link(testboard.Medium, hiddenSingles, 0))

	page.openFile([]byte(testboard.Hard + "\n"))
	page.awaitText("#problem", "trace.jsonl: This file is not a trace.")
	page.expectValues(testboard.Medium)

	page.openFile(traceLines(t, request(testboard.Hard, forwardChecking, 10_000)))
	page.command(kb.End)
	page.awaitText(".sentence", "The trace stops here")
	page.command("B")
	page.expectReplay(testboard.Hard, forwardChecking)

	coarse := request(testboard.Hard, hiddenSingles, 0)
	coarse.Detail = sudokuv1.Detail_DETAIL_ASSIGNMENTS
	page.openFile(traceLines(t, coarse))
	page.awaitText(".sentence", "leaves out pencil marks")
	page.command(kb.End)
	page.expectValues(testboard.HardSolution)
}
