package main

import (
	"bufio"
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

type traceFlags struct {
	searchFlags
	request sudokuv1.SolveStreamRequest
	json    bool
}

func traceCommand() *cobra.Command {
	var f traceFlags
	cmd := &cobra.Command{
		Use:   "trace INPUT",
		Short: "Show every step of the search for one puzzle, with its reason",
		Example: `  sudoku trace --detail guesses ` + examplePuzzle + `
  sudoku trace --strategy backtracking --events-per-second 5 puzzle.txt
  sudoku trace --json --max-solutions 2 puzzle.txt > proof.jsonl`,
		Args: needInput,
		RunE: func(cmd *cobra.Command, args []string) error { return f.trace(cmd.Context(), args) },
	}
	f.register(cmd)
	f.registerStrategy(cmd)
	enumFlag(cmd, &f.request.Detail, "detail", "full")
	flags := cmd.Flags()
	flags.Uint64Var(&f.maxSolutions, "max-solutions", 1, "stop at `N` solutions; 2 establishes uniqueness")
	flags.Uint64Var(&f.request.AfterSequence, "after", 0, "leave out the events up to number `N`")
	flags.Uint64Var(&f.request.MaxEvents, "max-events", 0, "stop after `N` events")
	flags.Float64Var(&f.request.EventsPerSecond, "events-per-second", 0, "show `N` events a second (default: as fast as possible)")
	flags.BoolVar(&f.json, "json", false, "print each SolveStreamResponse as a line of JSON")
	return cmd
}

func (f *traceFlags) trace(ctx context.Context, args []string) error {
	service, options, err := f.prepare()
	if err != nil {
		return err
	}
	puzzle, err := inputs{args: args, hints: f.hints}.only()
	if err != nil {
		return err
	}
	f.request.Input, f.request.Options = &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: puzzle.Text}, options
	out := bufio.NewWriterSize(os.Stdout, 64<<10)
	var teller narrator
	var result *sudokuv1.Result
	for message, err := range service.SolveStream(ctx, &f.request) {
		if err != nil {
			return puzzle.refused(err)
		}
		if result = message.GetResult(); f.json {
			err = writeJSON(out, message)
		} else {
			teller.tell(out, message)
		}
		if err == nil {
			err = out.Flush()
		}
		if err != nil {
			return fmt.Errorf("writing the trace: %w", err)
		}
	}
	return verdictOf(result).status()
}
