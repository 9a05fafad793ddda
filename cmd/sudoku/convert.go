package main

import (
	"bufio"
	"os"

	"github.com/spf13/cobra"
)

type convertFlags struct {
	puzzleFlags
	to      outputForm
	booklet booklet
	json    bool
}

func convertCommand() *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert [--to FORM] INPUT...",
		Short: "Print puzzles as they were read, unsolved, in another form",
		Long: `Print puzzles as they were read, unsolved, in another form.

Use it to see what the other commands make of a file. A puzzle that cannot be read
keeps its place, and the reason goes to standard error.

A PDF is a booklet to print, with grades, and solutions at the back. Only it needs
the service.`,
		Example: "  sudoku convert puzzles.xlsx\n  sudoku convert --to grid " + examplePuzzle + "\n  sudoku convert --to csv collection.zip > puzzles.csv" +
			"\n  sudoku convert --to pdf --per-page 6 --paper letter puzzles.txt > class.pdf",
		Args: needInput,
		RunE: func(cmd *cobra.Command, args []string) error {
			if f.json {
				f.to = toJSON
			}
			if err := f.booklet.validate(f.to); err != nil {
				return err
			}
			in := inputs{args: args, hints: f.hints}
			if f.to == toPDF {
				return f.convertToBooklet(cmd.Context(), in)
			}
			return convert(in, f.to)
		},
	}
	f.register(cmd)
	f.to.register(cmd)
	f.booklet.register(cmd)
	cmd.Flags().BoolVar(&f.json, "json", false, "the same as --to json")
	cmd.MarkFlagsMutuallyExclusive("to", "json")
	return cmd
}

func convert(in inputs, to outputForm) error {
	if err := in.hints.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriterSize(os.Stdout, 64<<10)
	puzzles, worst := newPuzzleWriter(out, to, in.hints), exitOK
	// A program that writes a puzzle to our pipe may be waiting for it to come back.
	// A failed write is reported by the next one.
	in.beforeWait = func() { _ = out.Flush() }
	for e := range in.entries() {
		var err error
		switch {
		case e.fatal:
		case e.Err != nil:
			err = puzzles.writeFault(e.Err)
		default:
			puzzle, _ := e.Puzzle() // its only error is e.Err
			err = puzzles.write(puzzle)
		}
		if err != nil {
			return err
		}
		if e.Err != nil {
			_ = out.Flush()
			worst = report(e.fault())
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return worst
}
