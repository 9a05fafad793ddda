package main

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// registerRequest adds the flags that say which puzzles to make.
func registerRequest(cmd *cobra.Command, req *sudokuv1.GenerateRequest) {
	flags := cmd.Flags()
	flags.Uint32Var(&req.Count, "count", 1, "make `N` puzzles")
	flags.Func("seed", "a `number`, or a date such as 2027-01-31, that always gives the same puzzles (default: a new one)", func(text string) error {
		seed, err := parseSeed(text)
		req.Seeding = &sudokuv1.GenerateRequest_Seed{Seed: seed}
		return err
	})
	flags.Uint64Var(&req.AfterDraft, "after-draft", 0, "go on with a seed's series after its draft `N`")
	enumFlag(cmd, &req.Grade, "grade", "any")
	flags.Func("rating", "the range of ER, as `MIN-MAX`, MIN-, -MAX or one number", func(text string) (err error) {
		req.MinEr, req.MaxEr, err = parseRange(text, func(s string) (float64, error) { return strconv.ParseFloat(s, 64) })
		return err
	})
	techniqueFlag(cmd, &req.Technique, "the `name` of a technique that each puzzle needs, such as x-wing")
	flags.BoolVar(&req.Rate, "rate", false, "rate the puzzles even if any difficulty will do")
	enumFlag(cmd, &req.Symmetry, "symmetry", "none")
	flags.Func("givens", "the number of givens, as `MIN-MAX`, MIN-, -MAX or one number (default: as few as each puzzle needs)", func(text string) (err error) {
		req.MinGivens, req.MaxGivens, err = parseRange(text, func(s string) (uint32, error) {
			n, err := strconv.ParseUint(s, 10, 32)
			return uint32(n), err
		})
		return err
	})
}

// parseSeed reads only decimals, so that a date such as 0131 is not taken for octal.
func parseSeed(text string) (uint64, error) {
	if _, err := time.Parse(time.DateOnly, text); err == nil {
		text = strings.ReplaceAll(text, "-", "")
	}
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("give a whole number from 0 to " + grouped(math.MaxUint64) + ", or a date such as 2027-01-31")
	}
	return seed, nil
}

// parseRange returns 0 for an end that is left out, as the API wants it.
func parseRange[N uint32 | float64](text string, parse func(string) (N, error)) (low, high N, err error) {
	from, to, isRange := strings.Cut(text, "-")
	if !isRange {
		to = from
	}
	var errLow, errHigh error
	if from != "" {
		low, errLow = parse(from)
	}
	if to != "" {
		high, errHigh = parse(to)
	}
	switch {
	case errLow != nil || errHigh != nil || from+to == "":
		return 0, 0, errors.New("write a range as MIN-MAX, MIN-, -MAX or one number")
	case to != "" && high == 0:
		return 0, 0, errors.New("no puzzle is in a range that ends at 0")
	}
	return low, high, nil
}
