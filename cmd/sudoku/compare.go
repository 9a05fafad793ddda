package main

import (
	"context"
	"fmt"
	"os"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

func compareCommand() *cobra.Command {
	var f searchFlags
	cmd := &cobra.Command{
		Use:   "compare INPUT...",
		Short: "Run every strategy on the same puzzles, and tabulate the work",
		Long: `Run every strategy on the same puzzles, and tabulate the work.

Guesses, backtracks and time are totals over the puzzles; depth is the greatest.`,
		Example: "  sudoku compare " + examplePuzzle + "\n  sudoku compare --time-limit 100ms puzzles.txt",
		Args:    needInput,
		RunE:    func(cmd *cobra.Command, args []string) error { return compare(cmd.Context(), &f, args) },
	}
	f.register(cmd)
	cmd.Flags().Uint64Var(&f.maxSolutions, "max-solutions", 1, "stop at `N` solutions; 2 establishes uniqueness")
	return cmd
}

// A score is the work of one strategy on all the puzzles.
type score struct {
	strategy                      sudokuv1.Strategy
	finished, guesses, backtracks uint64
	depth                         uint32
	time                          time.Duration
}

func compare(ctx context.Context, f *searchFlags, args []string) error {
	service, options, err := f.prepare()
	if err != nil {
		return err
	}
	var scores []score
	for _, strategy := range choices[sudokuv1.Strategy]() {
		// Reasoning by name is no rival to the searches, and an older server lacks it.
		if strategy != sudokuv1.Strategy_STRATEGY_HUMAN {
			scores = append(scores, score{strategy: strategy})
		}
	}
	var puzzles uint64
	in := inputs{args: args, hints: f.hints}
	worst, bar := exitOK, startProgress(in)
	for e := range in.entries() {
		outcome, err := addScores(ctx, service, options, e, scores)
		if err == nil {
			puzzles++
		} else {
			bar.hide()
			outcome = report(err)
		}
		worst = max(worst, outcome)
		if worst == exitUnavailable {
			return worst
		}
		bar.advance(1)
	}
	bar.hide()
	if puzzles > 0 {
		if err := printScores(scores, puzzles); err != nil {
			return err
		}
	}
	return worst
}

func addScores(ctx context.Context, service *client.Client, options *sudokuv1.Options, e entry, scores []score) (exitStatus, error) {
	if e.Err != nil {
		return exitBadInput, e.fault()
	}
	worst := exitOK
	for i := range scores {
		s := &scores[i]
		options.Strategy = s.strategy
		result, err := service.Solve(ctx, e.Text, options)
		if err != nil {
			return worst, e.refused(err)
		}
		if result.GetLimit() == sudokuv1.Limit_LIMIT_UNSPECIFIED {
			s.finished++
		}
		stats := result.GetStats()
		s.guesses += stats.GetGuesses()
		s.backtracks += stats.GetBacktracks()
		s.depth = max(s.depth, stats.GetMaxDepth())
		s.time += stats.GetSearchTime().AsDuration()
		worst = max(worst, verdictOf(result).status())
	}
	return worst, nil
}

func printScores(scores []score, puzzles uint64) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 0, ' ', tabwriter.AlignRight)
	row := func(cells ...any) { fmt.Fprintf(table, "%-16s\t  %s\t  %s\t  %s\t  %v\t  %s\t\n", cells...) }
	row("strategy", "finished", "guesses", "backtracks", "depth", "time")
	for _, s := range scores {
		row(word(s.strategy), grouped(s.finished)+"/"+grouped(puzzles), grouped(s.guesses), grouped(s.backtracks), s.depth, rounded(s.time))
	}
	return table.Flush()
}
