package main

import (
	"context"
	"errors"
	"math"
	"runtime"

	"github.com/spf13/cobra"
)

type solveFlags struct {
	searchFlags
	first, count, json bool
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve INPUT...",
		Short: "Solve puzzles, and check that each solution is unique",
		Long: `Solve puzzles, and check that each solution is unique.

On a terminal, a single puzzle is drawn as a grid. Otherwise each puzzle gets a
line, in order: the solution or -, a tab, and unique, multiple, solved (uniqueness
not established), unsolvable, undecided or invalid. Reasons go to standard error.`,
		Example: `  sudoku solve ` + examplePuzzle + `
  sudoku solve puzzles.txt > answers.tsv
  sudoku solve --count ................`,
		Args: needInput,
		RunE: func(cmd *cobra.Command, args []string) error { return f.solve(cmd.Context(), args) },
	}
	f.register(cmd)
	f.registerStrategy(cmd)
	cmd.Flags().BoolVar(&f.first, "first", false, "stop at the first solution")
	cmd.Flags().BoolVar(&f.count, "count", false, "count the solutions, in a third column; a + means that there may be more")
	cmd.Flags().Uint64Var(&f.maxSolutions, "max-solutions", 0, "count, but stop at `N` solutions")
	cmd.Flags().BoolVar(&f.json, "json", false, "print each answer as a BatchItem in JSON")
	return cmd
}

// remoteDepth is enough batches to keep several replicas busy.
const remoteDepth = 16

// examplePuzzle needs a few guesses.
const examplePuzzle = "....15..3..83.2..4....86....7..........1..287..5.6.9..8.9.......12....98463......"

func (f *solveFlags) solve(ctx context.Context, args []string) error {
	switch {
	case f.first && (f.count || f.maxSolutions > 0):
		return errors.New("--first stops at one solution, so it does not go with --count or --max-solutions")
	case f.maxSolutions > 0:
		f.count = true
	case f.count:
		f.maxSolutions = math.MaxUint64
	case !f.first:
		f.maxSolutions = 2
	}
	service, options, err := f.prepare()
	if err != nil {
		return err
	}
	in := inputs{args: args, hints: f.hints}
	pipeline := &pipeline{service: service, options: options, depth: remoteDepth}
	if f.server == "" {
		pipeline.depth = 2 * runtime.GOMAXPROCS(0)
	}
	bar := startProgress(in)
	// Someone who types at the terminal wants each answer at once, not at the end.
	if onTerminal && !f.json && !in.typed() {
		pipeline.single = func(e entry) error {
			bar.hide()
			return f.solveAndDraw(ctx, service, options, e)
		}
	}
	answers := newAnswerWriter(f, bar)
	return answers.finish(pipeline.run(ctx, in, answers.write))
}
