package visualizer_test

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
)

// People keep links like these in their lecture notes, so none may be edited or
// removed. Only a new revision of the solver may move a step to another sentence.
func TestReleasedLinksStillOpen(t *testing.T) {
	page := openPage(t, "/#puzzle=1")
	for _, released := range []struct{ fragment, sentence string }{
		{
			"#v=1&strategy=backtracking&step=17&revision=1&box=2x2&symbols=1234&puzzle=.2.4....3.1....%2E",
			"Take back r2c1 = 3: it led to a contradiction.",
		},
		{
			"#v=1&strategy=hidden-singles&step=2028&revision=1&box=3x3&symbols=123456789&puzzle=8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4.%2E",
			"r3c9 must be 6: it is the only place for 6 in row 3.",
		},
		{
			"#v=1&strategy=naked-singles&versus=learning&solutions=10&step=999&revision=1&box=2x2&symbols=WXYZ&puzzle=..YZYZWX..ZYZYXW",
			"There are exactly 2 solutions. The first two differ in r1c1, r1c2, r3c1 and r3c2. | " +
				"There are exactly 2 solutions. The first two differ in r1c1, r1c2, r3c1 and r3c2.",
		},
		{
			"#step=1&puzzle=1+.+.+.%0A.+.+.+.%0A.+.+.+.%0A.+.+.+.&strategy=forward-checking&unknown=ignored",
			"Strike 1 from 7 cells: they share a row, column or box with the 1 in r1c1.",
		},
	} {
		page.follow("/" + released.fragment)
		if got := page.text(".sentence"); got != released.sentence {
			t.Errorf("%s\ngot  %q\nwant %q", released.fragment, got, released.sentence)
		}
	}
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

func TestALinkFromAnotherComputerCanBePasted(t *testing.T) {
	page := openPage(t, link(small, backtracking, 0))
	page.paste("http://lectern.example:8080" + link(small, backtracking, 17) + "\n")
	page.awaitText(".sentence", "Take back r2c1 = 3")
	page.settle()
	if got, want := evaluate[string](page, `document.title`), "4×4 · Backtracking · step 17 · sudokutrace"; got != want {
		t.Errorf("the title is %q, want %q", got, want)
	}

	// A headless browser may have no clipboard.
	evaluate[bool](page, `navigator.clipboard.writeText = async text => { window.copied = text }, true`)
	page.click("[data-command=share]")
	page.awaitText("#problem", "It names 127.0.0.1, so others need")
	if got, want := evaluate[string](page, `copied`), page.url("&step=17&"); got != want {
		t.Errorf("copied %q, want %q", got, want)
	}
}

func TestLinksThatCannotBeHonoured(t *testing.T) {
	page := openPage(t, "/#v=3&puzzle="+small)
	page.awaitText(".sentence", "newer version")
	page.url("#v=3&")

	page.follow("/#puzzle=1&strategy=<img src=x>")
	page.awaitText(".sentence", "<img src=x>") // as text

	page.follow("/#symbols=WXYZ&puzzle=X...X...........")
	page.expectValues("X...X...........")
	expectSame(t, page.cellsWith("at fault"), []string{"r1c1", "r2c1"})

	page.follow(link(small, backtracking, 17) + "&revision=999")
	page.awaitText("#problem", "another revision of the solver")
}
