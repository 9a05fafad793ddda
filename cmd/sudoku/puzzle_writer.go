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
)

var outputForms = []string{toLine: "line", toGrid: "grid", toJSON: "json", toCSV: "csv"}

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

func (w *puzzleWriter) write(p notation.Puzzle) error {
	switch w.form {
	case toGrid:
		return w.writeText(p.Text(notation.Grid, w.hints))
	case toJSON:
		return w.writeText(p.Text(notation.JSON, w.hints))
	case toCSV:
		return w.writeRecord(p.Text(notation.Line, w.hints), strings.Join(p.Unapplied, "; "), "")
	case toLine:
	}
	return w.writeText(p.Text(notation.Line, w.hints))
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
	case toLine, toGrid:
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
func (w *puzzleWriter) writeRecord(puzzle, unapplied, fault string) error {
	if w.count == 0 {
		_ = w.table.Write([]string{"puzzle", "unapplied", "error"})
	}
	w.count++
	_ = w.table.Write([]string{asText(puzzle), asText(unapplied), asText(fault)})
	w.table.Flush()
	return w.table.Error()
}

// asText puts an apostrophe before a field that a spreadsheet might take for a
// number, a date or a formula. No number or date has two dots in a row, and a
// sentence has several letters.
func asText(field string) string {
	isFormula := strings.IndexAny(field, "=+-@\t\r") == 0
	hasWords := strings.Contains(field, " ") && strings.ContainsAny(field, "aeiou") || strings.HasPrefix(field, "{")
	if field == "" || !isFormula && (strings.Contains(field, "..") || hasWords) {
		return field
	}
	return "'" + field
}
