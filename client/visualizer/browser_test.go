package visualizer_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/sudokutrace/sudokutrace/internal/testtool"
)

// patience only keeps a broken page from hanging the tests.
const patience = 5 * time.Minute

// chromium is started once, by the first test that needs it.
var chromium struct {
	once sync.Once
	ctx  context.Context
	stop func()
	err  error
}

func TestMain(m *testing.M) {
	m.Run()
	if chromium.stop != nil {
		chromium.stop()
	}
}

func startChromium(path string) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true),
		// Chromium cannot use its sandbox as root; everyone else keeps it.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(patience),
	)
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stopBrowser := chromedp.NewContext(allocator)
	chromium.ctx, chromium.err = ctx, chromedp.Do(ctx)
	chromium.stop = func() {
		stopBrowser()
		stopAllocator()
	}
}

// A tab is the page in a browser, driven as a user would drive it.
type tab struct {
	t   testing.TB
	ctx context.Context
}

// openTab fails the test if the page throws or breaks its security policy.
func openTab(t testing.TB, url string) *tab {
	t.Helper()
	path := testtool.Path(t, "chromium", "chromium-browser", "google-chrome")
	chromium.once.Do(func() { startChromium(path) })
	if chromium.err != nil {
		t.Fatal(chromium.err)
	}
	ctx, closeTab := chromedp.NewContext(chromium.ctx, chromedp.WithNewWindow(true))
	messages, watched := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(watched)
		for message, err := range messages {
			if err != nil {
				return
			}
			if message.Type == chromedp.ConsoleException || strings.Contains(message.Text, "Content Security Policy") {
				t.Errorf("console: %s", message.Text)
			}
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, patience)
	t.Cleanup(func() {
		cancel()
		closeTab()
		<-watched
	})
	page := &tab{t, ctx}
	page.do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate(url))
	return page
}

func (p *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.t.Fatal(err)
	}
}

func evaluate[T any](p *tab, format string, args ...any) T {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(format, args...), chromedp.EvalAwaitPromise))
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

// await polls a condition, which returns what it saw for the failure's message.
func (p *tab) await(want string, condition func() (saw any, met bool)) {
	p.t.Helper()
	deadline, _ := p.ctx.Deadline()
	for {
		saw, met := condition()
		if met {
			return
		}
		if time.Until(deadline) < patience/10 {
			p.t.Fatalf("waited for %s, saw %v", want, saw)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// texts returns the text of each visible element that a selector matches.
func (p *tab) texts(selector string) []string {
	p.t.Helper()
	return evaluate[[]string](p, `[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent)`, selector)
}

func (p *tab) text(selector string) string {
	p.t.Helper()
	return strings.Join(p.texts(selector), " | ")
}

func (p *tab) awaitText(selector, part string) {
	p.t.Helper()
	p.await(fmt.Sprintf("%q in %s", part, selector), func() (any, bool) {
		text := p.text(selector)
		return text, strings.Contains(text, part)
	})
}

// settle waits until the page has drawn the effect of what was done to it, and is at rest.
func (p *tab) settle() {
	p.t.Helper()
	p.await("the page to rest", func() (any, bool) {
		state := evaluate[string](p, `new Promise(requestAnimationFrame).then(() =>
			document.body.ariaBusy + " " + document.querySelector("#transport").dataset.activity)`)
		return state, state == "false paused"
	})
}

func (p *tab) press(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// command presses each key in turn, and waits for it to take effect.
func (p *tab) command(keys string) {
	p.t.Helper()
	for _, key := range keys {
		p.press(string(key))
		p.settle()
	}
}

func (p *tab) click(selector string) {
	p.t.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// clickAt clicks at a fraction of an element's width, and some pixels below its top.
func (p *tab) clickAt(selector string, across float64, down int) {
	p.t.Helper()
	box := evaluate[struct{ Left, Top, Width float64 }](p,
		`(({left, top, width}) => ({Left: left, Top: top, Width: width}))(document.querySelector(%q).getBoundingClientRect())`, selector)
	p.do(chromedp.MouseClickXY(box.Left+across*box.Width, box.Top+float64(down)))
	p.settle()
}

// choose picks an option by its label; a headless browser opens no menu to click in.
func (p *tab) choose(selector, label string) {
	p.t.Helper()
	evaluate[bool](p, `(menu => {
		menu.value = [...menu.options].find(option => option.text === %q).value;
		return menu.dispatchEvent(new Event("change"));
	})(document.querySelector(%q))`, label, selector)
	p.settle()
}

// cells returns the first board as a screen reader has it, such as "r1c1: 8, given".
func (p *tab) cells() []string {
	p.t.Helper()
	return evaluate[[]string](p, `[...document.querySelector(".board").querySelectorAll("[role=cell]")].map(cell => cell.ariaLabel)`)
}

// cellsWith returns the names of the cells whose description has these words.
func (p *tab) cellsWith(words string) []string {
	p.t.Helper()
	var names []string
	for _, cell := range p.cells() {
		if name, description, _ := strings.Cut(cell, ": "); strings.Contains(description, words) {
			names = append(names, name)
		}
	}
	return names
}

func (p *tab) position() int {
	p.t.Helper()
	return evaluate[int](p, `document.querySelector("#scrubber").valueAsNumber`)
}

// url waits until the page's URL has a part, and returns it.
func (p *tab) url(part string) (url string) {
	p.t.Helper()
	p.await(part+" in the URL", func() (any, bool) {
		url = evaluate[string](p, `location.href`)
		return url, strings.Contains(url, part)
	})
	return url
}
