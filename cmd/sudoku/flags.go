package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// searchFlags are the flags of every command that searches.
type searchFlags struct {
	connectFlags
	strategy     sudokuv1.Strategy
	maxSolutions uint64
	maxGuesses   uint64
	timeLimit    time.Duration
	valueOrder   []uint
	hints        notation.Hints
}

// register adds all but --strategy and --max-solutions, which differ by command.
func (f *searchFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.connectFlags.register(flags)
	flags.Uint64Var(&f.maxGuesses, "max-guesses", 0, "give up on a puzzle after `N` guesses")
	flags.DurationVar(&f.timeLimit, "time-limit", 0, "give up on a puzzle after this much search (default: the service's limit)")
	flags.UintSliceVar(&f.valueOrder, "value-order", nil, "try a cell's `values` in this order, such as 8,1,9,2,3,4,5,6,7")
	flags.Lookup("value-order").DefValue = ""
	flags.Func("box", "the height and width of a box, as `HxW` (default: as drawn, or the squarest)", func(text string) (err error) {
		f.hints.Shape, err = parseBox(text)
		return err
	})
	flags.StringVar(&f.hints.Symbols, "symbols", "", "the `characters` of the values from 1 up (default: told from the puzzle)")
}

func (f *searchFlags) registerStrategy(cmd *cobra.Command) {
	enumFlag(cmd, &f.strategy, "strategy", "the fastest for each puzzle")
}

// prepare checks the flags, and returns a client and the options for its calls.
func (f *searchFlags) prepare() (*client.Client, *sudokuv1.Options, error) {
	if err := f.hints.Validate(); err != nil {
		return nil, nil, err
	}
	options := &sudokuv1.Options{Strategy: f.strategy, MaxSolutions: f.maxSolutions, MaxGuesses: f.maxGuesses}
	if f.timeLimit != 0 {
		options.TimeLimit = durationpb.New(f.timeLimit)
	}
	for _, value := range f.valueOrder {
		if value > board.MaxSide {
			return nil, nil, fmt.Errorf("--value-order has %d, but no board has values above %d", value, board.MaxSide)
		}
		options.ValueOrder = append(options.ValueOrder, uint32(value))
	}
	if f.hints != (notation.Hints{}) {
		shape := f.hints.Shape
		options.Notation = &sudokuv1.Notation{BoxHeight: uint32(shape.BoxHeight), BoxWidth: uint32(shape.BoxWidth), Symbols: f.hints.Symbols}
	}
	service, err := f.connect(f.timeLimit)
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

// An enum is one of the API's, whose zero value is "unspecified".
type enum interface {
	~int32
	protoreflect.Enum
}

// choices returns an enum's values but the zero.
func choices[E enum]() []E {
	var all []E
	for values, i := E(0).Descriptor().Values(), 1; i < values.Len(); i++ {
		all = append(all, E(values.Get(i).Number()))
	}
	return all
}

// word turns STRATEGY_NAKED_SINGLES into "naked-singles".
func word[E enum](value E) string {
	_, name, _ := strings.Cut(fmt.Sprint(value), "_")
	return strings.ReplaceAll(strings.ToLower(name), "_", "-")
}

// enumFlag adds a flag that takes, and completes, the words of an enum.
func enumFlag[E enum](cmd *cobra.Command, target *E, name, byDefault string) {
	var words []string
	for _, value := range choices[E]() {
		words = append(words, word(value))
	}
	list := strings.Join(words, ", ")
	cmd.Flags().Func(name, fmt.Sprintf("the `name` of one of: %s (default: %s)", list, byDefault), func(text string) error {
		i := slices.Index(words, strings.ReplaceAll(strings.ToLower(text), "_", "-"))
		if i < 0 {
			return fmt.Errorf("choose one of %s", list)
		}
		*target = choices[E]()[i]
		return nil
	})
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}
