package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

type candidatesFlags struct {
	puzzleFlags
	maxGuesses uint64
	json       bool
}

func candidatesCommand() *cobra.Command {
	var f candidatesFlags
	cmd := &cobra.Command{
		Use:   "candidates INPUT",
		Short: "List the values that each cell has in some solution",
		Long: `List the values that each cell has in some solution.

Piped, each row is a line, with spaces between its cells. A cell without a value is -.
If a budget runs out, the values that are still undecided follow a ?, as in 12?45.
Values above 9 that have no symbols are kept apart by commas.

Exit status: 0 every value is decided; 1 some are not, or there is no solution.`,
		Example: "  sudoku candidates ..1..4.....2.2..\n  sudoku candidates --time-limit 1m killer.txt",
		Args:    needInput,
		RunE:    func(cmd *cobra.Command, args []string) error { return f.candidates(cmd.Context(), args) },
	}
	f.register(cmd)
	cmd.Flags().Uint64Var(&f.maxGuesses, "max-guesses", 0, "give up after `N` guesses in all")
	cmd.Flags().BoolVar(&f.json, "json", false, "print the CandidatesResponse as JSON")
	return cmd
}

func (f *candidatesFlags) candidates(ctx context.Context, args []string) error {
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
	found, err := service.Candidates(ctx, &sudokuv1.CandidatesRequest{
		Input:   &sudokuv1.CandidatesRequest_Puzzle{Puzzle: e.Text},
		Options: &sudokuv1.CandidatesOptions{TimeLimit: f.limit(), Notation: notationOf(f.hints), MaxGuesses: f.maxGuesses},
	})
	if err != nil {
		return e.refused(err)
	}
	if f.json {
		found.Unapplied = e.Unapplied()
		err = writeJSON(os.Stdout, found)
	} else {
		err = printCandidates(puzzle, found.GetCells())
	}
	switch {
	case err != nil:
		return err
	case found.GetLimit() != sudokuv1.Limit_LIMIT_UNSPECIFIED:
		warn("%s", e.locate("some values are undecided: the search "+limitReasons[found.GetLimit()]))
	case found.GetOutcome() == sudokuv1.Outcome_OUTCOME_UNSOLVABLE:
		warn("%s", e.locate("the puzzle has no solution"))
	default:
		return nil
	}
	return exitUnsolved
}

func printCandidates(puzzle notation.Puzzle, cells []*sudokuv1.CellCandidates) error {
	shape, s := puzzle.Board.Shape, symbols(printable(puzzle.Symbols))
	if len(cells) != shape.Size() {
		return fmt.Errorf("the service gave %d cells for a board of %d", len(cells), shape.Size())
	}
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = s.spell(cell.GetValues(), ",")
		if len(cell.GetUndecided()) > 0 {
			texts[i] += "?" + s.spell(cell.GetUndecided(), ",")
		}
		texts[i] = cmp.Or(texts[i], "-")
	}
	var text strings.Builder
	if onTerminal {
		text.WriteString(drawGrid(puzzle.Board, texts, nil))
	} else {
		for row := range slices.Chunk(texts, shape.Side()) {
			text.WriteString(strings.Join(row, " ") + "\n")
		}
	}
	_, err := os.Stdout.WriteString(text.String())
	return err
}
