package main

import (
	"bufio"
	"fmt"
	"os"
	"strings"
	"time"

	"google.golang.org/protobuf/proto"
)

// An answerForm is what a command makes of the items of its batches.
type answerForm[Item any] interface {
	// refusal returns the item for a puzzle that could not be read.
	refusal(reason string) Item
	setUnapplied(item Item, rules []string)
	// judge also returns what standard error should say of an item, if anything.
	judge(item Item) (v verdict, status exitStatus, reason string)
	appendLine(line []byte, item Item, v verdict) []byte
}

// An answerWriter prints a line for each puzzle, and reasons beside it.
type answerWriter[Item proto.Message] struct {
	form     answerForm[Item]
	json     bool
	out      *bufio.Writer
	progress *progress
	start    time.Time
	tally    [invalid + 1]uint64
	total    uint64
	worst    exitStatus
}

func newAnswerWriter[Item proto.Message](form answerForm[Item], json bool, bar *progress) *answerWriter[Item] {
	return &answerWriter[Item]{form: form, json: json, out: bufio.NewWriterSize(os.Stdout, 64<<10), progress: bar, start: time.Now()}
}

func (w *answerWriter[Item]) write(b *batch[Item]) error {
	defer w.progress.advance(uint64(len(b.entries)))
	if onTerminal {
		w.progress.hide()
	}
	items := b.items
	for i := range b.entries {
		switch e := &b.entries[i]; {
		case e.fatal:
			w.worst = exitBadInput
			w.explain(e, e.Err.Error())
		case e.Err != nil:
			w.writeItem(e, w.form.refusal(e.Err.Error()))
		default:
			w.writeItem(e, items[0])
			items = items[1:]
		}
	}
	return w.out.Flush()
}

// writeItem leaves a failed write for Flush to report.
func (w *answerWriter[Item]) writeItem(e *entry, item Item) {
	v, status, reason := w.form.judge(item)
	w.total++
	w.tally[v]++
	w.worst = max(w.worst, status)
	if w.json {
		w.form.setUnapplied(item, e.Unapplied())
		_ = writeJSON(w.out, item)
	} else {
		_, _ = w.out.Write(w.form.appendLine(w.out.AvailableBuffer(), item, v))
	}
	if reason != "" {
		w.explain(e, reason)
	}
}

// explain flushes first, so that on one screen a reason follows its line.
func (w *answerWriter[Item]) explain(e *entry, reason string) {
	_ = w.out.Flush()
	w.progress.hide()
	warn("%s", e.locate(reason))
}

// finish prints the summary, and returns the command's error or exit status.
func (w *answerWriter[Item]) finish(err error) error {
	w.progress.hide()
	if err != nil {
		return err
	}
	if w.total > 1 {
		var parts []string
		for v, n := range w.tally {
			if n > 0 {
				parts = append(parts, grouped(n)+" "+verdict(v).String())
			}
		}
		fmt.Fprintf(os.Stderr, "%s in %s: %s\n", counted(w.total, "puzzle"), rounded(time.Since(w.start)), strings.Join(parts, ", "))
	}
	return w.worst
}
