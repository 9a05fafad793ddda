package visualizer_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

var flatOut = strings.Repeat(kb.ArrowUp, 10)

func TestOpensOnAnExampleAndPlaysToItsSolution(t *testing.T) {
	page := loadPage(t, startServer(t, server.Config{}))
	page.settle()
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
	page := openPage(t, link(small, backtracking, 0))
	for _, strategy := range testserver.Strategies() {
		page.follow(link(testboard.Hard, strategy, 400))
		page.command("b")
		page.expectReplay(testboard.Hard, strategy)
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
	page.command("r")
	page.awaitText(".sentence", "begin again, keeping the nogoods")
}

func TestClickingATreeNodeGoesToItsGuess(t *testing.T) {
	// The second row of the tree has two nodes: r8c7 = 3, which fails, and r8c7 = 9.
	const tree, secondRow = ".tree canvas", 52
	page := openPage(t, link(testboard.Hard, hiddenSingles, 0))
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
	page := loadPage(t, startServer(t, server.Config{}))
	page.settle()
	page.choose("#versus", "Forward checking")
	page.command("s")
	expectSame(t, page.texts(".racer-state"), []string{"solved at step 3,465", ""})
	page.press(flatOut)
	page.command(" ")
	expectSame(t, page.texts(".racer-guesses"), []string{"172 guesses", "9,264 guesses"})
	expectSame(t, page.texts(".caption-title"), []string{"Solved", "Solved"})
	page.url("strategy=hidden-singles&versus=forward-checking&step=28039&")
}
