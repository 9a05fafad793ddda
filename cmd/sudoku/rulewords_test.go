package main

import (
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

func TestEveryKindOfRuleHasWords(t *testing.T) {
	for _, kind := range board.RuleKinds() {
		// A forged trace may have a rule without cells.
		for _, cells := range [][]board.Cell{nil, {0, 1}} {
			r := wordRule(board.Rule{Kind: kind, Cells: cells}, 4, nil)
			if r.name == "" || r.says == "" || strings.ContainsAny(r.String(), "{}") {
				t.Errorf("%s: %q", kind, r)
			}
		}
	}
}
