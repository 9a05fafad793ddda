package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// A hintDepth is how much of a step is given away.
type hintDepth int

const (
	whereToLook hintDepth = iota + 1
	whichTechnique
	wholeStep
)

type hintFlags struct {
	puzzleFlags
	options sudokuv1.HintOptions
	moves   []string
	depth   hintDepth
	json    bool
}

func hintCommand() *cobra.Command {
	var f hintFlags
	cmd := &cobra.Command{
		Use:   "hint INPUT",
		Short: "Find a player's mistakes, or else explain the easiest next step",
		Long: `Find a player's mistakes, or else explain the easiest next step, and those after it
up to the next placement.

INPUT may be a saved game, with entries such as +5 and with pencil marks. --moves adds
to it: r1c2=3 fills a cell, and r1c2-3 strikes a candidate.

Piped, each step is a line, with tabs between: its technique, its effects written as
moves, and a sentence. A mistake is a wrong-entry or a struck-candidate, with - for
its effects.

Exit status: 0 a step was found, or the puzzle is solved; 1 there is a mistake or no step.`,
		Example: `  sudoku hint --depth 1 ` + examplePuzzle + `
  sudoku hint --moves 'r1c7=8 r3c9=9 r7c8-2' puzzle.txt
  sudoku hint --all --technique x-wing puzzle.txt`,
		Args: needInput,
		RunE: func(cmd *cobra.Command, args []string) error { return f.hint(cmd.Context(), args) },
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&f.moves, "moves", nil, "the player's `moves` so far, with spaces between")
	flags.IntVar((*int)(&f.depth), "depth", int(wholeStep), "give away `N` parts of a step: 1 where to look, 2 its technique, 3 all of it")
	flags.BoolVar(&f.options.All, "all", false, "list every step that can be taken now")
	techniqueFlag(cmd, &f.options.Technique, "look only for the technique of this `name`, such as x-wing")
	flags.BoolVar(&f.json, "json", false, "print the HintResponse as JSON")
	return cmd
}

func (f *hintFlags) hint(ctx context.Context, args []string) error {
	if f.depth < whereToLook || f.depth > wholeStep {
		return errors.New("--depth is 1 (where to look), 2 (the technique) or 3 (the whole step)")
	}
	service, err := f.client()
	if err != nil {
		return err
	}
	e, err := inputs{args: args, hints: f.hints}.only()
	if err != nil {
		return err
	}
	puzzle, err := e.Puzzle()
	if err != nil {
		return err
	}
	f.options.TimeLimit, f.options.Notation = f.limit(), notationOf(f.hints)
	// Only JSON keeps a player's entries apart from the givens.
	req := &sudokuv1.HintRequest{Input: &sudokuv1.HintRequest_Puzzle{Puzzle: puzzle.Text(notation.JSON, f.hints)}, Options: &f.options}
	if req.Entries, req.PencilMarks, err = readMoves(strings.Join(f.moves, " "), puzzle); err != nil {
		return fmt.Errorf("--moves: %w", err)
	}
	advice, err := service.Hint(ctx, req)
	if err != nil {
		return e.refused(err)
	}
	if f.json {
		err = writeJSON(os.Stdout, advice)
	} else {
		_, err = os.Stdout.Write(f.tell(advice, symbols(printable(puzzle.Symbols))))
	}
	if err != nil {
		return err
	}
	for _, remark := range f.remarks(advice) {
		warn("%s", e.locate(remark))
	}
	if len(advice.GetSteps()) == 0 && !advice.GetSolved() {
		return exitUnsolved
	}
	return nil
}

// tell returns the mistakes or the steps, as far as the depth gives them away.
func (f *hintFlags) tell(advice *sudokuv1.HintResponse, s symbols) []byte {
	p := &phrase{symbols: s}
	for _, mistake := range advice.GetMistakes() {
		if onTerminal {
			p.say(red.apply("Mistake: "))
		} else {
			p.say(strings.TrimPrefix(word(mistake.GetKind()), "kind-")).say("\t-\t")
		}
		p.say(oneLine(mistake.GetSentence())).say("\n")
	}
	steps := advice.GetSteps()
	if f.depth < wholeStep && !f.options.GetAll() {
		// The later steps make no sense to a player who has not taken the first.
		steps = steps[:min(len(steps), 1)]
	}
	for i, step := range steps {
		if !onTerminal {
			p.stepLine(step, f.depth)
			continue
		}
		if i > 0 {
			p.say("\n")
		}
		parts := []string{oneLine(step.GetWhere()), cyan.apply(oneLine(step.GetWhat())), bold.apply(oneLine(step.GetDeduction().GetSentence()))}
		p.say(strings.Join(parts[:f.depth], "\n")).say("\n")
	}
	return p.text
}

// stepLine writes a step for a program, with - for what the depth keeps back.
func (p *phrase) stepLine(step *sudokuv1.HintStep, depth hintDepth) {
	d := step.GetDeduction()
	switch depth {
	case whereToLook:
		p.say("-\t-\t").say(oneLine(step.GetWhere()))
	case whichTechnique:
		p.say(oneLine(d.GetTechnique())).say("\t-\t").say(oneLine(step.GetWhere() + " " + step.GetWhat()))
	case wholeStep:
		p.say(oneLine(d.GetTechnique())).say("\t").moves(d.GetConclusions()).say("\t").say(oneLine(d.GetSentence()))
	}
	p.say("\n")
}

// remarks returns what a player should know beside the mistakes and the steps.
func (f *hintFlags) remarks(advice *sudokuv1.HintResponse) []string {
	said := len(advice.GetSteps()) + len(advice.GetMistakes())
	var remarks []string
	if advice.GetVerdict() == sudokuv1.Verdict_VERDICT_MULTIPLE {
		remarks = append(remarks, "the puzzle has several solutions")
	}
	switch {
	case advice.GetVerdict() == sudokuv1.Verdict_VERDICT_UNSOLVABLE:
		return append(remarks, "the puzzle has no solution")
	case advice.GetSolved():
		return append(remarks, "the puzzle is solved")
	case advice.GetIncomplete():
		return append(remarks, "the hint is incomplete: the time ran out (--time-limit), or there are too many steps")
	case said == 0:
		return append(remarks, "no step of "+f.options.GetTechnique()+" can be taken here")
	}
	return remarks
}
