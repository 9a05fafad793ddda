package visualizer_test

import (
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/server"
)

func TestANewPuzzleHasTheGradeThatWasChosen(t *testing.T) {
	page := openPage(t, link(needsAWing, human, 0))
	for _, grade := range []struct{ button, rating string }{{"1", "Easy: "}, {"4", "Expert: "}} {
		page.click("[data-command=generate]")
		page.click("#grades > button:nth-of-type(" + grade.button + ")")
		page.awaitText(".rating", grade.rating)
	}
}

func TestANewPuzzleThatIsNotFoundLeavesTheOldOne(t *testing.T) {
	page := loadPage(t, startServer(t, server.Config{MaxSearchTime: time.Nanosecond})+link(small, backtracking, 0))
	page.settle()
	page.click("[data-command=generate]")
	page.click("#grades > button:last-child")
	page.awaitText("#problem", "no puzzle of this grade")
	page.expectValues(small)
}
