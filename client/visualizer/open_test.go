package visualizer_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/sudokutrace/sudokutrace/server"
)

// lasting lends a test to a helper whose work must outlast that test.
type lasting struct{ testing.TB }

func (lasting) Cleanup(cleanup func()) { atExit = append(atExit, cleanup) }

// commonServer is the URL of the server behind openPage.
var commonServer string

// openPage follows a link in the page that the last test left, as loading one
// costs more than most tests do. A link replaces all of the page's state but
// the speed and the focus; a test that changes the speed takes loadPage.
func openPage(t testing.TB, link string) *tab {
	t.Helper()
	page := takeTab(t)
	if commonServer == "" {
		commonServer = startServer(lasting{t}, server.Config{})
	}
	if strings.HasPrefix(evaluate[string](page, `location.href`), commonServer+"/") {
		evaluate[bool](page, `document.activeElement.blur(), true`)
		page.follow(link)
	} else {
		page.do(chromedp.Navigate(commonServer + link))
		page.settle()
	}
	return page
}

// loadPage loads the page afresh, from a server that the test has started.
func loadPage(t testing.TB, url string) *tab {
	t.Helper()
	page := takeTab(t)
	t.Cleanup(func() { leave(t) })
	page.do(chromedp.Navigate(url))
	return page
}
