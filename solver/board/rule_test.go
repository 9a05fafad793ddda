package board_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

func blankWith(side int, rules ...board.Rule) board.Board {
	return board.Board{Shape: board.Squarest(side), Cells: make([]uint8, side*side), Rules: rules}
}

func TestMalformedRulesNameTheCause(t *testing.T) {
	type cells = []board.Cell
	one := func(r board.Rule) board.Board { return blankWith(4, r) }
	for want, b := range map[string]board.Board{
		"rule 1 (board.RuleKind(0)) is of no known kind":               one(board.Rule{}),
		"rule 1 (cage) has the cell r5c1, which is off the board":      one(board.Rule{Kind: board.Cage, Cells: cells{16}}),
		"rule 1 (cage) has the cell r1c2 twice":                        one(board.Rule{Kind: board.Cage, Cells: cells{1, 1}}),
		"rule 1 (cage) has no cells":                                   one(board.Rule{Kind: board.Cage}),
		"rule 1 (ratio) takes 2 cells, but has 1":                      one(board.Rule{Kind: board.Ratio, Cells: cells{1}}),
		"rule 1 (odd) takes no number, but has 3":                      one(board.Rule{Kind: board.Odd, Cells: cells{1}, Number: 3}),
		"rule 1 (xv) has the sum 0, which must be 5 or 10":             one(board.Rule{Kind: board.XV, Cells: cells{0, 1}}),
		"rule 1 (arrow) has no cells beyond its pill of 2":             one(board.Rule{Kind: board.Arrow, Cells: cells{0, 1}, Number: 2}),
		"rule 1 (sum) has 1 weights for 2 cells":                       one(board.Rule{Kind: board.Sum, Cells: cells{0, 1}, Numbers: []int{2}}),
		"rule 1 (pair-table) has a table of 0 sets, expected 4":        one(board.Rule{Kind: board.PairTable, Cells: cells{0, 1}}),
		"rule 1 (quadruple) has cells that do not share a corner":      one(board.Rule{Kind: board.Quadruple, Cells: cells{3, 4, 7, 8}}),
		"rule 1 (windoku) needs square boxes, not 2x3":                 blankWith(6, board.Rule{Kind: board.Windoku}),
		"rule 1 (anti-king) needs a board of at most 16x16, not 25x25": blankWith(25, board.Rule{Kind: board.AntiKing}),
		"rule 2 (anti-king) is given twice":                            blankWith(4, board.Rule{Kind: board.AntiKing}, board.Rule{Kind: board.AntiKing}),
		"2049 rules, but the limit is 2048":                            blankWith(4, make([]board.Rule, board.MaxRules+1)...),
		"rule 1 (x-sum) has cells that do not run along a row or column from edge to edge": one(
			board.Rule{Kind: board.XSum, Cells: cells{1, 2, 3}}),
		"rule 1 (jigsaw) has regions of the wrong size: region 1 has 3 cells, expected 2": blankWith(2,
			board.Rule{Kind: board.Jigsaw, Numbers: []int{1, 1, 1, 2}}),
	} {
		err, ok := errors.AsType[*board.Error](b.Validate())
		if !ok || err.Fault != board.BadRule || err.Error() != want {
			t.Errorf("got %v, want %s", b.Validate(), want)
		}
	}
}

func TestRegionsReplaceBoxes(t *testing.T) {
	b := blankWith(4, board.Rule{Kind: board.Jigsaw, Numbers: []int{1, 1, 1, 2, 1, 3, 2, 2, 3, 3, 2, 0, 3, 0, 0, 0}})
	b.Cells[0], b.Cells[5], b.Cells[11], b.Cells[14] = 1, 1, 1, 1
	if err := b.Validate(); err != nil {
		t.Errorf("repeats in a box and among cells of no region: %v", err)
	}
	b.Cells[2], b.Cells[4] = 2, 2
	if err := b.Validate(); err == nil || err.Error() != "2 appears twice in region 1: r1c3 and r2c1" {
		t.Errorf("a repeat in a region: %v", err)
	}
	b.Rules = []board.Rule{{Kind: board.NoBoxes}}
	if err := b.Validate(); err != nil || slices.Max(b.Regions()) != 0 {
		t.Errorf("without boxes: %v, regions %v", err, b.Regions())
	}
}
