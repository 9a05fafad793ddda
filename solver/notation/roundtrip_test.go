package notation_test

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

const capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// A writer writes the cells of a board, given as texts with "." for a blank.
type writer func(cells []string, shape board.Shape) string

func grid(separator, blank string) writer {
	return func(cells []string, shape board.Shape) string {
		var text strings.Builder
		for row := range slices.Chunk(cells, shape.Side()) {
			text.WriteString(strings.ReplaceAll(strings.Join(row, separator), ".", blank) + "\n")
		}
		return text.String()
	}
}

func frame(bar, rule string) writer {
	return func(cells []string, shape board.Shape) string {
		var text strings.Builder
		for i, cell := range cells {
			if i%(shape.Side()*shape.BoxHeight) == 0 {
				text.WriteString(rule + "\n")
			}
			if i%shape.BoxWidth == 0 {
				text.WriteString(bar)
			}
			fmt.Fprintf(&text, " %2s ", cell)
			if (i+1)%shape.Side() == 0 {
				text.WriteString(bar + "\n")
			}
		}
		return text.String() + rule + "\n"
	}
}

func oneLine(before, separator, after string) writer {
	return func(cells []string, _ board.Shape) string { return before + strings.Join(cells, separator) + after }
}

func jsonArrays(cells []string, shape board.Shape) string {
	return "[" + replace(eachRow(`["`, grid(`","`, ".")(cells, shape), `"],`), `"."`, "null") + "]"
}

var (
	// spacedWriters suit numbers as well as symbols.
	spacedWriters = map[string]writer{
		"spaced line": oneLine("", " ", "\n"),
		"spaced grid": grid(" ", "."),
		"CSV grid":    grid(",", ""),
		"TSV grid":    grid("\t", ""),
		"ASCII frame": frame("|", "+----+----+"),
		"drawn frame": frame("│", "├────┼────┤"),
		"JSON arrays": jsonArrays,
	}
	symbolWriters = map[string]writer{
		"line":         oneLine("", "", "\n"),
		"labeled line": oneLine("Puzzle 7: ", "", " rated 3.4\n"),
		"table":        oneLine("id,puzzle,level\n1,", "", ",hard\n"),
		"JSON string":  oneLine(`{"puzzle": "`, "", `"}`),
		"XML":          oneLine(`<opensudoku><game data="`, "", `"/></opensudoku>`),
		"bare grid":    grid("", "."),
		"underscores":  grid("", "_"),
	}
)

// randomPuzzle has every value among its givens, so that its symbols can be told.
func randomPuzzle(seed uint64, shape board.Shape, symbols string) notation.Puzzle {
	r := testboard.Rand(seed)
	b, filled := testboard.Full(r, shape), 0.15+r.Float64()
	var seen board.Values
	for _, i := range r.Perm(len(b.Cells)) {
		if value := b.Cells[i]; seen.Has(value) && r.Float64() > filled {
			b.Cells[i] = 0
		} else {
			seen |= board.Only(value)
		}
	}
	return notation.Puzzle{Board: b, Symbols: symbols}
}

func cellTexts(p notation.Puzzle) []string {
	texts := make([]string, len(p.Board.Cells))
	for i, value := range p.Board.Cells {
		values := []uint8{value}
		if p.Board.Marks != nil {
			values = slices.Collect(p.Board.Marks[i].All())
		}
		texts[i] = p.Format(values)
	}
	return texts
}

func checkRoundTrip(t *testing.T, want notation.Puzzle, write writer, hints notation.Hints) {
	t.Helper()
	text := write(cellTexts(want), want.Board.Shape)
	if got := parseBothWays(t, text, hints); !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v, want %v, from:\n%s", got, want, text)
	}
}

func usualSymbols(side int) []string {
	var usual []string
	for i, order := range []string{"123456789" + capitals, "123456789" + strings.ToLower(capitals), capitals, "0123456789" + capitals} {
		if side <= len(order) && (i == 0 || side > 9) {
			usual = append(usual, order[:side])
		}
	}
	return usual
}

func seedsFor(side int) uint64 { return uint64(max(1, 300/(side*side))) }

func TestRoundTripOfSymbols(t *testing.T) {
	for _, writers := range []map[string]writer{spacedWriters, symbolWriters} {
		for name, write := range writers {
			t.Run(name, func(t *testing.T) {
				for _, side := range []int{4, 5, 6, 8, 9, 10, 12, 16, 25, 27, 36} {
					for _, symbols := range usualSymbols(side) {
						for seed := range seedsFor(side) {
							checkRoundTrip(t, randomPuzzle(seed, board.Squarest(side), symbols), write, notation.Hints{})
						}
					}
				}
			})
		}
	}
}

func TestRoundTripOfEverySide(t *testing.T) {
	for side := 10; side <= board.MaxSide; side++ {
		checkRoundTrip(t, randomPuzzle(uint64(side), board.Squarest(side), ""), oneLine("", " ", ""), notation.Hints{})
	}
	for name, write := range spacedWriters {
		t.Run(name, func(t *testing.T) {
			for _, side := range []int{2, 3, 7, 10, 11, 12, 16, 25, 49, 64} {
				symbols := ""
				if side <= 9 {
					symbols = usualSymbols(side)[0]
				}
				checkRoundTrip(t, randomPuzzle(uint64(side), board.Squarest(side), symbols), write, notation.Hints{})
			}
		})
	}
}

func TestRoundTripOfShapes(t *testing.T) {
	for height := 2; height <= 5; height++ {
		for width := 2; width <= 5; width++ {
			shape := board.Shape{BoxHeight: height, BoxWidth: width}
			puzzle := randomPuzzle(1, shape, usualSymbols(shape.Side())[0])
			checkRoundTrip(t, puzzle, spacedWriters["ASCII frame"], notation.Hints{})
			checkRoundTrip(t, puzzle, symbolWriters["line"], notation.Hints{Shape: shape})
		}
	}
}

func TestRoundTripOfHintedSymbols(t *testing.T) {
	for _, symbols := range []string{"WORD", "甲乙丙丁戊己", "XYLOPHANE", capitals + strings.ToLower(capitals) + "0123456789@$"} {
		shape := board.Squarest(len([]rune(symbols)))
		for name, write := range symbolWriters {
			t.Run(name, func(t *testing.T) {
				for seed := range seedsFor(shape.Side()) {
					checkRoundTrip(t, randomPuzzle(seed, shape, symbols), write, notation.Hints{Symbols: symbols})
				}
			})
		}
	}
}

func TestRoundTripOfPencilMarks(t *testing.T) {
	places := func(cells []string, _ board.Shape) string {
		var text []byte
		for _, cell := range cells {
			for _, digit := range []byte("123456789") {
				if !strings.Contains(cell, string(digit)) {
					digit = '.'
				}
				text = append(text, digit)
			}
		}
		return string(text)
	}
	for _, side := range []int{4, 6, 9, 16} {
		for seed := range 4 * seedsFor(side) {
			r, puzzle := testboard.Rand(seed), randomPuzzle(seed, board.Squarest(side), usualSymbols(side)[0])
			puzzle.Board.Cells[0] = 0
			for _, value := range puzzle.Board.Cells {
				marks := board.Only(value)
				for value == 0 && (marks.Len() < 2 || marks > board.UpTo(side)) {
					marks = board.Values(r.Uint64()) & board.UpTo(side)
				}
				puzzle.Board.Marks = append(puzzle.Board.Marks, marks)
			}
			checkRoundTrip(t, puzzle, spacedWriters["spaced grid"], notation.Hints{})
			checkRoundTrip(t, puzzle, spacedWriters["ASCII frame"], notation.Hints{})
			if side == 9 {
				checkRoundTrip(t, puzzle, places, notation.Hints{})
			}
		}
	}
}

func TestRoundTripOfEveryClassicForm(t *testing.T) {
	for seed := range uint64(10) {
		want := lineOf(testboard.Solvable(testboard.Rand(seed), board.Squarest(9), 0.4), "123456789")
		for name, text := range forms(want) {
			// An empty first row or column, with a margin opposite, is truly ambiguous.
			if got := describe(notation.Parse(text, notation.Hints{})); got != want && !strings.Contains(got, "hide which") {
				t.Errorf("%s: got %s, want %s, from:\n%s", name, got, want, text)
			}
		}
	}
}

// A cut line must be reported in its place, at whatever length it is cut.
func TestACutLineIsNeverAPuzzle(t *testing.T) {
	for seed := range uint64(20) {
		puzzle := lineOf(testboard.Solvable(testboard.Rand(seed), board.Squarest(9), 0.2), "123456789")
		for length := 1; length < len(puzzle); length++ {
			for _, cut := range []string{puzzle[:length], zeros(puzzle[:length])} {
				read, results := readAll(t, strings.NewReader(lines(medium, cut, hard)), notation.Hints{})
				if len(read) != 2 || len(results) != 3 || !strings.HasPrefix(results[1], "2:") {
					t.Fatalf("%s: got %q", cut, results)
				}
			}
		}
	}
}

// One slip of the hand may change a cell or draw an error, but never shift the
// cells, turn the board into another or hide it.
func TestASlipNeverShiftsTheCells(t *testing.T) {
	r := testboard.Rand(1)
	all := forms(medium)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		for range 100 {
			text := all[name]
			at, extra := r.IntN(len(text)), []string{"", "", "5", ".", " ", ",", "?", "a"}[r.IntN(8)]
			text = text[:at] + extra + text[min(at+r.IntN(2), len(text)):]
			puzzle, err := notation.Parse(text, notation.Hints{})
			if err != nil {
				continue
			}
			got, changed := describe(puzzle, nil), 0
			for i := range min(len(got), len(medium)) {
				if got[i] != medium[i] {
					changed++
				}
			}
			if len(got) != len(medium) || changed > 1 {
				t.Errorf("%s: got %s, with a slip between %q and %q", name, got, text[max(0, at-40):at], text[at:min(at+40, len(text))])
				break
			}
		}
	}
}
