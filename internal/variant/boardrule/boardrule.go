// Package boardrule turns the API's messages for rules into the solver's rules, and
// back. It is apart from package variant because the checker uses that one, and may
// import nothing of the solver.
package boardrule

import (
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/variant"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// kinds has the solver's kinds of rule by name, which is the same in the API.
var kinds = func() map[string]board.RuleKind {
	byName := map[string]board.RuleKind{}
	for _, kind := range board.RuleKinds() {
		byName[kind.String()] = kind
	}
	return byName
}()

// ReadAll is [variant.ReadAll] for the solver's rules.
func ReadAll(messages []*sudokuv1.VariantRule, side, first int) (rules []board.Rule, _ error) {
	plain, err := variant.ReadAll(messages, side, first)
	for _, r := range plain {
		rules = append(rules, board.Rule{
			Kind: kinds[r.Kind], Cells: variant.Recast[board.Cell](r.Cells), Number: r.Number, Numbers: r.Numbers, Table: variant.Recast[board.Values](r.Table),
		})
	}
	return rules, err
}

// Message returns the message for a well-formed rule on a board with the given side.
func Message(r board.Rule, side int) *sudokuv1.VariantRule {
	return variant.Rule{
		Kind: r.Kind.String(), Cells: variant.Recast[int](r.Cells), Number: r.Number, Numbers: r.Numbers, Table: variant.Recast[uint64](r.Table),
	}.Message(side)
}
