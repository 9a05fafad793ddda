package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sudokutrace/sudokutrace/cmd/sudoku/internal/excerpt"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/tracefile"
)

// replayFlags are those that mean something without a search.
var replayFlags = []string{"replay", "json", "output", "detail", "after", "max-events"}

func checkReplayUsage(cmd *cobra.Command, args []string) (err error) {
	if len(args) > 0 {
		return fmt.Errorf("--replay shows a saved trace, and takes no puzzle: leave out %q", args[0])
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(replayFlags, flag.Name) {
			err = fmt.Errorf("--%s is for a search, and --replay runs none", flag.Name)
		}
	})
	return err
}

// replay yields as much of the trace as a request asks for.
func (t savedTrace) replay(request *sudokuv1.SolveStreamRequest) tracefile.Messages {
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		for message, err := range excerpt.Of(t.messages(), request) {
			if err != nil {
				err = fmt.Errorf("%s: %w", t.name, err)
			}
			if !yield(message, err) {
				return
			}
		}
	}
}
