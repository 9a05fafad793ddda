package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// puzzleFlags are the flags of every command that sends puzzles to the service.
type puzzleFlags struct {
	connectFlags
	timeLimit time.Duration
	hints     notation.Hints
}

func (f *puzzleFlags) register(cmd *cobra.Command) {
	f.connectFlags.register(cmd.Flags())
	cmd.Flags().DurationVar(&f.timeLimit, "time-limit", 0, "give up on a puzzle after this much search (default: the service's limit)")
	registerHints(cmd, &f.hints)
}

// client checks the flags, and returns a client of the service that they name.
func (f *puzzleFlags) client() (*client.Client, error) {
	if err := f.hints.Validate(); err != nil {
		return nil, err
	}
	return f.connect(f.timeLimit)
}

// limit returns the time limit for a request, or nil for the service's own.
func (f *puzzleFlags) limit() *durationpb.Duration {
	if f.timeLimit == 0 {
		return nil
	}
	return durationpb.New(f.timeLimit)
}

// searchFlags are the flags of every command that steers a search.
type searchFlags struct {
	puzzleFlags
	strategy     sudokuv1.Strategy
	maxSolutions uint64
	maxGuesses   uint64
	valueOrder   []uint
}

// register adds all but --strategy and --max-solutions, which differ by command.
func (f *searchFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.puzzleFlags.register(cmd)
	flags.Uint64Var(&f.maxGuesses, "max-guesses", 0, "give up on a puzzle after `N` guesses")
	flags.UintSliceVar(&f.valueOrder, "value-order", nil, "try a cell's `values` in this order, such as 8,1,9,2,3,4,5,6,7")
	flags.Lookup("value-order").DefValue = ""
}

// registerHints adds the flags that say how to read the input.
func registerHints(cmd *cobra.Command, hints *notation.Hints) {
	flags := cmd.Flags()
	flags.Func("box", "the height and width of a box, as `HxW` (default: as drawn, or the squarest)", func(text string) (err error) {
		hints.Shape, err = parseBox(text)
		return err
	})
	flags.StringVar(&hints.Symbols, "symbols", "", "the `characters` of the values from 1 up (default: told from the puzzle)")
	formats := notation.Formats()
	flags.StringVar(&hints.Format, "format", "", "the `name` of the input's format, one of: "+strings.Join(formats, ", ")+" (default: told from the input)")
	completeWords(cmd, "format", formats...)
}

// notationOf returns the hints that the service needs to read an entry's text,
// or nil. The format is not among them: the text is no longer in it.
func notationOf(hints notation.Hints) *sudokuv1.Notation {
	if hints.Shape == (board.Shape{}) && hints.Symbols == "" {
		return nil
	}
	return &sudokuv1.Notation{BoxHeight: uint32(hints.Shape.BoxHeight), BoxWidth: uint32(hints.Shape.BoxWidth), Symbols: hints.Symbols}
}

func (f *searchFlags) registerStrategy(cmd *cobra.Command) {
	enumFlag(cmd, &f.strategy, "strategy", "the fastest for each puzzle")
}

// prepare checks the flags, and returns a client and the options for its calls.
func (f *searchFlags) prepare() (*client.Client, *sudokuv1.Options, error) {
	options := &sudokuv1.Options{
		Strategy: f.strategy, MaxSolutions: f.maxSolutions, MaxGuesses: f.maxGuesses,
		TimeLimit: f.limit(), Notation: notationOf(f.hints),
	}
	for _, value := range f.valueOrder {
		if value > board.MaxSide {
			return nil, nil, fmt.Errorf("--value-order has %d, but no board has values above %d", value, board.MaxSide)
		}
		options.ValueOrder = append(options.ValueOrder, uint32(value))
	}
	service, err := f.client()
	return service, options, err
}

func parseBox(text string) (board.Shape, error) {
	tall, wide, _ := strings.Cut(strings.ToLower(text), "x")
	height, errHeight := strconv.Atoi(tall)
	width, errWidth := strconv.Atoi(wide)
	if errHeight != nil || errWidth != nil {
		return board.Shape{}, errors.New("write the height and width as in 2x3")
	}
	shape := board.Shape{BoxHeight: height, BoxWidth: width}
	return shape, shape.Validate()
}
