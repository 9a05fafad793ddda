package visualizer_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// A tab is the page in a browser, driven as a user would drive it.
type tab struct {
	t   testing.TB
	ctx context.Context
}

// follow opens a link in the page that is loaded.
func (p *tab) follow(link string) {
	p.t.Helper()
	evaluate[bool](p, `new Promise(resolve => {
		addEventListener("popstate", () => resolve(true), {once: true});
		history.replaceState(null, "", "/"); // in case the link is the one shown
		location.href = %q;
	})`, link)
	p.settle()
}

// paste pastes wherever the focus is.
func (p *tab) paste(text string) {
	p.t.Helper()
	evaluate[bool](p, `(clipboardData => {
		clipboardData.setData("text", %q);
		return document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
	})(new DataTransfer())`, text)
}

// setMotion sets the user's prefers-reduced-motion.
func (p *tab) setMotion(preference string) {
	p.t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: preference}}
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		p.t.Fatal(err)
	}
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

// cellsPainted returns the names of the cells that have one of the theme's colours on the canvas, away from their edges.
func (p *tab) cellsPainted(colour string) []string {
	p.t.Helper()
	return evaluate[[]string](p, `(() => {
		const canvas = document.querySelector(".board canvas"), origin = canvas.getBoundingClientRect();
		canvas.style.color = "var(--%s)";
		const wanted = getComputedStyle(canvas).color.match(/\d+/g);
		const isPainted = ({left, top, width}) => {
			const edge = 3, inner = width - 2 * edge;
			const {data} = canvas.getContext("2d").getImageData(left - origin.left + edge, top - origin.top + edge, inner, inner);
			return data.some((_, i) => i %% 4 === 0 && wanted.every((channel, c) => Math.abs(data[i + c] - channel) < 2));
		};
		return [...document.querySelector(".board").querySelectorAll("[role=cell]")]
			.filter(cell => isPainted(cell.getBoundingClientRect())).map(cell => cell.ariaLabel.split(":")[0]);
	})()`, colour)
}

func (p *tab) position() int {
	p.t.Helper()
	return evaluate[int](p, `document.querySelector("#scrubber").valueAsNumber`)
}

func (p *tab) stepsRead() int {
	p.t.Helper()
	return evaluate[int](p, `Number(document.querySelector("#scrubber").max)`)
}

// scrubTo puts the scrubber on a step, more exactly than a pointer could.
func (p *tab) scrubTo(step int) {
	p.t.Helper()
	evaluate[bool](p, `scrubber.value = %d, scrubber.dispatchEvent(new Event("input"))`, step)
	p.settle()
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
