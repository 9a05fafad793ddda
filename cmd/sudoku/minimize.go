package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

type minimizeFlags struct {
	puzzleFlags
	symmetry sudokuv1.Symmetry
	json     bool
}

func minimizeCommand() *cobra.Command {
	var f minimizeFlags
	cmd := &cobra.Command{
		Use:   "minimize INPUT...",
		Short: "Remove the givens that puzzles do not need",
		Long: `Remove the givens that puzzles do not need to have exactly one solution.

Each puzzle gets a line, in order: the puzzle without its redundant givens, or - if
it does not have exactly one solution. Reasons go to standard error.`,
		Example: `  sudoku minimize ` + examplePuzzle + `
  sudoku minimize --symmetry rotate-180 puzzles.txt > minimal.txt`,
		Args: needInput,
		RunE: func(cmd *cobra.Command, args []string) error { return f.minimize(cmd.Context(), args) },
	}
	f.register(cmd)
	enumFlag(cmd, &f.symmetry, "symmetry", "none")
	cmd.Flags().BoolVar(&f.json, "json", false, "print each answer as a MinimizeResponse in JSON")
	return cmd
}

func (f *minimizeFlags) minimize(ctx context.Context, args []string) error {
	service, err := f.client()
	if err != nil {
		return err
	}
	in := inputs{args: args, hints: f.hints}
	options := &sudokuv1.MinimizeOptions{TimeLimit: f.limit(), Notation: notationOf(f.hints), Symmetry: f.symmetry}
	pipeline := &pipeline[*sudokuv1.MinimizeResponse]{
		answer: func(ctx context.Context, puzzles []string) ([]*sudokuv1.MinimizeResponse, error) {
			return minimizeEach(ctx, service, puzzles, options)
		},
		minBytes: 1, depth: f.pipelineDepth(),
	}
	answers := newAnswerWriter(minimizedForm{}, f.json, startProgress(in))
	return answers.finish(pipeline.run(ctx, in, answers.write))
}

// minimizeEach lets a bad puzzle fail only its own answer.
func minimizeEach(ctx context.Context, service *client.Client, puzzles []string, options *sudokuv1.MinimizeOptions) (answers []*sudokuv1.MinimizeResponse, err error) {
	for _, puzzle := range puzzles {
		answer, err := service.Minimize(ctx, &sudokuv1.MinimizeRequest{Input: &sudokuv1.MinimizeRequest_Puzzle{Puzzle: puzzle}, Options: options})
		if status.Code(err) == codes.InvalidArgument && client.Reason(err) != "BAD_OPTION" {
			answer = minimizedForm{}.refusal(status.Convert(err).Message())
		} else if err != nil {
			return nil, err
		}
		answers = append(answers, answer)
	}
	return answers, nil
}

// A minimizedForm is the [answerForm] of minimize.
type minimizedForm struct{}

func (minimizedForm) refusal(reason string) *sudokuv1.MinimizeResponse {
	return &sudokuv1.MinimizeResponse{Error: reason}
}

func (minimizedForm) setUnapplied(m *sudokuv1.MinimizeResponse, rules []string) { m.Unapplied = rules }

func (minimizedForm) judge(m *sudokuv1.MinimizeResponse) (v verdict, status exitStatus, reason string) {
	v = verdicts[m.GetVerdict()]
	switch {
	case v == invalid:
		return v, exitBadInput, m.GetError()
	case v != unique:
		return v, exitUnsolved, "not minimized: " + whyNotUnique(v)
	case !m.GetMinimal():
		return v, exitUnsolved, "some givens may still be redundant: the time ran out (--time-limit), or they were too hard to decide"
	}
	return v, exitOK, ""
}

func (minimizedForm) appendLine(line []byte, m *sudokuv1.MinimizeResponse, _ verdict) []byte {
	return fmt.Appendln(line, cmp.Or(oneLine(m.GetPuzzle()), "-"))
}
