package visualizer_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
)

const human = sudokuv1.Strategy_STRATEGY_HUMAN

// needsAWing yields to an XY-wing on r4c4, r4c7 and r5c6, and then to singles.
const needsAWing = "792...416148967325635124798427.9...158.71.94291.4.2..7254631879879245163361879254"

func TestADeductionIsNamedDrawnAndListed(t *testing.T) {
	page := openPage(t, link(needsAWing, human, 0))
	page.awaitText(".rating", "Hard: 4.2 on")

	page.click(".steps li:first-child button")
	page.settle()
	expectSame(t, page.texts(".caption-title"), []string{"XY-wing"})
	page.awaitText(".sentence", "Remove 6 from r4c6.")
	expectSame(t, page.texts(".steps [aria-current] span"), []string{"XY-wing", "r4c6\u00a0≠\u00a06"})
	expectSame(t, page.texts(".board .legend li"), []string{"pattern", "if not this, that", "if this, not that", "5struck"})
	expectSame(t, page.cellsPainted("forced"), []string{"r4c4", "r4c7", "r5c6"})
	expectSame(t, page.cellsPainted("fail"), []string{"r4c6"})
	page.expectReplay(needsAWing, human)

	page.command("f")
	if current := page.text(".steps [aria-current]"); !strings.HasPrefix(current, "Hidden single") {
		t.Errorf("the list is at %q", current)
	}
	page.command("D")
	expectSame(t, page.texts(".caption-title"), []string{"XY-wing"})
	page.command(kb.End)
	expectSame(t, page.texts(".caption-title"), []string{"Solved"})
}

func TestAPuzzleWithSeveralSolutionsHasATreeAndNoRating(t *testing.T) {
	page := openPage(t, link(".2.4............", human, 0))
	page.awaitText(".rating", "Not rated: it has several solutions")
	page.awaitText(".steps", "Guess")
	page.awaitText(".strategy-title", "Human")

	page.follow(link(testboard.Medium, hiddenSingles, 0))
	expectSame(t, page.texts(".steps"), nil)
}
