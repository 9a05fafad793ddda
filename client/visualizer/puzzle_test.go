package visualizer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

// fill replaces the text of a field at once, as a paste does.
func (p *tab) fill(selector, text string) {
	p.t.Helper()
	p.do(chromedp.Focus(chromedp.CSS(selector)))
	evaluate[bool](p, `document.activeElement.select(), document.execCommand("insertText", false, %q)`, text)
}

func TestATypedRepeatIsRefusedAndCanBeMended(t *testing.T) {
	page := openPage(t, link(testboard.Hard, hiddenSingles, 0))
	page.click("[role=cell]:nth-child(5)")
	page.command("8")
	page.awaitText(".caption-title", "Refused")
	page.awaitText(".sentence", "r1c1 and r1c5")
	expectSame(t, page.cellsWith("at fault"), []string{"r1c1", "r1c5"})

	page.command(kb.Backspace + "5")
	expectSame(t, page.cellsWith("at fault"), nil)
	page.expectValues("8...5" + testboard.Hard[5:])
	page.command(kb.Escape + kb.End)
	page.expectValues(testboard.HardSolution)
}

func TestAPuzzleIsTypedRowByRow(t *testing.T) {
	page := openPage(t, link(small, backtracking, 0))
	page.command("e" + kb.ArrowDown)
	page.click("[data-box='2x2']")
	page.settle()
	// A full row, an empty one, and two short ones.
	page.command("1  4" + kb.Enter + kb.Enter + "2" + kb.Enter + " 3" + kb.Enter)
	page.awaitText(".caption-title", "Ready")
	page.expectValues("1..4....2....3..")
}

func TestTypingReadsNoSteps(t *testing.T) {
	f := startFront(t)
	f.startBackend(t)
	page := loadPage(t, f.url+link(small, backtracking, 0))
	page.settle()
	before := f.calls.Load()
	page.command("e1")
	if calls := f.calls.Load() - before; calls != 1 {
		t.Errorf("a key took %d calls, want only the one that checks the puzzle", calls)
	}
}

func TestNumbersOfTwoDigitsCanBeTyped(t *testing.T) {
	page := openPage(t, link(small, backtracking, 0))
	page.command("e")
	page.click("[data-box='3x4']")
	page.settle()
	page.command("10 7 1")
	expectSame(t, page.cells()[:4], []string{"r1c1: 10, given", "r1c2: 7, given", "r1c3: 1, given", "r1c4: blank"})
}

func TestPastedTextIsReadWithItsOptions(t *testing.T) {
	page := openPage(t, link(small, hiddenSingles, 0))
	page.command("e")
	page.fill("#box", "3x2")
	page.fill("#symbols", "UVWXYZ")
	page.fill("#puzzle-text", "U . . . . .\n. . V . . .\n"+strings.Repeat(". . . . . .\n", 4))
	page.click("#editor [type=submit]")
	page.awaitText(".sentence", "2 givens, 34 blanks")
	page.command(kb.ArrowRight)
	// In boxes three high and two wide, r3c2 shares a box with r1c1, and r2c3 does not.
	if got, want := page.cells()[13], "r3c2: candidates V W X Y Z"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	page.url("box=3x2&symbols=UVWXYZ&puzzle=U.......V.")
}

func TestPencilMarksSurviveALink(t *testing.T) {
	page := openPage(t, link("1.3......"+strings.Repeat("123456789", 80), hiddenSingles, 0))
	page.url("revision=")
	page.do(chromedp.Reload())
	page.settle()
	expectSame(t, page.cells()[:1], []string{"r1c1: candidates 1 3"})
}

func TestAnUnsolvablePuzzleShowsItsConflict(t *testing.T) {
	result, err := testserver.Client(t).Solve(t.Context(), testboard.Impossible, &sudokuv1.Options{Strategy: hiddenSingles, Explain: true})
	if err != nil || len(result.GetConflict()) == 0 {
		t.Fatal(result, err)
	}
	var conflict []string
	for _, cell := range result.GetConflict() {
		conflict = append(conflict, fmt.Sprintf("r%dc%d", cell.GetRow(), cell.GetColumn()))
	}
	page := openPage(t, link(testboard.Impossible, hiddenSingles, 0))
	page.command("s")
	page.awaitText(".caption-title", "No solution")
	expectSame(t, page.cellsWith("at fault"), conflict)

	// The verdict does not hide the step that led to it.
	page.command(kb.ArrowLeft)
	page.awaitText(".caption-title", "Contradiction")
}

func TestTwoSolutionsShowWhereTheyDiffer(t *testing.T) {
	page := openPage(t, link("..343412..434321", hiddenSingles, 0))
	page.choose("#goal", "2 solutions")
	page.command(kb.End)
	page.awaitText(".caption-title", "Several solutions")
	expectSame(t, page.cellsWith(" or "), []string{"r1c1", "r1c2", "r3c1", "r3c2"})
}

func TestRulesThatWereNotAppliedAreListed(t *testing.T) {
	page := openPage(t, link(`{"puzzle": "`+testboard.Medium+`", "rules": "Cells a knight's move apart differ."}`, hiddenSingles, 0))
	page.awaitText("#unapplied", "knight's move")
	page.follow(link(testboard.Medium, hiddenSingles, 0))
	expectSame(t, page.texts("#unapplied"), []string{""})
}
