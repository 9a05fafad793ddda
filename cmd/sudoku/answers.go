package main

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// An answerWriter prints a line for each puzzle, and reasons beside it.
type answerWriter struct {
	flags    *solveFlags
	out      *bufio.Writer
	progress *progress
	start    time.Time
	tally    [invalid + 1]uint64
	total    uint64
	worst    exitStatus
}

func newAnswerWriter(flags *solveFlags, bar *progress) *answerWriter {
	return &answerWriter{flags: flags, out: bufio.NewWriterSize(os.Stdout, 64<<10), progress: bar, start: time.Now()}
}

func (w *answerWriter) write(b *batch) error {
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
			w.writeItem(e, &sudokuv1.BatchItem{Error: e.Err.Error()})
		default:
			w.writeItem(e, items[0])
			items = items[1:]
		}
	}
	return w.out.Flush()
}

// writeItem leaves a failed write for Flush to report.
func (w *answerWriter) writeItem(e *entry, item *sudokuv1.BatchItem) {
	v := verdictOf(item)
	w.total++
	w.tally[v]++
	w.worst = max(w.worst, v.status())
	if w.flags.json {
		item.Unapplied = e.Unapplied()
		_ = writeJSON(w.out, item)
	} else {
		_, _ = w.out.Write(w.appendLine(w.out.AvailableBuffer(), item, v))
	}
	switch {
	case v == invalid:
		w.explain(e, item.GetError())
	case v == unsolvable:
		w.explain(e, "the puzzle has no solution")
	case item.GetLimit() != sudokuv1.Limit_LIMIT_UNSPECIFIED:
		w.explain(e, "the search "+limitReasons[item.GetLimit()])
	}
}

func (w *answerWriter) appendLine(line []byte, item *sudokuv1.BatchItem, v verdict) []byte {
	line = append(line, item.GetSolution()...)
	if len(line) == 0 {
		line = append(line, '-')
	}
	line = append(append(line, '\t'), v.String()...)
	if w.flags.count {
		line = strconv.AppendUint(append(line, '\t'), item.GetSolutionCount(), 10)
		if v != invalid && !item.GetExhausted() {
			line = append(line, '+')
		}
	}
	return append(line, '\n')
}

// explain flushes first, so that on one screen a reason follows its line.
func (w *answerWriter) explain(e *entry, reason string) {
	_ = w.out.Flush()
	w.progress.hide()
	warn("%s", e.locate(reason))
}

// finish prints the summary, and returns the command's error or exit status.
func (w *answerWriter) finish(err error) error {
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
