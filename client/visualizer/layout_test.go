package visualizer_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
)

func TestEveryExampleOpensAndFitsAPhone(t *testing.T) {
	page := openPage(t, link(small, backtracking, 0))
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

func TestAPhoneShowsAVariantsWholeBoardAndLegend(t *testing.T) {
	page := openPage(t, link(small, backtracking, 0))
	page.do(chromedp.EmulateViewport(390, 780))
	page.choose("#example", "Many rules")
	if !evaluate[bool](page, `document.querySelector(".board canvas").getBoundingClientRect().bottom <= transport.getBoundingClientRect().top`) {
		t.Error("the controls cover the board")
	}
	if !evaluate[bool](page, `rules.scrollHeight === rules.clientHeight`) {
		t.Error("the legend is cut off")
	}
}

func TestAProjectorShowsBoardTreeAndControls(t *testing.T) {
	const bottom, top = `document.querySelector(%q).getBoundingClientRect().bottom`, `transport.getBoundingClientRect().top`
	learning := link(testboard.Hard, sudokuv1.Strategy_STRATEGY_LEARNING, 91)
	page := openPage(t, learning)
	// The last is a laptop zoomed to 150%.
	for _, size := range [][2]int64{{1024, 768}, {1920, 1080}, {911, 430}} {
		page.do(chromedp.EmulateViewport(size[0], size[1]))
		page.settle()
		if !evaluate[bool](page, bottom+" <= "+top+" && "+bottom+" <= innerHeight + 1", ".board canvas", "#transport") {
			t.Errorf("at %v, the board or the controls are out of sight", size)
		}
	}

	page.do(chromedp.EmulateViewport(1366, 650))
	page.follow(learning + "&versus=preemptive-sets")
	if height := evaluate[int](page, `document.querySelector(".tree canvas").clientHeight`); height < 80 {
		t.Errorf("in a comparison on a laptop, a tree is %d pixels high", height)
	}
}
