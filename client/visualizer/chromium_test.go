package visualizer_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/sudokutrace/sudokutrace/internal/testtool"
)

// patience only keeps a broken page from hanging the tests.
const patience = 3 * time.Minute

// chromium is started by the first test that needs it. The tests take turns in
// its one tab, since a new window costs more than most of them do.
var chromium struct {
	once sync.Once
	tab  context.Context
	err  error
}

// atExit ends what several tests share.
var atExit []func()

func TestMain(m *testing.M) {
	m.Run()
	for _, end := range slices.Backward(atExit) {
		end()
	}
}

func startChromium(path string) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true),
		// These spend time on an address bar that nobody sees, and on pages that nobody returns to.
		chromedp.Flag("disable-features", "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,"+
			"SpareRendererForSitePerProcess,BackForwardCache,RenderDocument,Translate"),
		// Chromium cannot use its sandbox as root; everyone else keeps it.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(patience),
	)
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stopBrowser := chromedp.NewContext(allocator)
	chromium.tab, chromium.err = ctx, chromedp.Do(ctx)
	atExit = append(atExit, stopAllocator, stopBrowser)
}

// leave ends the page, so that the next test loads its own.
func leave(t testing.TB) {
	ctx, cancel := context.WithTimeout(chromium.tab, patience)
	defer cancel()
	if err := chromedp.Do(ctx, chromedp.Navigate("about:blank")); err != nil {
		t.Error(err)
	}
}

// takeTab fails the test if the page throws or breaks its security policy.
func takeTab(t testing.TB) *tab {
	t.Helper()
	path := testtool.Path(t, "chromium", "chromium-browser", "google-chrome")
	chromium.once.Do(func() { startChromium(path) })
	if chromium.err != nil {
		t.Fatal(chromium.err)
	}
	ctx, cancel := context.WithTimeout(chromium.tab, patience)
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
	t.Cleanup(func() {
		cancel()
		<-watched
		if t.Failed() {
			leave(t)
		}
	})
	page := &tab{t, ctx}
	page.do(chromedp.EmulateViewport(1280, 800))
	page.setMotion("reduce") // most frames are then not drawn
	return page
}
