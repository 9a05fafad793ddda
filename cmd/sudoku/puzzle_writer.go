package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// An outputForm is a value of --to. The zero one is toLine.
type outputForm int

const (
	toLine outputForm = iota
	toGrid
	toJSON
	toCSV
	// toPDF is for a [booklet], and not for a puzzleWriter.
	toPDF
)

var outputForms = []string{toLine: "line", toGrid: "grid", toJSON: "json", toCSV: "csv", toPDF: "pdf"}

func (f *outputForm) register(cmd *cobra.Command) {
	list := strings.Join(outputForms, ", ")
	cmd.Flags().Func("to", "the `form` to print, one of: "+list+" (default: line)", func(name string) error {
		i := slices.Index(outputForms, strings.ToLower(name))
		if i < 0 {
			return fmt.Errorf("choose one of %s", list)
		}
		*f = outputForm(i)
		return nil
	})
	completeWords(cmd, "to", outputForms...)
}

// A puzzleWriter prints puzzles in a form that reads back to the same puzzles.
type puzzleWriter struct {
	out   io.Writer
	form  outputForm
	hints notation.Hints
	table *csv.Writer
	count int
}

func newPuzzleWriter(out io.Writer, form outputForm, hints notation.Hints) *puzzleWriter {
	return &puzzleWriter{out: out, form: form, hints: hints, table: csv.NewWriter(out)}
}

// A note is something to say of a puzzle, such as its solution, under a name.
type note struct{ name, text string }

// ratingNote is the name of the one note that is meant as a number.
const ratingNote = "er"

// isNumber is false for a rating that is only a bound.
func (n note) isNumber() bool { return n.name == ratingNote && json.Valid([]byte(n.text)) }

// write puts the notes after the puzzle, unless that is a grid. Every puzzle must
// have notes of the same names.
func (w *puzzleWriter) write(p notation.Puzzle, notes ...note) error {
	switch w.form {
	case toGrid:
		return w.writeText(p.Text(notation.Grid, w.hints))
	case toJSON:
		members := []byte(strings.TrimSuffix(p.Text(notation.JSON, w.hints), "}"))
		for _, n := range notes {
			text, _ := json.Marshal(n.text) // a string cannot fail
			if n.isNumber() {
				text = []byte(n.text)
			}
			members = fmt.Appendf(members, ",%q:%s", n.name, text)
		}
		return w.writeText(string(members) + "}")
	case toCSV:
		return w.writeRecord(p.Text(notation.Line, w.hints), strings.Join(p.Unapplied, "; "), "", notes...)
	case toLine, toPDF:
	}
	line, separator := p.Text(notation.Line, w.hints), "\t"
	if p.Symbols == "" || len(p.Board.Rules) > 0 || strings.HasPrefix(line, "{") {
		// A reader takes only a plain run of symbols to end at a tab.
		separator = "\t# "
	}
	for _, n := range notes {
		line, separator = line+separator+n.text, "\t"
	}
	return w.writeText(line)
}

// writeFault keeps the place of a puzzle that could not be read.
func (w *puzzleWriter) writeFault(fault error) error {
	switch w.form {
	case toJSON:
		text, _ := json.Marshal(struct { // a string cannot fail
			Puzzle *string `json:"puzzle"`
			Error  string  `json:"error"`
		}{Error: fault.Error()})
		return w.writeText(string(text))
	case toCSV:
		return w.writeRecord("", "", fault.Error())
	case toLine, toGrid, toPDF:
	}
	return w.writeText("-")
}

func (w *puzzleWriter) writeText(text string) error {
	if w.form == toGrid && w.count > 0 {
		text = "\n" + text
	}
	w.count++
	_, err := io.WriteString(w.out, text+"\n")
	return err
}

// writeRecord leaves a failed write for the table's Error to report.
func (w *puzzleWriter) writeRecord(puzzle, unapplied, fault string, notes ...note) error {
	var names, fields []string
	for _, n := range slices.Concat([]note{{"puzzle", puzzle}}, notes, []note{{"unapplied", unapplied}, {"error", fault}}) {
		if !n.isNumber() {
			n.text = asText(n.text)
		}
		names, fields = append(names, n.name), append(fields, n.text)
	}
	if w.count == 0 {
		_ = w.table.Write(names)
	}
	w.count++
	_ = w.table.Write(fields)
	w.table.Flush()
	return w.table.Error()
}

// asText puts an apostrophe before a field that a spreadsheet might take for a
// number, a date or a formula. No number or date has two dots in a row, and a
// sentence has several letters. A grade or a technique has no digit at all.
func asText(field string) string {
	isFormula := strings.IndexAny(field, "=+-@\t\r") == 0
	hasWords := strings.Contains(field, " ") && strings.ContainsAny(field, "aeiou") || strings.HasPrefix(field, "{")
	isName := strings.Trim(field, "abcdefghijklmnopqrstuvwxyz-") == ""
	if field == "" || !isFormula && (strings.Contains(field, "..") || hasWords || isName) {
		return field
	}
	return "'" + field
}
