package render_test

import (
	"bytes"
	"cmp"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/cmd/sudoku/internal/render"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testtool"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func puzzle(line string, rules ...board.Rule) *notation.Puzzle {
	p := &notation.Puzzle{Board: testboard.Line(line), Symbols: "123456789"}
	p.Board.Rules = rules
	return p
}

// pages returns the text that a reader of PDF finds on each page, without spaces.
func pages(t *testing.T, b render.Booklet, items ...render.Item) []string {
	t.Helper()
	var pdf bytes.Buffer
	if err := b.Write(&pdf, items); err != nil {
		t.Fatal(err)
	}
	reader := exec.CommandContext(t.Context(), testtool.Path(t, "pdftotext"), "-raw", "-", "-")
	reader.Stdin = &pdf
	text, err := reader.Output()
	if err != nil {
		t.Fatal(err)
	}
	all := strings.Split(strings.NewReplacer(" ", "", "\n", "").Replace(string(text)), "\f")
	return all[:len(all)-1]
}

func TestABookletHasItsPuzzlesAndThenTheirSolutions(t *testing.T) {
	hard := render.Item{Puzzle: puzzle(testboard.Hard), Caption: "extreme", Solution: testboard.Line(testboard.HardSolution).Cells}
	givens := strings.ReplaceAll(testboard.Hard, ".", "")
	got := pages(t, render.Booklet{Title: "Café", Paper: "letter", PerPage: 2}, render.Item{Caption: "left out"}, hard, hard)
	want := []string{
		"Café" + "1" + "1leftout" + "2extreme" + givens,
		"Café" + "2" + "3extreme" + givens,
		"Café:solutions" + "3" + "2" + testboard.HardSolution + "3" + testboard.HardSolution,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAPageTakesAsManyPuzzlesAsCanBeWrittenIn(t *testing.T) {
	for side, want := range map[int]int{4: 1, 6: 2, 9: 3, 12: 6, 16: 12} {
		item := render.Item{Puzzle: &notation.Puzzle{Board: testboard.Blank(board.Squarest(side))}}
		if got := len(pages(t, render.Booklet{Paper: "a4"}, slices.Repeat([]render.Item{item}, 12)...)); got != want {
			t.Errorf("12 puzzles of side %d take %d pages, want %d", side, got, want)
		}
	}
}

func TestMarksAndRulesAreShownOrRefused(t *testing.T) {
	const blank = "................"
	cage := func(cells ...board.Cell) board.Rule { return board.Rule{Kind: board.Cage, Cells: cells, Number: 7} }
	shown := puzzle(blank, cage(0, 1), board.Rule{Kind: board.AntiKing})
	shown.Board.Marks = append(slices.Repeat([]board.Values{0b1111}, 15), 0b1010)
	shown.Unapplied = []string{"Grey cells are odd."}
	page := pages(t, render.Booklet{Paper: "a4"}, render.Item{Puzzle: shown})[0]
	if err := render.Check(*shown); err != nil || !strings.HasPrefix(page, "11"+"7"+"24"+"Thevaluesinadashedcage") || !strings.Contains(page, "cornerdiffer.Thesettermay") {
		t.Errorf("%v, and the page says %q", err, page)
	}
	for says, p := range map[string]*notation.Puzzle{
		`"sandwich"`:                   puzzle(blank, board.Rule{Kind: board.Sandwich, Cells: []board.Cell{0, 1, 2, 3}}),
		"at r1c4":                      puzzle(blank, cage(3, 4)),
		"at r1c2":                      puzzle(blank, cage(0, 1), cage(1, 2)),
		"r1c1: its cells do not lie":   puzzle(blank, board.Rule{Kind: board.Thermometer, Cells: []board.Cell{0, 2}}),
		"r1c2: its cells do not lie":   puzzle(blank, board.Rule{Kind: board.Arrow, Number: 2, Cells: []board.Cell{1, 2, 3}}),
		"r1c3: its cells do not lie":   puzzle(blank, board.Rule{Kind: board.Ratio, Cells: []board.Cell{2, 7}}),
		"line would have two meanings": puzzle(blank, board.Rule{Kind: board.Renban, Cells: []board.Cell{0, 1}}, board.Rule{Kind: board.Whisper, Cells: []board.Cell{2, 3}}),
		"dot would have two meanings":  puzzle(blank, board.Rule{Kind: board.Ratio, Cells: []board.Cell{0, 1}}, board.Rule{Kind: board.Ratio, Number: 3, Cells: []board.Cell{2, 3}}),
		"r1c1: it overlaps":            puzzle(blank, board.Rule{Kind: board.Ratio, Cells: []board.Cell{1, 0}}, board.Rule{Kind: board.Difference, Cells: []board.Cell{0, 1}}),
		"'α'":                          {Board: testboard.Line(blank), Symbols: "αβγδ"},
	} {
		if err := render.Check(*p); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %s", err, says)
		}
	}
}

func TestEachFigureIsDrawnWhereItsRuleIs(t *testing.T) {
	picture := func(rule board.Rule) string {
		t.Helper()
		p := puzzle("................", rule)
		var pdf bytes.Buffer
		if err := cmp.Or(render.Check(*p), render.Booklet{Paper: "a4"}.Write(&pdf, []render.Item{{Puzzle: p}})); err != nil {
			t.Fatal(err)
		}
		// At 25.4 dots to the inch a dot is a millimetre. The crop is the top left cell, with its edges.
		painter := exec.CommandContext(t.Context(), testtool.Path(t, "pdftoppm"), "-gray", "-r", "25.4", "-x", "57", "-y", "33", "-W", "28", "-H", "28")
		painter.Stdin = &pdf
		pixels, err := painter.Output()
		if err != nil {
			t.Fatal(err)
		}
		return string(pixels)
	}
	seen := map[string]board.RuleKind{picture(board.Rule{Kind: board.Thermometer, Cells: []board.Cell{14, 15}}): 0}
	for _, rule := range []board.Rule{
		{Kind: board.Cage}, {Kind: board.Odd}, {Kind: board.Even}, {Kind: board.Difference}, {Kind: board.Ratio}, {Kind: board.XV, Number: 5},
		{Kind: board.XV, Number: 10}, {Kind: board.GreaterThan}, {Kind: board.Thermometer}, {Kind: board.Arrow}, {Kind: board.Renban},
	} {
		rule.Cells = []board.Cell{0, 1}
		drawn := picture(rule)
		if other, isSeen := seen[drawn]; isSeen {
			t.Errorf("%v looks like %v", rule.Kind, other)
		}
		seen[drawn] = rule.Kind
	}
}
