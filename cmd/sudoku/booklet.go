package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/cmd/sudoku/internal/render"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// gradingTime is enough to tell that a puzzle is extreme, if not how extreme.
const gradingTime = time.Second

var errLongBooklet = fmt.Errorf("a booklet takes at most %s", counted(render.MaxPuzzles, "puzzle"))

// A booklet gathers puzzles for --to pdf.
type booklet struct {
	render.Booklet
	noSolutions bool
	flags       *pflag.FlagSet
	items       []render.Item
}

func (b *booklet) register(cmd *cobra.Command) {
	b.flags = pflag.NewFlagSet("booklet", pflag.ContinueOnError)
	b.flags.StringVar(&b.Paper, "paper", render.Papers[0], "the `size` of a PDF's pages: "+strings.Join(render.Papers, " or "))
	b.flags.IntVar(&b.PerPage, "per-page", 0, fmt.Sprintf("put `N` puzzles, up to %d, on each page of a PDF (default: to suit their size)", render.MaxPerPage))
	b.flags.StringVar(&b.Title, "title", "Sudoku", "the `text` at the top of a PDF's pages")
	b.flags.BoolVar(&b.noSolutions, "no-solutions", false, "leave out the solutions at the back of a PDF")
	cmd.Flags().AddFlagSet(b.flags)
	completeWords(cmd, "paper", render.Papers...)
}

// validate checks the flags before any work is done.
func (b *booklet) validate(to outputForm) (err error) {
	if to != toPDF {
		b.flags.VisitAll(func(flag *pflag.Flag) {
			if flag.Changed {
				err = fmt.Errorf("--%s needs --to pdf", flag.Name)
			}
		})
		return err
	}
	if onTerminal {
		return errors.New("a PDF is not for the terminal: add > puzzles.pdf")
	}
	return b.Validate()
}

// add takes a puzzle with the text of its solution, which may be empty.
func (b *booklet) add(p notation.Puzzle, solution, caption string) error {
	item := render.Item{Puzzle: &p, Caption: caption}
	if solution != "" && !b.noSolutions {
		// A solution has no boxes of its own to show, nor blanks to tell its symbols by.
		solved, err := notation.Parse(solution, notation.Hints{Shape: p.Board.Shape, Symbols: p.Symbols})
		if err != nil {
			return fmt.Errorf("the service's solution cannot be read: %w", err)
		}
		item.Solution = solved.Board.Cells
	}
	b.items = append(b.items, item)
	return nil
}

func (b *booklet) print() error { return b.Write(os.Stdout, b.items) }

func gradeCaption(r *sudokuv1.Rating) string {
	if r == nil {
		return ""
	}
	_, _, _, grade := spellRating(r)
	return grade
}

// convertToBooklet has the service solve and grade every puzzle of the input.
func (f *convertFlags) convertToBooklet(ctx context.Context, in inputs) error {
	service, err := f.client()
	if err != nil {
		return err
	}
	worst := exitOK
	for e := range in.entries() {
		if len(f.booklet.items) == render.MaxPuzzles {
			return errLongBooklet
		}
		status := report(f.addToBooklet(ctx, service, e))
		if status == exitUnavailable {
			return status
		}
		if status == exitBadInput && !e.fatal {
			f.booklet.items = append(f.booklet.items, render.Item{Caption: "left out"})
		}
		worst = max(worst, status)
	}
	if err := f.booklet.print(); err != nil {
		return err
	}
	return worst
}

func (f *convertFlags) addToBooklet(ctx context.Context, service *client.Client, e entry) error {
	puzzle, err := e.Puzzle()
	if err != nil {
		return e.fault()
	}
	if err := render.Check(puzzle); err != nil {
		return errors.New(e.locate(err.Error()))
	}
	hints := notationOf(f.hints)
	result, err := service.Solve(ctx, e.Text, &sudokuv1.Options{MaxSolutions: 2, TimeLimit: f.limit(), Notation: hints})
	if err != nil {
		return e.refused(err)
	}
	if v := verdictOf(result); v != unique {
		warn("%s", e.locate("printed without a solution: "+whyNotUnique(v)))
		f.booklet.items = append(f.booklet.items, render.Item{Puzzle: &puzzle, Caption: v.String()})
		return exitUnsolved
	}
	// The scale of ratings is for classic puzzles only.
	var rated *sudokuv1.RateResponse
	if len(puzzle.Board.Rules) == 0 {
		options := &sudokuv1.RateOptions{TimeLimit: cmp.Or(f.limit(), durationpb.New(gradingTime)), Notation: hints}
		if rated, err = service.Rate(ctx, &sudokuv1.RateRequest{Input: &sudokuv1.RateRequest_Puzzle{Puzzle: e.Text}, Options: options}); err != nil {
			return e.refused(err)
		}
	}
	return f.booklet.add(puzzle, result.GetSolution(), gradeCaption(rated.GetRating()))
}
