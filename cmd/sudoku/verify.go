package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sudokutrace/sudokutrace/client/verify"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/tracefile"
	"github.com/sudokutrace/sudokutrace/internal/variant"
)

func verifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "verify FILE",
		Short: "Check every step of a saved trace, and say what it proves",
		Long: `Check every step of a saved trace, and say what it proves.

FILE is from 'sudoku trace --output' or --json, from the visualizer or from grpcurl,
or is - for standard input. The checker shares no code with the solver.

Exit status: 0 the trace checks, even if it proves that there is no solution; 1 it
fails, is incomplete or is too coarse; 2 FILE is not a trace or cannot be read.`,
		Example: `  sudoku trace --max-solutions 2 --output proof.trace puzzle.txt
  sudoku verify proof.trace`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("verify needs one file, or - for standard input (see '%s --help')", cmd.CommandPath())
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error { return verifyFile(args[0]) },
	}
}

func verifyFile(name string) error {
	saved, err := openTrace(name)
	if err != nil {
		return err
	}
	defer saved.Close()
	name = saved.name
	verdict, err := saved.check()
	_, faulty := errors.AsType[*verify.Fault](err)
	var advice string
	switch {
	case err == nil, faulty:
	case errors.Is(err, verify.ErrCutShort):
		advice = "; save it again, and let the search finish"
	case errors.Is(err, verify.ErrStartsLate):
		advice = "; save it from its start, without --after"
	case errors.Is(err, verify.ErrTooCoarse):
		advice = "; save it again with --detail full"
	default:
		return fmt.Errorf("%s: %w", name, err)
	}
	if verdict.Started != nil {
		fmt.Println(printable(statedPuzzle(verdict.Started)))
	}
	if err != nil {
		fmt.Printf("%s after %s\n", red.apply("Not verified"), counted(verdict.Events, "good event"))
		warn("%s: %v%s", name, err, advice)
		return exitUnsolved
	}
	_, err = fmt.Printf("%s %s: %s\n", green.apply("Verified"), counted(verdict.Events, "event"), proved(verdict))
	return err
}

// check is verify.Check, except that it reads a packed file on after a fault.
// Damage may look like a wrong step, until the checksum at the end.
func (t savedTrace) check() (verify.Verdict, error) {
	if !t.isPacked() {
		return verify.Check(t.messages())
	}
	var damage error
	verdict, err := verify.Check(func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		checking := true
		for message, err := range t.messages() {
			if checking {
				checking = yield(message, err)
			} else if errors.Is(err, tracefile.ErrDamaged) {
				damage = err
			}
		}
	})
	return verdict, cmp.Or(damage, err)
}

// statedPuzzle writes all that a verdict rests on: boxes, givens, pencil marks and rules.
func statedPuzzle(started *sudokuv1.Started) string {
	grid, symbols := variant.GridOf(started), symbolsOf(started)
	var text strings.Builder
	fmt.Fprintf(&text, "Puzzle with %dx%d boxes: %s", grid.GetBoxHeight(), grid.GetBoxWidth(), symbols.spell(grid.GetCells(), " "))
	for i, marks := range grid.GetPencilMarks() {
		if i == 0 {
			text.WriteString("\nPencil marks:")
		}
		fmt.Fprintf(&text, " %s={%s}", cellName(marks.GetCell()), symbols.spell(marks.GetValues(), ","))
	}
	for i, rule := range rulesOf(started) {
		fmt.Fprintf(&text, "\nRule %d: %v", i+1, rule)
	}
	return text.String()
}

// proved says what a verdict establishes, and what it leaves open.
func proved(v verify.Verdict) string {
	stop := "stopped there"
	if reason := limitReasons[v.Limit]; reason != "" {
		stop = reason
	}
	if v.AssumesUnique {
		stop += ", and a step assumed that there is only one"
	}
	switch solutions := counted(v.Solutions, "solution"); {
	case v.Exhausted && v.Solutions == 0:
		return "the puzzle has no solution"
	case v.Exhausted:
		return "the puzzle has exactly " + solutions
	case v.Solutions == 0:
		return "nothing is proved about solutions; the search " + stop
	default:
		return "the puzzle has at least " + solutions + "; the search " + stop
	}
}
