package notation_test

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

const (
	medium = testboard.Medium
	solved = testboard.EasySolution
	hard   = testboard.Hard
	// hollow has an empty row and an empty last column.
	hollow = ".2.91..7...83726..53748.12............615328..8.26....8.9.2..3.7126345..46359.71."
	four   = "1..4.4..2..3.3.1"
	six    = "1..4.6.5.1..2..5.4.6.2.13..6...4.3.2"

	hex = "0123456789ABCDEF"
)

var (
	sixteen    = lineOf(testboard.Solvable(testboard.Rand(1), board.Squarest(16), 0.5), "123456789ABCDEFG")
	sixteenHex = lineOf(testboard.Solvable(testboard.Rand(1), board.Squarest(16), 0.5), hex)
)

func lineOf(b board.Board, symbols string) string {
	return notation.Puzzle{Symbols: symbols}.Format(b.Cells)
}

// layOut puts the characters of a puzzle, in turn, in place of each @ of a
// pattern, which repeats as often as needed.
func layOut(puzzle, pattern string) string {
	var text strings.Builder
	for cells := []rune(puzzle); len(cells) > 0; {
		for _, r := range pattern {
			if r == '@' {
				r, cells = cells[0], cells[1:]
			}
			text.WriteRune(r)
		}
	}
	return text.String()
}

// rows lays out a 9x9 puzzle with a separator between cells and another blank.
func rows(puzzle, separator, blank string) string {
	pattern := strings.Join(slices.Repeat([]string{"@"}, 9), separator) + "\n"
	return strings.ReplaceAll(layOut(puzzle, pattern), ".", blank)
}

func bare(puzzle string) string { return rows(puzzle, "", ".") }

func zeros(text string) string { return strings.ReplaceAll(text, ".", "0") }

// framed lays out three bands of three rows between rules.
func framed(puzzle, row, rule string) string {
	return rule + "\n" + layOut(puzzle, strings.Repeat(row+"\n", 3)+rule+"\n")
}

func jsonRows(puzzle string) string {
	return "[" + strings.TrimSuffix(zeros(layOut(puzzle, "[@,@,@,@,@,@,@,@,@],\n")), ",\n") + "]"
}

func lines(texts ...string) string { return strings.Join(texts, "\n") + "\n" }

// describe gives a result in one line: the rules and the cells, or the place and the cause.
func describe(puzzle notation.Puzzle, err error) string {
	if fault, ok := errors.AsType[*notation.Error](err); ok {
		return fmt.Sprintf("%d:%d: %v", fault.Line, fault.Column, fault)
	}
	if err != nil {
		return err.Error()
	}
	text := puzzle.Format(puzzle.Board.Cells)
	if len(puzzle.Board.Rules) > 0 {
		text = rulesOf(puzzle.Board) + " on " + text
	}
	return text
}

// rulesOf lists a board's rules, as in "cage 3 r1c1 r1c2; anti-king".
func rulesOf(b board.Board) string {
	var rules []string
	for _, r := range b.Rules {
		words := []string{r.Kind.String()}
		if r.Number != 0 {
			words = append(words, fmt.Sprint(r.Number))
		}
		for _, c := range r.Cells {
			words = append(words, b.Shape.Name(c))
		}
		if r.Kind == board.Jigsaw {
			words = append(words, strings.NewReplacer(" ", "", "[", "", "]", "").Replace(fmt.Sprint(r.Numbers)))
		} else if r.Numbers != nil {
			words = append(words, fmt.Sprint(r.Numbers))
		}
		for _, values := range r.Table {
			words = append(words, fmt.Sprintf("%d", slices.Collect(values.All())))
		}
		rules = append(rules, strings.Join(words, " "))
	}
	return strings.Join(rules, "; ")
}

// readAll describes each entry of a file and the error that ends it, and checks
// what every entry promises.
func readAll(t testing.TB, r io.Reader, hints notation.Hints) (puzzles []notation.Puzzle, results []string) {
	t.Helper()
	reader := notation.NewReader(r, hints)
	hints.Format = "" // an entry's text is no longer in it
	for {
		entry, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return puzzles, results
		}
		var puzzle notation.Puzzle
		if err == nil && entry.Err == nil {
			if puzzle, entry.Err = notation.Parse(entry.Text, hints); entry.Err != nil || !utf8.ValidString(entry.Text) {
				t.Fatalf("entry %q does not parse: %v", entry.Text, entry.Err)
			}
		}
		own, ownErr := entry.Puzzle()
		puzzle.Placed, puzzle.Unapplied = own.Placed, own.Unapplied // the text leaves these out
		if err == nil && entry.Err == nil {
			puzzles = append(puzzles, puzzle)
		}
		if err == nil && (!errors.Is(ownErr, entry.Err) || !reflect.DeepEqual(own, puzzle)) {
			t.Fatalf("entry %q has the puzzle %s", entry.Text, describe(own, ownErr))
		}
		result := describe(puzzle, errors.Join(err, entry.Err))
		if strings.ContainsFunc(result, unicode.IsControl) || !utf8.ValidString(result) {
			t.Fatalf("%q is not safe to print", result)
		}
		if results = append(results, result); err != nil {
			results[len(results)-1] = "end: " + result
			return puzzles, results
		}
	}
}

// trickle returns a file that gives one byte at each read. Like any file, and
// unlike a pipe, it can seek.
func trickle(text string) io.Reader {
	file := strings.NewReader(text)
	return struct {
		io.Reader
		io.Seeker
	}{iotest.OneByteReader(file), file}
}

// parseBothWays parses a text and checks that a Reader finds the same in it.
func parseBothWays(t testing.TB, text string, hints notation.Hints) notation.Puzzle {
	t.Helper()
	puzzle, err := notation.Parse(text, hints)
	if err != nil {
		t.Fatalf("%s, in:\n%s", describe(puzzle, err), text)
	}
	read, results := readAll(t, strings.NewReader(text), hints)
	if len(results) != 1 || !reflect.DeepEqual(read, []notation.Puzzle{puzzle}) {
		t.Fatalf("Parse gives %s, but a Reader %q, in:\n%s", describe(puzzle, nil), results, text)
	}
	return puzzle
}
