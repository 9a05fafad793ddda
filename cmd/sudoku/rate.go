package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

type rateFlags struct {
	puzzleFlags
	json bool
}

func rateCommand() *cobra.Command {
	var f rateFlags
	cmd := &cobra.Command{
		Use:   "rate INPUT...",
		Short: "Say how hard puzzles are for a person",
		Long: `Say how hard puzzles are for a person, on the scale of Sudoku Explainer.

On a terminal, a single puzzle is described in full. Otherwise each puzzle gets a
line, in order, with tabs between: ER (its hardest step), EP (the hardest up to the
first placement), ED (its first step), its grade and its hardest technique.

If the time runs out, ER reads "at least 9.4". A puzzle without exactly one solution
has multiple, unsolvable, undecided or invalid for its grade, and - for the rest.`,
		Example: `  sudoku rate ` + examplePuzzle + `
  sudoku rate --time-limit 1m puzzles.txt > ratings.tsv`,
		Args: needInput,
		RunE: func(cmd *cobra.Command, args []string) error { return f.rate(cmd.Context(), args) },
	}
	f.register(cmd)
	cmd.Flags().BoolVar(&f.json, "json", false, "print each answer as a RateBatchItem in JSON")
	return cmd
}

func (f *rateFlags) rate(ctx context.Context, args []string) error {
	service, err := f.client()
	if err != nil {
		return err
	}
	in := inputs{args: args, hints: f.hints}
	options := &sudokuv1.RateOptions{TimeLimit: f.limit(), Notation: notationOf(f.hints)}
	pipeline := &pipeline[*sudokuv1.RateBatchItem]{
		answer: func(ctx context.Context, puzzles []string) ([]*sudokuv1.RateBatchItem, error) {
			return service.RateBatch(ctx, puzzles, options)
		},
		// One puzzle may take seconds, so a batch may be a single one.
		minBytes: 1, depth: f.pipelineDepth(),
	}
	bar := startProgress(in)
	if onTerminal && !f.json && !in.typed() {
		pipeline.single = func(e entry) error {
			bar.hide()
			items, err := pipeline.answer(ctx, []string{e.Text})
			if err != nil {
				return err
			}
			return describeRating(e, items[0])
		}
	}
	answers := newAnswerWriter(ratingForm{}, f.json, bar)
	return answers.finish(pipeline.run(ctx, in, answers.write))
}

// A ratingForm is the [answerForm] of rate.
type ratingForm struct{}

func (ratingForm) refusal(reason string) *sudokuv1.RateBatchItem {
	return &sudokuv1.RateBatchItem{Error: reason}
}

func (ratingForm) setUnapplied(item *sudokuv1.RateBatchItem, rules []string) { item.Unapplied = rules }

func (ratingForm) judge(item *sudokuv1.RateBatchItem) (v verdict, status exitStatus, reason string) {
	v = verdicts[item.GetVerdict()]
	switch v {
	case invalid:
		return v, exitBadInput, item.GetError()
	case multiple, unsolvable, undecided:
		return v, exitUnsolved, "no rating: " + whyNotUnique(v)
	case unique, solved:
	}
	if item.GetRating().GetAtLeast() {
		reason = "the rating ran out of time (--time-limit), and is a lower bound"
	}
	return v, exitOK, reason
}

func (ratingForm) appendLine(line []byte, item *sudokuv1.RateBatchItem, v verdict) []byte {
	r := item.GetRating()
	if r == nil {
		return fmt.Appendf(line, "-\t-\t-\t%v\t-\n", v)
	}
	er, ep, ed, grade := spellRating(r)
	return fmt.Appendf(line, "%s\t%s\t%s\t%s\t%s\n", er, ep, ed, grade, cmp.Or(oneLine(r.GetHardestTechnique()), "-"))
}

// spellRating never lets a lower bound, or a step that was not reached, pass for
// an exact figure.
func spellRating(r *sudokuv1.Rating) (er, ep, ed, grade string) {
	figure := func(difficulty float64) string {
		if difficulty == 0 && r.GetAtLeast() {
			return "-"
		}
		return fmt.Sprintf("%.1f", difficulty)
	}
	er, grade = fmt.Sprintf("%.1f", r.GetEr()), word(r.GetGrade())
	if r.GetAtLeast() {
		er = "at least " + er
		if r.GetGrade() != sudokuv1.Grade_GRADE_EXTREME {
			grade = "at least " + grade
		}
	}
	return er, figure(r.GetEp()), figure(r.GetEd()), grade
}

// describeRating answers a single puzzle as a person would like it.
func describeRating(e entry, item *sudokuv1.RateBatchItem) error {
	if r := item.GetRating(); r != nil {
		er, ep, ed, grade := spellRating(r)
		var text strings.Builder
		fmt.Fprintf(&text, "%s: ER %s, EP %s, ED %s\n", bold.apply(strings.ToUpper(grade[:1])+grade[1:]), er, ep, ed)
		for _, use := range r.GetTechniques() {
			name := oneLine(use.GetTechnique())
			if use.GetTechnique() == r.GetHardestTechnique() {
				name = bold.apply(name) + " (the hardest)"
			}
			fmt.Fprintf(&text, "%5d × %s\n", use.GetCount(), name)
		}
		fmt.Print(text.String())
	}
	_, status, reason := ratingForm{}.judge(item)
	if reason != "" {
		warn("%s", e.locate(reason))
	}
	return status
}
