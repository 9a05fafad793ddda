package main

import (
	"bufio"
	"cmp"
	"os"

	"github.com/spf13/cobra"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func convertCommand() *cobra.Command {
	var (
		hints notation.Hints
		to    outputForm
		json  bool
	)
	cmd := &cobra.Command{
		Use:   "convert [--to FORM] INPUT...",
		Short: "Print puzzles as they were read, unsolved, in another form",
		Long: `Print puzzles as they were read, unsolved, in another form.

Use it to see what the other commands make of a file. A puzzle that cannot be read
keeps its place, and the reason goes to standard error.`,
		Example: "  sudoku convert puzzles.xlsx\n  sudoku convert --to grid " + examplePuzzle + "\n  sudoku convert --to csv collection.zip > puzzles.csv",
		Args:    needInput,
		RunE: func(_ *cobra.Command, args []string) error {
			if json {
				to = cmp.Or(to, toJSON)
			}
			return convert(inputs{args: args, hints: hints}, to)
		},
	}
	registerHints(cmd, &hints)
	to.register(cmd)
	cmd.Flags().BoolVar(&json, "json", false, "the same as --to json")
	cmd.Flags().String("server", "", "has no effect: converting needs no service")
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
