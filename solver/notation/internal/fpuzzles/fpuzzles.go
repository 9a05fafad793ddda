// Package fpuzzles reads the JSON of the setters' program f-puzzles, and the links
// into which it is packed. A document has a size, a grid with an object for each
// cell, and a key for each kind of rule:
//
//	{"size": 4, "grid": [[{"value": 1, "given": true}, {}, …], …],
//	 "killercage": [{"cells": ["R1C2", "R1C3"], "value": "5"}]}
package fpuzzles

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

var (
	// drawings have no meaning of their own.
	drawings = []string{"line", "circle", "rectangle", "text", "cage"}
	// otherKeys add no rule. The solution may be out of date, and is never used.
	otherKeys = []string{
		"size", "grid", "title", "author", "ruleset", "solution", "disabledlogic", "truecandidatesoptions",
		"highlightConflicts", "successMessage", "fogofwar", "foglight",
	}
)

// Is tells a document of f-puzzles from those of other programs that have a
// record for each cell. They write a blank as 0 or null, or mark no givens.
func Is(doc format.Value) bool {
	hasBareCell, hasValues, hasGivens := false, false, false
	for _, row := range doc.Get("grid").Items {
		for _, c := range row.Items {
			if c.Text != "" {
				return false
			}
			hasBareCell = hasBareCell || len(c.Items) == 0 || c.Has("givenPencilMarks")
			hasValues, hasGivens = hasValues || c.Has("value"), hasGivens || c.Has("given")
		}
	}
	hasRule := slices.ContainsFunc(doc.Items, func(member format.Value) bool { return isRule(member.Name) })
	return doc.Has("size") && len(doc.Get("grid").Items) > 0 && len(doc.Get("grid").Items[0].Items) > 0 &&
		(hasBareCell || hasRule) && (hasGivens || !hasValues || hasRule && hasBareCell)
}

// Read returns the puzzle of a document.
func Read(doc format.Value, hints format.Hints) (format.Puzzle, error) {
	for _, member := range doc.Items {
		isKnown := isRule(member.Name) || slices.Contains(drawings, member.Name) || slices.Contains(otherKeys, member.Name)
		if !isKnown && !member.IsEmpty() && !isDetail(member) {
			return format.Puzzle{}, format.UnknownRule(member.Name)
		}
	}
	side, err := format.Number(doc.Get("size").Text)
	if err != nil || side < 1 || side > board.MaxSide {
		return format.Puzzle{}, fmt.Errorf("the size %s is not a number from 1 to %d", format.Quote(doc.Get("size").Text), board.MaxSide)
	}
	p, err := format.Blank(board.Squarest(side), hints)
	if err == nil {
		err = readGrid(&p, doc.Get("grid").Items)
	}
	if err == nil {
		err = readRules(&p, doc)
	}
	p.Said = statementsOf(doc)
	return p, err
}

// isDetail reports whether a member is an id or the like, which a collection added.
func isDetail(member format.Value) bool {
	return len(member.Items) == 0 && member.Text != "true" && names.Split(member.Name).IsDetail()
}

func readGrid(p *format.Puzzle, rows []format.Value) error {
	side, boxes := p.Side(), p.Board.Regions()
	if len(rows) != side || slices.ContainsFunc(rows, func(row format.Value) bool { return len(row.Items) != side }) {
		return fmt.Errorf("the grid does not have %d rows of %[1]d cells, as its size says", side)
	}
	regions := make([]string, side*side)
	for i := range regions {
		record, c := rows[i/side].Items[i%side], board.Cell(i)
		regions[i] = strconv.Itoa(int(boxes[i]) - 1)
		if record.Has("region") {
			regions[i] = record.Get("region").Text
		}
		if err := readCell(p, c, record); err != nil {
			return fmt.Errorf("%s: %w", p.Board.Shape.Name(c), err)
		}
	}
	return p.SetRegions(format.Groups(regions))
}

// readCell leaves out what a player entered.
func readCell(p *format.Puzzle, c board.Cell, record format.Value) error {
	value, marks := record.Get("value").Text, record.Get("givenPencilMarks")
	switch {
	case record.Text != "":
		return errors.New("a cell of the grid must be an object")
	case !record.Get("given").IsEmpty() && value != "" && value != "0":
		_, given, err := p.Values(value)
		if err == nil {
			p.Place(c, given.Min())
		}
		return err
	case !marks.IsEmpty():
		_, allowed, err := p.Values(marks.Texts()...)
		p.Restrict(c, allowed)
		return err
	}
	return nil
}

// statementsOf returns the words and the drawings that may stand for a rule.
func statementsOf(doc format.Value) []format.Statement {
	var said []format.Statement
	for _, member := range doc.Items {
		// A title tells no more than the rules in words do.
		if member.Name == "ruleset" || isDetail(member) && doc.Get("ruleset").IsEmpty() {
			said = append(said, format.Statement{Name: member.Name, Value: member.Text})
		}
	}
	for _, cage := range slices.Concat(doc.Get("cage").Items, doc.Get("killercage").Items) {
		if prose, ok := strings.CutPrefix(cage.Get("value").Text, "rules:"); ok {
			said = append(said, format.Statement{Name: "ruleset", Value: prose})
		}
	}
	var unexplained []string
	for _, key := range drawings {
		if drawn := doc.Get(key); drawn.Text != "" || slices.ContainsFunc(drawn.Items, mayBeRule) {
			unexplained = append(unexplained, key)
		}
	}
	isShaded := func(c format.Value) bool {
		return !c.Get("c").IsEmpty() && c.Get("c").Text != "0" || !c.Get("cArray").IsEmpty()
	}
	if slices.ContainsFunc(doc.Get("grid").Items, func(row format.Value) bool { return slices.ContainsFunc(row.Items, isShaded) }) {
		unexplained = append(unexplained, "shading")
	}
	if len(unexplained) > 0 {
		sentence := fmt.Sprintf("drawings that may stand for a rule were not applied: %s", strings.Join(unexplained, ", "))
		said = append(said, format.Statement{Name: "unapplied", Value: sentence})
	}
	return said
}

// mayBeRule reports whether a drawing is more than the picture of a listed rule.
func mayBeRule(drawing format.Value) bool {
	return drawing.Get("fromConstraint", "isNewConstraint", "isLLConstraint").IsEmpty() && !isNote(drawing)
}

// isNote reports whether a cage only carries fog, or a note such as "title: Dawn".
func isNote(cage format.Value) bool {
	value := cage.Get("value").Text
	name, _, hasColon := strings.Cut(value, ":")
	return hasColon && len(name) > 1 && len(names.Split(name)) > 0 || value == "FOW" || value == "FOGLIGHT"
}
