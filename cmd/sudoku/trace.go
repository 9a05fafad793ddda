package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/tracefile"
)

type traceFlags struct {
	searchFlags
	request        sudokuv1.SolveStreamRequest
	json           bool
	output, replay string
}

func traceCommand() *cobra.Command {
	var f traceFlags
	cmd := &cobra.Command{
		Use:   "trace INPUT",
		Short: "Show every step of the search for one puzzle, with its reason",
		Example: `  sudoku trace --detail guesses ` + examplePuzzle + `
  sudoku trace --strategy backtracking --events-per-second 5 puzzle.txt
  sudoku trace --max-solutions 2 --output proof.trace puzzle.txt
  sudoku trace --replay proof.trace --after 1000 --max-events 20`,
		Args: func(cmd *cobra.Command, args []string) error {
			switch {
			case f.json && f.output != "":
				return errors.New("--output saves a packed trace: to save JSON, redirect the output of --json")
			case f.replay != "":
				return checkReplayUsage(cmd, args)
			}
			return needInput(cmd, args)
		},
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
	flags.StringVar(&f.output, "output", "", "save the trace packed in this `file`, instead of printing it")
	flags.StringVar(&f.replay, "replay", "", "show the trace saved in this `file`, instead of searching")
	return cmd
}

func (f *traceFlags) trace(ctx context.Context, args []string) error {
	var messages tracefile.Messages
	if f.replay != "" {
		saved, err := openTrace(f.replay)
		if err != nil {
			return err
		}
		defer saved.Close()
		messages = saved.replay(&f.request)
	} else {
		var err error
		if messages, err = f.search(ctx, args); err != nil {
			return err
		}
	}
	result, err := f.deliver(messages)
	if err != nil {
		return err
	}
	return verdictOf(result).status()
}

// search returns the trace of the one puzzle in the input.
func (f *traceFlags) search(ctx context.Context, args []string) (tracefile.Messages, error) {
	service, options, err := f.prepare()
	if err != nil {
		return nil, err
	}
	puzzle, err := inputs{args: args, hints: f.hints}.only()
	if err != nil {
		return nil, err
	}
	f.request.Input, f.request.Options = &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: puzzle.Text}, options
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		for message, err := range service.ScanStream(ctx, &f.request) {
			if result := message.GetResult(); result != nil {
				result.Unapplied = puzzle.Unapplied() // the service saw the puzzle without its words
			}
			if !yield(message, puzzle.refused(err)) {
				return
			}
		}
	}, nil
}

// deliver prints or saves a trace, as the flags say, and returns its result.
func (f *traceFlags) deliver(messages tracefile.Messages) (*sudokuv1.Result, error) {
	switch {
	case f.output != "":
		return saveTrace(f.output, messages)
	case f.json:
		return writeTrace(messages, func(message *sudokuv1.SolveStreamResponse) error { return writeJSON(os.Stdout, message) })
	}
	var teller narrator
	return writeTrace(messages, func(message *sudokuv1.SolveStreamResponse) error {
		_, err := os.Stdout.Write(teller.tell(message))
		return err
	})
}

func writeTrace(messages tracefile.Messages, write func(*sudokuv1.SolveStreamResponse) error) (result *sudokuv1.Result, err error) {
	for message, err := range messages {
		if err != nil {
			return nil, err
		}
		if err := write(message); err != nil {
			return nil, fmt.Errorf("writing the trace: %w", err)
		}
		result = message.GetResult()
	}
	return result, nil
}
