package main

import (
	"context"
	"errors"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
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

// minSolveBytes is about 25 classic puzzles, which take less time than a call.
const minSolveBytes = 2 << 10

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
	pipeline := &pipeline[*sudokuv1.BatchItem]{
		answer: func(ctx context.Context, puzzles []string) ([]*sudokuv1.BatchItem, error) {
			return service.SolveBatch(ctx, puzzles, options)
		},
		minBytes: minSolveBytes, depth: f.pipelineDepth(),
	}
	bar := startProgress(in)
	// Someone who types at the terminal wants each answer at once, not at the end.
	if onTerminal && !f.json && !in.typed() {
		pipeline.single = func(e entry) error {
			bar.hide()
			return f.solveAndDraw(ctx, service, options, e)
		}
	}
	answers := newAnswerWriter(solutionForm{f.count}, f.json, bar)
	return answers.finish(pipeline.run(ctx, in, answers.write))
}

// A solutionForm is the [answerForm] of solve.
type solutionForm struct{ count bool }

func (solutionForm) refusal(reason string) *sudokuv1.BatchItem {
	return &sudokuv1.BatchItem{Error: reason}
}

func (solutionForm) setUnapplied(item *sudokuv1.BatchItem, rules []string) { item.Unapplied = rules }

func (solutionForm) judge(item *sudokuv1.BatchItem) (v verdict, status exitStatus, reason string) {
	v = verdictOf(item)
	switch {
	case v == invalid:
		reason = item.GetError()
	case v == unsolvable:
		reason = "the puzzle has no solution"
	case item.GetLimit() != sudokuv1.Limit_LIMIT_UNSPECIFIED:
		reason = "the search " + limitReasons[item.GetLimit()]
	}
	return v, v.status(), reason
}

func (f solutionForm) appendLine(line []byte, item *sudokuv1.BatchItem, v verdict) []byte {
	line = append(line, item.GetSolution()...)
	if len(line) == 0 {
		line = append(line, '-')
	}
	line = append(append(line, '\t'), v.String()...)
	if f.count {
		line = strconv.AppendUint(append(line, '\t'), item.GetSolutionCount(), 10)
		if v != invalid && !item.GetExhausted() {
			line = append(line, '+')
		}
	}
	return append(line, '\n')
}
