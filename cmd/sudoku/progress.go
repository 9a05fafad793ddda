package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"
)

const (
	barWidth    = 30
	redrawEvery = 200 * time.Millisecond
	clearLine   = "\r\x1b[K"
)

// progress is a bar on standard error, drawn only if that is a terminal.
type progress struct {
	start time.Time

	mu sync.Mutex
	// total is 0 while the number of puzzles is not known.
	done, total     uint64
	hidden, visible bool
}

// startProgress draws the bar for some input until the program ends.
func startProgress(in inputs) *progress {
	p := &progress{start: time.Now()}
	if isTerminal(os.Stderr) && !in.typed() {
		time.AfterFunc(redrawEvery, func() {
			go p.count(in)
			for ticks := time.Tick(redrawEvery); ; <-ticks {
				p.draw()
			}
		})
	}
	return p
}

func (p *progress) count(in inputs) {
	total := in.count()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.total = total
}

// advance counts puzzles that are done, and lets a hidden bar come back.
func (p *progress) advance(puzzles uint64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done, p.hidden = p.done+puzzles, false
}

// hide clears the line for other text, until the next advance.
func (p *progress) hide() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.visible {
		fmt.Fprint(os.Stderr, clearLine)
	}
	p.hidden, p.visible = true, false
}

func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.hidden {
		return
	}
	line := counted(p.done, "puzzle")
	if p.total > 0 {
		full := int(barWidth * min(p.done, p.total) / p.total)
		line = fmt.Sprintf("%s%s %s of %s", strings.Repeat("█", full), strings.Repeat("░", barWidth-full), grouped(p.done), counted(p.total, "puzzle"))
	}
	p.visible = true
	fmt.Fprintf(os.Stderr, "\r%s, %v\x1b[K", line, time.Since(p.start).Round(time.Second))
}
