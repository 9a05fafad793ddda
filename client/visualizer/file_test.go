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

// readTrace gathers the lines of a trace into its start, one batch of all its events, and its outcome.
func readTrace(t *testing.T, lines []byte) (*sudokuv1.Started, *sudokuv1.Steps, sudokuv1.Outcome) {
	t.Helper()
	var first, message *sudokuv1.SolveStreamResponse
	steps := new(sudokuv1.Steps)
	for line := range bytes.Lines(lines) {
		message = new(sudokuv1.SolveStreamResponse)
		if err := protojson.Unmarshal(line, message); err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = message
		}
		steps.Events = append(steps.Events, message.GetSteps().GetEvents()...)
	}
	return first.GetStarted(), steps, message.GetResult().GetOutcome()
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
	var saved []byte
	page.await("the download", func() (any, bool) {
		var err error
		saved, err = os.ReadFile(filepath.Join(folder, "sudoku-hidden-singles.jsonl"))
		return err, len(saved) > 0
	})
	started, steps, outcome := readTrace(t, saved)
	wantStarted, wantSteps, wantOutcome := readTrace(t, traceLines(t, request(testboard.Hard, hiddenSingles, 0)))
	if !proto.Equal(started, wantStarted) || !proto.Equal(steps, wantSteps) || outcome != wantOutcome {
		t.Errorf("saved %v, %d events and %v", started, len(steps.GetEvents()), outcome)
	}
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
