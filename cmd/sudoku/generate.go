package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/sudokutrace/sudokutrace/cmd/sudoku/internal/render"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

type generateFlags struct {
	puzzleFlags
	request sudokuv1.GenerateRequest
	from    string
	to      outputForm
	booklet booklet
	json    bool
	// draw is set to show one puzzle as a person would like it.
	draw bool
}

func generateCommand() *cobra.Command {
	var f generateFlags
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Make puzzles that have exactly one solution",
		Long: `Make puzzles that have exactly one solution. The same seed gives the same puzzles.

On a terminal, a single puzzle is drawn as a grid. Otherwise each gets a line, with
tabs between: the puzzle, its solution and, if a difficulty or --rate was asked for,
its ER, its grade and its hardest technique.

If the time runs out, the puzzles found so far stand, and the exit status is 1.`,
		Example: `  sudoku generate --grade hard --symmetry rotate-180
  sudoku generate --count 1000 --seed 7 > puzzles.tsv
  sudoku generate --technique x-wing --count 12 --to pdf > x-wings.pdf
  sudoku generate --box 2x3 --givens 16-18 --to grid`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return errors.New("generate takes no arguments: give a number with --count, or a pattern with --from")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, _ []string) error {
			f.draw = onTerminal && f.request.GetCount() == 1 && !f.json && !cmd.Flags().Changed("to")
			return f.generate(cmd.Context(), cmd.Flags().Changed("from"))
		},
	}
	f.register(cmd)
	cmd.Flags().Lookup("time-limit").Usage = "stop after this much search, for all the puzzles together (default: the service's limit)"
	cmd.Flags().Lookup("box").Usage = "the height and width of a box, as `HxW` (default: 3x3, or that of --from)"
	cmd.Flags().Lookup("symbols").Usage = "the `characters` of the values from 1 up (default: 1-9 and then letters, or those of --from)"
	registerRequest(cmd, &f.request)
	cmd.Flags().StringVar(&f.from, "from", "", "keep the givens and rules of this `INPUT`, and add what makes it unique")
	f.to.register(cmd)
	f.booklet.register(cmd)
	cmd.Flags().BoolVar(&f.json, "json", false, "print each puzzle as a GeneratedPuzzle in JSON")
	cmd.MarkFlagsMutuallyExclusive("to", "json")
	return cmd
}

func (f *generateFlags) generate(ctx context.Context, hasPattern bool) error {
	service, err := f.client()
	if err != nil {
		return err
	}
	if err := f.completeRequest(hasPattern); err != nil {
		return err
	}
	w := newSeriesWriter(f)
	for message, err := range service.Generate(ctx, &f.request) {
		if err == nil {
			err = w.write(message)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// completeRequest adds what depends on several flags.
func (f *generateFlags) completeRequest(hasPattern bool) error {
	req := &f.request
	req.TimeLimit, req.Notation = f.limit(), notationOf(f.hints)
	if req.GetCount() == 0 {
		return errors.New("--count must be at least 1")
	}
	if err := f.booklet.validate(f.to); err != nil {
		return err
	}
	pattern := notation.Puzzle{Symbols: f.hints.Symbols}
	if hasPattern {
		e, err := inputs{args: []string{f.from}, hints: f.hints}.only()
		if err != nil {
			return err
		}
		pattern, _ = e.Puzzle() // its only error is e.Err
		req.Input = &sudokuv1.GenerateRequest_Puzzle{Puzzle: e.Text}
	}
	// The format was that of the pattern, and is not that of the puzzles.
	f.hints.Format = ""
	isClassic := len(pattern.Board.Rules) == 0
	// A drawn grid shows neither rules nor pencil marks.
	f.draw = f.draw && isClassic && pattern.Board.Marks == nil
	if f.to != toPDF {
		return nil
	}
	if req.GetCount() > render.MaxPuzzles {
		return errLongBooklet
	}
	// A booklet shows grades, but those of larger boards take seconds to find.
	const largestQuickToRate = 9
	side := max(pattern.Board.Shape.Side(), f.hints.Shape.Side(), len([]rune(f.hints.Symbols)))
	req.Rate = req.GetRate() || isClassic && side <= largestQuickToRate
	return render.Check(pattern)
}

// A seriesWriter prints new puzzles as they arrive.
type seriesWriter struct {
	*generateFlags
	out     *bufio.Writer
	puzzles *puzzleWriter
	start   time.Time
	seed    uint64
}

func newSeriesWriter(f *generateFlags) *seriesWriter {
	out := bufio.NewWriterSize(os.Stdout, 64<<10)
	return &seriesWriter{generateFlags: f, out: out, puzzles: newPuzzleWriter(out, f.to, f.hints), start: time.Now()}
}

func (w *seriesWriter) write(message *sudokuv1.GenerateResponse) error {
	switch kind := message.GetKind().(type) {
	case *sudokuv1.GenerateResponse_Started:
		w.seed = kind.Started.GetSeed()
		if w.request.GetSeeding() == nil {
			fmt.Fprintf(os.Stderr, "seed %d\n", w.seed)
		}
	case *sudokuv1.GenerateResponse_Generated:
		if err := w.writePuzzle(kind.Generated); err != nil {
			return err
		}
		// The next puzzle may be long in coming. A write costs little beside it.
		return w.out.Flush()
	case *sudokuv1.GenerateResponse_Summary:
		return w.finish(kind.Summary)
	}
	return nil
}

func (w *seriesWriter) writePuzzle(g *sudokuv1.GeneratedPuzzle) error {
	if w.json {
		return writeJSON(w.out, g)
	}
	puzzle, err := notation.Parse(g.GetPuzzle(), w.hints)
	if err != nil {
		return fmt.Errorf("the service's puzzle cannot be read: %w", err)
	}
	if w.to == toPDF {
		return w.booklet.add(puzzle, g.GetSolution(), gradeCaption(g.GetRating()))
	}
	about, notes := counted(uint64(g.GetGivens()), "given"), []note{{"solution", oneLine(g.GetSolution())}}
	if r := g.GetRating(); r != nil {
		er, _, _, grade := spellRating(r)
		about += fmt.Sprintf(", %s, ER %s", grade, er)
		notes = append(notes, note{ratingNote, er}, note{"grade", grade}, note{"technique", cmp.Or(oneLine(r.GetHardestTechnique()), "-")})
	}
	if w.draw {
		line := puzzle.Format(puzzle.Board.Cells)
		_, err := fmt.Fprintf(w.out, "%s%s\n%s\n", drawGrid(puzzle.Board, cellTexts(puzzle, line), nil), about, oneLine(g.GetPuzzle()))
		return err
	}
	return w.puzzles.write(puzzle, notes...)
}

func (w *seriesWriter) finish(summary *sudokuv1.GenerateSummary) error {
	found, wanted := uint64(summary.GetFound()), uint64(w.request.GetCount())
	if w.to == toPDF && found > 0 {
		if err := w.booklet.print(); err != nil {
			return err
		}
	}
	if summary.GetOutOfTime() {
		warn("the time ran out with %s of %s, after %s: raise --time-limit, or go on with --seed %d --after-draft %d",
			grouped(found), counted(wanted, "puzzle"), counted(summary.GetLastDraft()-w.request.GetAfterDraft(), "draft"), w.seed, summary.GetLastDraft())
		return exitUnsolved
	}
	if found > 1 {
		fmt.Fprintf(os.Stderr, "%s in %s\n", counted(found, "puzzle"), rounded(time.Since(w.start)))
	}
	return nil
}
