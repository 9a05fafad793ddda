package rules

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

// This file reads rules as a request to the API has them in JSON, as in
// {"cage": {"cells": ["r1c1", "r1c2"], "sum": 3}}.

// typedFields has the fields of each kind of rule that has others than "cells".
var typedFields = map[board.RuleKind][]string{ //nolint:exhaustive // the other kinds have at most "cells"
	board.Jigsaw:             {"regions"},
	board.NegativeDifference: {"difference"},
	board.NegativeRatio:      {"ratio"},
	board.Cage:               {"cells", "sum"},
	board.Quadruple:          {"cells", "values"},
	board.Difference:         {"cells", "difference"},
	board.Ratio:              {"cells", "ratio"},
	board.XV:                 {"cells", "sum"},
	board.PairTable:          {"cells", "allowed"},
	board.Whisper:            {"cells", "difference"},
	board.Modular:            {"cells", "modulus"},
	board.Lockout:            {"cells", "difference"},
	board.Arrow:              {"circle", "shaft"},
	board.LittleKiller:       {"from", "to", "sum"},
	board.Sandwich:           {"from", "to", "sum"},
	board.XSum:               {"from", "to", "sum"},
	board.Skyscraper:         {"from", "to", "count"},
	board.Sum:                {"cells", "weights", "total"},
	board.EqualSums:          {"pieces"},
	board.Clone:              {"cells", "copy"},
}

// isTyped reports whether an item is an object whose members are objects.
func isTyped(item format.Value) bool {
	return len(item.Items) > 0 && !slices.ContainsFunc(item.Items, func(member format.Value) bool {
		return member.Name == "" || member.Text != "" || len(member.Items) > 0 && member.Items[0].Name == ""
	})
}

// readTyped takes a rule's name in either spelling: "little_killer" or "littleKiller".
func readTyped(p *format.Puzzle, items []format.Value) error {
	kinds := board.RuleKinds()
	for n, item := range items {
		if !isTyped(item) || len(item.Items) > 1 {
			return fmt.Errorf(`rule %d must be one object in another, as in {"anti_king": {}}`, n+1)
		}
		message := item.Items[0]
		name := names.Split(message.Name).Joined()
		i := slices.IndexFunc(kinds, func(kind board.RuleKind) bool { return names.Split(kind.String()).Joined() == name })
		if i < 0 {
			return format.UnknownRule(message.Name)
		}
		rule := board.Rule{Kind: kinds[i]}
		if err := readMessage(p, &rule, message); err != nil {
			return fmt.Errorf("rule %d (%v): %w", n+1, rule.Kind, err)
		}
		p.AddRule(rule)
	}
	return nil
}

func readMessage(p *format.Puzzle, rule *board.Rule, message format.Value) error {
	fields, hasOthers := typedFields[rule.Kind]
	if !hasOthers {
		fields = []string{"cells"}
	}
	if err := checkFields(message, fields...); err != nil {
		return err
	}
	for _, name := range fields {
		if err := readTypedField(p, rule, name, message.Get(name)); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// checkFields refuses what would be passed over, since it may change a rule's meaning.
func checkFields(message format.Value, known ...string) error {
	for i, field := range message.Items {
		if !slices.Contains(known, field.Name) {
			return fmt.Errorf("there is no field %s", format.Quote(field.Name))
		}
		if (format.Value{Items: message.Items[:i]}).Has(field.Name) {
			return fmt.Errorf("the field %s comes twice", format.Quote(field.Name))
		}
	}
	return nil
}

// readTypedField adds to what the fields before it, in [typedFields], made of the rule.
func readTypedField(p *format.Puzzle, rule *board.Rule, name string, field format.Value) (err error) {
	switch name {
	case "regions", "values", "weights":
		rule.Numbers, err = numbersIn(field)
	case "allowed":
		rule.Table, err = tableIn(p, field.Items)
	case "pieces":
		for _, piece := range field.Items {
			cells, err := p.CellsOf(piece.Get("cells").Texts(), 10)
			if err = cmp.Or(err, checkFields(piece, "cells")); err != nil {
				return err
			}
			rule.Cells, rule.Numbers = append(rule.Cells, cells...), append(rule.Numbers, len(cells))
		}
	case "cells", "circle", "shaft", "copy", "from", "to":
		cells, err := p.CellsOf(field.Texts(), 10)
		if err != nil {
			return err
		}
		return addCells(p, rule, name, cells)
	default:
		if len(field.Items) > 0 {
			return errors.New("a list is not a number")
		}
		rule.Number, err = format.Number(cmp.Or(field.Text, "0"))
	}
	return err
}

func addCells(p *format.Puzzle, rule *board.Rule, field string, cells []board.Cell) error {
	switch {
	case (field == "from" || field == "to") && len(cells) != 1:
		return errors.New("there must be one cell")
	case field == "circle" && len(cells) == 0:
		return errors.New("there must be a cell")
	case field == "circle":
		rule.Number = len(cells)
	case field == "copy" && len(cells) != len(rule.Cells):
		return fmt.Errorf("it has %s, expected %d", format.Counted(len(cells), "cell"), len(rule.Cells))
	case field == "to" && cells[0] == rule.Cells[0]:
		return nil
	case field == "to":
		row, column := p.Board.Shape.Locate(rule.Cells[0])
		lastRow, lastColumn := p.Board.Shape.Locate(cells[0])
		ray := p.Ray(row, column, cmp.Compare(lastRow, row), cmp.Compare(lastColumn, column))
		last := slices.Index(ray, cells[0])
		if last < 0 {
			return errors.New("the line runs along no row, column or diagonal")
		}
		cells = ray[1 : last+1]
	}
	rule.Cells = append(rule.Cells, cells...)
	return nil
}

func numbersIn(list format.Value) (numbers []int, _ error) {
	for _, text := range list.Texts() {
		number, err := format.Number(text)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

// tableIn reads [{"first": 1, "second": [2, 3]}, …].
func tableIn(p *format.Puzzle, allowed []format.Value) ([]board.Values, error) {
	table := make([]board.Values, p.Side())
	for _, pairs := range allowed {
		first, _, errFirst := p.Values(pairs.Get("first").Text)
		_, seconds, errSecond := p.Values(pairs.Get("second").Texts()...)
		if err := cmp.Or(checkFields(pairs, "first", "second"), errFirst, errSecond); err != nil {
			return nil, err
		}
		table[first[0]-1] |= seconds
	}
	return table, nil
}
