package rules

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// This file reads the rules that a document lists with their cells.

// A list adds to a puzzle the rules in the items of a member.
type list func(p *format.Puzzle, items []format.Value) error

// listOf returns the reader of a member's items, or nil if it lists no rules in a
// form that is read.
func listOf(member format.Statement) list {
	all := func(test func(format.Value) bool) bool {
		return len(member.Items) > 0 && !slices.ContainsFunc(member.Items, func(item format.Value) bool { return !test(item) })
	}
	switch topic := TopicOf(member.Name); {
	case (topic == Variant || topic == Rules) && all(func(item format.Value) bool { return item.Has("kind") }):
		return readOwn
	case (topic == Variant || topic == Rules) && slices.ContainsFunc(member.Items, isTyped):
		return readTyped
	case slices.Equal(slices.Compact(kindsNamed(member.Name)), []board.RuleKind{board.Cage}) && all(func(item format.Value) bool { return item.Has("cells") }):
		return readCages
	case topic == Regions && all(func(item format.Value) bool {
		return len(item.Items) > 0 && (len(item.Items[0].Items) > 0 || isCellName(item.Items[0].Text))
	}):
		return readRegions
	}
	return nil
}

// IsList reports whether a member lists rules with their cells.
func IsList(member format.Statement) bool { return listOf(member) != nil }

func isCellName(text string) bool {
	_, _, err := format.Coordinates(text, 10)
	return err == nil
}

// readOwn reads what the package notation writes: the fields of a [board.Rule].
func readOwn(p *format.Puzzle, items []format.Value) error {
	kinds := board.RuleKinds()
	for _, item := range items {
		name := item.Get("kind").Text
		i := slices.IndexFunc(kinds, func(kind board.RuleKind) bool { return kind.String() == name })
		if i < 0 {
			return format.UnknownRule(name)
		}
		rule := board.Rule{Kind: kinds[i]}
		for _, field := range item.Items {
			if err := readField(p, &rule, field); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
		p.AddRule(rule)
	}
	return nil
}

func readField(p *format.Puzzle, rule *board.Rule, field format.Value) (err error) {
	switch field.Name {
	case "kind":
	case "cells":
		rule.Cells, err = p.CellsOf(field.Texts(), 10)
	case "number":
		rule.Number, err = format.Number(field.Text)
	case "numbers":
		rule.Numbers, err = numbersIn(field)
	case "table":
		var sets []int
		sets, err = numbersIn(field)
		for _, set := range sets {
			rule.Table = append(rule.Table, board.Values(set))
		}
	default:
		err = fmt.Errorf("there is no field %s", format.Quote(field.Name))
	}
	return err
}

// readCages reads [{"cells": [[0, 0], [0, 1]], "sum": 3}, …].
func readCages(p *format.Puzzle, items []format.Value) error {
	lists := make([]format.Value, len(items))
	for i, item := range items {
		lists[i] = item.Get("cells")
	}
	cages, err := cellLists(p, lists)
	if err != nil {
		return err
	}
	for i, item := range items {
		sum := item.Get("sum", "total", "target", "value")
		isOther := func(field format.Value) bool {
			return !slices.Contains([]string{"cells", sum.Name, "id", "color", "colour"}, field.Name)
		}
		if other := slices.IndexFunc(item.Items, isOther); other >= 0 { // such as the "op" of a KenKen
			return fmt.Errorf("a cage has %s, which is not supported", format.Quote(item.Items[other].Name))
		}
		number, err := format.Number(cmp.Or(sum.Text, "0"))
		if err != nil {
			return err
		}
		p.AddRule(board.Rule{Kind: board.Cage, Cells: cages[i], Number: number})
	}
	return nil
}

// readRegions reads [[[0, 0], [0, 1], …], …].
func readRegions(p *format.Puzzle, items []format.Value) error {
	regions, err := cellLists(p, items)
	if err != nil {
		return err
	}
	if all := slices.Concat(regions...); len(format.Distinct(all)) < len(all) {
		return errors.New("a cell is listed in the regions twice")
	}
	return p.SetRegions(regions)
}

// cellLists reads lists of cells. Numbers count from 0 if one of them is 0.
func cellLists(p *format.Puzzle, lists []format.Value) ([][]board.Cell, error) {
	first, isSure := 1, false
	for _, list := range lists {
		for _, c := range list.Items {
			numbers := numbersOf(c)
			if slices.Contains(numbers, 0) {
				first = 0
			}
			last := map[int]int{1: len(p.Board.Cells), 2: p.Side()}[len(numbers)]
			isSure = isSure || first == 0 || numbers == nil || slices.Max(numbers) >= last
		}
	}
	if !isSure {
		return nil, errors.New("the cells of the rules may be counted from 0 or from 1: name them as in r1c1")
	}
	cells := make([][]board.Cell, len(lists))
	for i, list := range lists {
		var cellNames []string
		for _, c := range list.Items {
			name := c.Text
			switch numbers := numbersOf(c); len(numbers) {
			case 1:
				name = fmt.Sprintf("r%dc%d", (numbers[0]-first)/p.Side()+1, (numbers[0]-first)%p.Side()+1)
			case 2:
				name = fmt.Sprintf("r%dc%d", numbers[0]+1-first, numbers[1]+1-first)
			}
			cellNames = append(cellNames, name)
		}
		var err error
		cells[i], err = p.CellsOf(cellNames, 10)
		if err != nil || len(cellNames) == 0 {
			return nil, cmp.Or(err, errors.New("a rule has no list of cells"))
		}
	}
	return cells, nil
}

// numbersOf returns a cell's index, or its row and column if it is a pair or an
// object. It returns nil for a name.
func numbersOf(c format.Value) []int {
	parts := []format.Value{c.Get("row", "r", "y"), c.Get("column", "col", "c", "x")}
	switch {
	case c.Items == nil:
		parts = []format.Value{c}
	case len(c.Items) == 2 && c.Items[0].Name == "":
		parts = c.Items
	}
	var numbers []int
	for _, part := range parts {
		number, err := format.Number(part.Text)
		if err != nil {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}
