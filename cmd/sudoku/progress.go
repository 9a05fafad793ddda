package main

import (
	"fmt"
	"os"
	"strings"
	"time"
)

const (
	barWidth    = 30
	redrawAfter = 100 * time.Millisecond
)

// progress is a bar on standard error, drawn only if that is a terminal.
type progress struct {
	enabled, visible bool
	// inputBytes is 0 if the length of the input is not known.
	inputBytes   int64
	start, drawn time.Time
}

func newProgress(inputBytes int64) *progress {
	now := time.Now()
	return &progress{enabled: isTerminal(os.Stderr), inputBytes: inputBytes, start: now, drawn: now}
}

func (p *progress) show(bytesDone int64, puzzlesDone uint64) {
	if !p.enabled || time.Since(p.drawn) < redrawAfter {
		return
	}
	p.visible, p.drawn = true, time.Now()
	var bar string
	if p.inputBytes > 0 {
		share := min(float64(bytesDone)/float64(p.inputBytes), 1)
		full := int(share * barWidth)
		bar = fmt.Sprintf("%s%s %3.0f%%  ", strings.Repeat("█", full), strings.Repeat("░", barWidth-full), 100*share)
	}
	rate := float64(puzzlesDone) / time.Since(p.start).Seconds()
	fmt.Fprintf(os.Stderr, "\r%s%s, %s a second\x1b[K", bar, counted(puzzlesDone, "puzzle"), grouped(uint64(rate)))
}

func (p *progress) hide() {
	if p.visible {
		p.visible = false
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	}
}
