package visualizer_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

var flatOut = strings.Repeat(kb.ArrowUp, 10)

func TestOpensOnAnExampleAndPlaysToItsSolution(t *testing.T) {
	page := openPage(t, "")
	page.expectValues(testboard.Hard)
	page.setMotion("no-preference")
	page.press(flatOut)
	page.click("#play")
	page.awaitText(".sentence", "Solved after 172 guesses.")
	page.settle()
	page.expectValues(testboard.HardSolution)
	expectSame(t, page.texts(".counts dd"), []string{"172", "162", "10", "1,531", "5,535"})
	expectSame(t, evaluate[[]string](page, `performance.getEntriesByType("resource")
		.map(entry => entry.name).filter(name => !name.startsWith(location.origin))`), nil)
}

func TestSteppingBackGivesTheSameBoard(t *testing.T) {
	page := openPage(t, link(testboard.Hard, hiddenSingles, 26))
	snapshot := func() []string {
		picture := evaluate[string](page, `document.querySelector(".board canvas").toDataURL()`)
		return append(page.cells(), page.text(".sentence, .counts dd, .chip"), picture)
	}
	page.awaitText(".sentence", "r6c9 must be 5: it is the only place for 5 in row 6.")
	before := snapshot()

	page.command("g")
	page.awaitText(".sentence", "Guess that r9c8 is 2, leaving 7 to try if it fails.")
	page.command("b")
	page.awaitText(".sentence", "it led to a contradiction")
	page.command(kb.ArrowLeft)
	page.awaitText(".caption-title", "Contradiction")
	page.press(strings.Repeat(kb.ArrowLeft, page.position()-26))
	page.settle()
	if !slices.Equal(snapshot(), before) {
		t.Errorf("step %d differs from step 26 as it was first shown: %q", page.position(), page.cells())
	}
}

func TestBoardAgreesWithTheGoReplay(t *testing.T) {
	page := openPage(t, "")
	for _, strategy := range testserver.Strategies() {
		evaluate[string](page, `location.href = %q`, link(testboard.Hard, strategy, 400))
		page.await("step 400", func() (any, bool) { return page.position(), page.position() == 400 })
		page.settle()
		page.command("b")
		page.expectReplay(testboard.Hard, strategy)
		page.command(kb.Home)
	}
}

func TestLearningIsToldInWords(t *testing.T) {
	page := openPage(t, link(testboard.Hard, sudokuv1.Strategy_STRATEGY_LEARNING, 0))
	page.command("b" + kb.ArrowLeft)
	page.awaitText(".caption-title", "Nogood 1")
	_, nogood, _ := strings.Cut(strings.TrimSuffix(page.text(".sentence"), "."), ": ")
	page.command(kb.ArrowRight)
	for strings.HasPrefix(page.text(".sentence"), "Take back") {
		page.command(kb.ArrowRight)
	}
	page.awaitText(".sentence", "by nogood 1 ("+nogood+")")
	expectSame(t, page.texts("[data-count=nogoods]"), []string{"1"})
}

func TestClickingATreeNodeGoesToItsGuess(t *testing.T) {
	// The second row of the tree has two nodes: r8c7 = 3, which fails, and r8c7 = 9.
	const tree, secondRow = ".tree canvas", 52
	page := openPage(t, "")
	page.clickAt(tree, 0.95, secondRow)
	page.awaitText(".sentence", "Guess that r8c7 is 9")
	expectSame(t, page.texts(".chip"), []string{"r8c7 = 9"})

	page.clickAt(tree, 0.5, secondRow)
	page.awaitText(".sentence", "Guess that r8c7 is 3")

	// Zoomed in on the end, the same spot shows the other node.
	page.command(kb.End + "++")
	page.clickAt(tree, 0.5, secondRow)
	page.awaitText(".sentence", "Guess that r8c7 is 9")
}

func TestComparingTwoStrategiesOnOneClock(t *testing.T) {
	page := openPage(t, "")
	page.choose("#versus", "Forward checking")
	page.command("s")
	expectSame(t, page.texts(".racer-state"), []string{"solved at step 3,465", ""})
	page.press(flatOut)
	page.command(" ")
	expectSame(t, page.texts(".racer-guesses"), []string{"172 guesses", "9,264 guesses"})
	expectSame(t, page.texts(".caption-title"), []string{"Solved", "Solved"})
	page.url("strategy=hidden-singles&versus=forward-checking&step=28039&")
}

func TestASharedLinkShowsTheSameStep(t *testing.T) {
	page := openPage(t, "/#puzzle="+testboard.Medium)
	page.url("v=1&strategy=") // the server's choice is pinned
	page.choose("#example", "16×16")
	page.command("gg" + kb.ArrowRight)
	url := page.url(fmt.Sprintf("&step=%d&", page.position()))
	cells, sentence := page.cells(), page.text(".sentence")

	evaluate[bool](page, `history.back(), true`)
	page.url(testboard.Medium[:20])
	page.settle()
	page.expectValues(testboard.Medium)

	page.do(chromedp.Navigate("about:blank"), chromedp.Navigate(url))
	page.settle()
	expectSame(t, append(page.cells(), page.text(".sentence")), append(cells, sentence))
	expectSame(t, page.cells()[2:4], []string{"r1c3: 7, given", "r1c4: D, given"})
}

func TestALinkFromTheFutureIsRefused(t *testing.T) {
	page := openPage(t, "/#v=2&puzzle="+testboard.Medium)
	page.awaitText(".sentence", "newer version")
	page.url("#v=2&")
}

func TestEveryExampleOpensAndFitsAPhone(t *testing.T) {
	page := openPage(t, "")
	page.do(chromedp.EmulateViewport(360, 740))
	for _, title := range evaluate[[]string](page, `[...example.options].filter(option => option.value).map(option => option.text)`) {
		page.choose("#example", title)
		if caption := page.text(".caption-title"); !strings.HasPrefix(caption, "Ready") {
			t.Errorf("%s: %s: %s", title, caption, page.text(".sentence"))
		}
		if width := evaluate[int](page, `document.documentElement.scrollWidth`); width > 360 {
			t.Errorf("%s is %d pixels wide", title, width)
		}
	}
}
