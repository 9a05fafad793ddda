package main

import (
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/variant"
)

func TestEveryKindOfRuleHasWords(t *testing.T) {
	for _, kind := range variant.Kinds() {
		// A forged trace may have a rule without cells.
		for _, cells := range [][]int{nil, {0, 1}} {
			r := wordRule(variant.Rule{Kind: kind, Cells: cells}, 4, nil)
			if r.name == "" || r.says == "" || strings.ContainsAny(r.String(), "{}") {
				t.Errorf("%s: %q", kind, r)
			}
		}
	}
}
