package visualizer_test

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
)

func TestAClickerStepsWhateverHasTheFocus(t *testing.T) {
	page := openPage(t, link(small, backtracking, 0))
	for _, control := range []string{"#strategy", "#speed", "#scrubber", "#play"} {
		page.do(chromedp.Focus(chromedp.CSS(control)))
		page.command(kb.PageDown + kb.PageDown + kb.PageUp)
	}
	expectSame(t, page.texts(".strategy-title, #position, #speed-words"), []string{"Backtracking", "4", "2 a second"})
}

func TestSpacePlaysAfterTheHelpWasClicked(t *testing.T) {
	page := openPage(t, link(small, backtracking, 0))
	page.click("[data-command=help]")
	page.awaitText("#help", "Reading a search")
	page.command(kb.Escape)
	page.press(" ")
	page.awaitPast(0)
}

func TestSkipping(t *testing.T) {
	page := openPage(t, link(testboard.Hard, hiddenSingles, 0))
	page.command("f")
	page.awaitText(".sentence", "r6c9 must be 5")
	page.command("c")
	page.awaitText(".caption-title", "Contradiction")

	// Without such a step, the page stays where it is.
	step := page.text("#position")
	page.command("C")
	page.awaitText("#problem", "There are no contradictions before this step.")
	page.command("r")
	page.awaitText("#problem", "This strategy has no restarts.")
	expectSame(t, page.texts("#position"), []string{step})

	page.follow(link(testboard.Easy, hiddenSingles, 0))
	page.command("g")
	page.awaitText("#problem", "There are no guesses after this step.")
	page.expectValues(testboard.Easy)
}
