package record

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

// This file reads boards that have a record for each cell, such as
// {"position": [0, 4], "value": 1, "fixed": true} or <cell row="1" col="5">1</cell>.

// The names of a record's members, the most telling first.
var (
	valueNames    = []string{textName, "value", "val", "digit", "number", "num", "v", "n", "content", "clue", "given"}
	rowNames      = []string{"row", "rowindex", "r", "y", "i"}
	columnNames   = []string{"column", "col", "columnindex", "colindex", "c", "x", "j"}
	positionNames = []string{"position", "pos", "coordinates", "coords", "coord", "cell", "id"}
	indexNames    = []string{"index", "idx", "position", "pos"}
	givenNames    = []string{
		"given", "isgiven", "fixed", "isfixed", "locked", "islocked", "readonly", "isreadonly", "initial", "isinitial",
		"original", "isoriginal", "clue", "isclue", "prefilled", "isprefilled", "preset", "ispreset",
	}
	editableNames = []string{"editable", "iseditable", "mutable", "ismutable", "modifiable"}
)

// textName is that of the text of an element of XML that has attributes too.
const textName = "text"

// NamesCell reports whether the names are those of a cell's row, column and value.
func NamesCell(header []string) bool {
	hasOneOf := func(words []string) bool {
		return slices.ContainsFunc(header, func(name string) bool { return slices.Contains(words, names.Split(name).Joined()) })
	}
	return hasOneOf(rowNames) && hasOneOf(columnNames) && hasOneOf(valueNames)
}

// A cellRecord is a record, or a bare value among records, with the list that it
// was in if that is one of a list of lists.
type cellRecord struct {
	node
	group *node
}

// isCellRecord reports whether a node is an object with a cell's value, or one
// that may be a blank cell, since it is small and holds no row.
func (n node) isCellRecord() bool {
	if n.container == nil || n.holdsPuzzles() {
		return false
	}
	if cells, ok := n.member("cell", "cells", "col", "cols", "column", "columns", "values"); ok && cells.container != nil && len(cells.items()) >= 4 && !n.has(valueNames[:4]) {
		return false
	}
	if _, hasValue := n.value(); hasValue || len(n.children) == 0 {
		return true
	}
	const most = 12
	isPlain := func(child node) bool {
		if child.container == nil {
			return len(child.Text) < cell.SmallestBoard
		}
		return child.name.rank == 0 && child.name.word != "cell" && child.name.word != "row" || len(child.children) <= 2
	}
	return n.isObject && len(n.children) <= most && cell.All(n.children, isPlain)
}

// value returns a record's value, or a scalar itself.
func (n node) value() (cell.Token, bool) {
	if n.container == nil {
		return n.asCell(), true
	}
	for _, word := range valueNames {
		if v, ok := n.member(word); ok && v.container == nil && v.isCell() {
			return v.asCell(), true
		}
	}
	return cell.Token{Position: n.Position}, false
}

// cellRecords returns the records in a list, or in its rows. It returns nil
// unless all items are cells, and some record has a value.
func cellRecords(items []node) []cellRecord {
	var records []cellRecord
	for i, item := range items {
		group, cells := (*node)(nil), items[i:i+1]
		if !item.isCell() {
			group = &items[i]
			cells = item.items() // of [{…}, …], or of <row number="1"><cell/>…</row>
			if len(cells) == 0 || !cell.All(cells, node.isCell) {
				return nil
			}
		}
		for _, c := range cells {
			records = append(records, cellRecord{c, group})
		}
	}
	hasValue := func(r cellRecord) bool {
		_, ok := r.value()
		return ok && r.container != nil
	}
	isEmpty := func(r cellRecord) bool { return r.container != nil && len(r.children) == 0 }
	if len(records) < 4 || !slices.ContainsFunc(records, hasValue) && (len(records) < cell.SmallestBoard || 2*cell.Count(records, isEmpty) < len(records)) {
		return nil
	}
	return records
}

// readRecords reads a board's records. They are in order, row by row, unless each has coordinates.
func (d *Document) readRecords(records []cellRecord) format.Puzzle {
	hints, side := d.in.Hints, cell.SideOf(len(records))
	values := givensOf(records)
	list := make([]cell.Located, 0, len(records))
	var unplaced *cellRecord
	for i, r := range records {
		if row, column, ok := r.place(max(side, hints.Side())); ok {
			list = append(list, cell.Located{Token: values[i], Row: row, Column: column})
		} else if !values[i].IsBlank() {
			unplaced = &records[i]
		}
	}
	if len(list) > len(records)/2 && unplaced != nil {
		return format.Failf(unplaced.Position, "this cell lacks the number of its row or column")
	}
	if len(list) < len(records) {
		if side == 0 {
			return cell.Line{Cells: values, Spaced: true}.Read(hints)
		}
		list = list[:0]
		for i, r := range records {
			at := i
			if r.group != nil {
				if r.group != records[i-i%side].group {
					return format.Failf(r.Position, "the rows do not all have %d cells", side)
				}
				at = placeOf(r.group.name.word, board.Squarest(side), i/side, i%side)
			}
			list = append(list, cell.Located{Token: values[i], Row: at / side, Column: at % side})
		}
	}
	p := cell.ReadLocated(list, hints)
	if p.Err == nil {
		describeCells(&p, records, list)
	}
	return p
}

// givensOf returns the value of each record, but a blank for a player's entry.
func givensOf(records []cellRecord) []cell.Token {
	marksGivens := slices.ContainsFunc(records, func(r cellRecord) bool { return r.isSet(givenNames) })
	values := make([]cell.Token, len(records))
	for i, r := range records {
		values[i], _ = r.value()
		if marksGivens && r.container != nil && !r.isSet(givenNames) || r.isSet(editableNames) {
			values[i].Text = ""
		}
	}
	return values
}

// isSet reports whether a record has a flag that is true. A member such as
// "given": 1 is no flag where it is the record's only value.
func (n node) isSet(flags []string) bool {
	flag, ok := n.member(flags...)
	value, _ := n.value()
	isValue := flag.Position == value.Position && flag.Text == value.Text && !n.has(valueNames[:len(valueNames)-2])
	return ok && !isValue && slices.Contains([]string{"true", "1", "yes"}, strings.ToLower(flag.Text))
}

func (n node) has(words []string) bool {
	_, ok := n.member(words...)
	return ok
}

// place returns a record's coordinates. An index can be turned into them only
// on a board of a known side, or else on a 9x9 one.
func (r cellRecord) place(side int) (row, column int, ok bool) {
	if row, column, ok := r.coordinates(); ok {
		return row, column, true
	}
	if position, found := r.member(positionNames...); found {
		if row, column, ok := position.coordinates(); ok {
			return row, column, true
		}
	}
	across, hasColumn := r.member(columnNames...)
	index, hasIndex := r.member(indexNames...)
	if r.group != nil { // <row index="1"><cell index="5">
		down, hasRow := r.group.member(slices.Concat(rowNames, indexNames, []string{"number", "id", "n"})...)
		if !hasColumn {
			across = index
		}
		return down.Number(), across.Number(), hasRow && cell.IsNumber(down.Text) && cell.IsNumber(across.Text)
	}
	if side > 0 || !hasIndex || !cell.IsNumber(index.Text) { // a full list is in order
		return 0, 0, false
	}
	return index.Number() / cell.ClassicSide, index.Number() % cell.ClassicSide, index.Number() < cell.ClassicSize
}

// cellName matches "r1c5", "0,4" and "0-4".
var cellName = lazy.Regexp(`^(?:[rR](\d\d?)[cC]|\(?(\d\d?) ?[,_-] ?)(\d\d?)\)?$`)

// coordinates reads {"row": 0, "col": 4}, [0, 4] and a cell's name.
func (n node) coordinates() (row, column int, ok bool) {
	if n.container == nil {
		return coordinatesIn(n.Text)
	}
	down, _ := n.member(rowNames...)
	across, _ := n.member(columnNames...)
	if !n.isObject && len(n.children) == 2 {
		down, across = n.children[0], n.children[1]
	}
	return down.Number(), across.Number(), cell.IsNumber(down.Text) && cell.IsNumber(across.Text)
}

func coordinatesIn(text string) (row, column int, ok bool) {
	if len(text) == 2 && text[0] >= 'A' && text[0] <= 'I' && cell.IsDigit(rune(text[1])) { // "A5" is in the top row
		return cell.LetterRank(rune(text[0])), int(text[1] - '0'), true
	}
	match := cellName().FindStringSubmatch(text)
	if match == nil {
		return 0, 0, false
	}
	row, _ = strconv.Atoi(match[1] + match[2])
	column, _ = strconv.Atoi(match[3])
	return row, column, true
}

// keyedByCell returns the puzzle in an object such as {"r1c5": 1, "r1c6": 5, …}.
func (d *Document) keyedByCell(n node) []format.Puzzle {
	if len(n.children) < 4 {
		return nil
	}
	var list []cell.Located
	for _, child := range n.children {
		value, _ := child.value()
		row, column, ok := coordinatesIn(child.name.text)
		if !ok || !child.isCell() {
			return nil
		}
		list = append(list, cell.Located{Token: value, Row: row, Column: column})
	}
	if p := cell.ReadLocated(list, d.in.Hints); n.name.rank > 0 || p.IsLikely() && len(list) >= cell.SmallestBoard {
		return []format.Puzzle{p}
	}
	return nil
}

// describeCells adds what the records say beside their values: the regions that
// they lie in, a setter's pencil marks, and rules. A player's notes are left out.
func describeCells(p *format.Puzzle, records []cellRecord, list []cell.Located) {
	side, first := p.Side(), 1
	if slices.ContainsFunc(list, func(c cell.Located) bool { return min(c.Row, c.Column) == 0 }) {
		first = 0
	}
	regions, hasRegions := make([]string, side*side), false
	for i, box := range p.Board.Regions() {
		regions[i] = strconv.Itoa(int(box) - 1)
	}
	for i, r := range records {
		if r.container == nil || p.Err != nil {
			continue
		}
		c := p.Board.Shape.Cell(list[i].Row+1-first, list[i].Column+1-first)
		for _, member := range r.children {
			switch name := member.name; {
			case name.word == "givenpencilmarks" && member.flatten() != "" && p.Err == nil:
				restrict(p, c, member)
			case name.topic == rules.Regions && member.container == nil:
				regions[c], hasRegions = member.Text, true
			case name.topic == rules.Rule && rules.MakeVariant(format.Statement{Name: name.text, Value: member.flatten()}):
				*p = format.At(r.Line, *p, format.UnknownRule(name.text)) // it speaks of this cell, not of the board
				return
			}
		}
	}
	if hasRegions {
		p.Said = append(p.Said, format.Statement{Name: "regions", Value: strings.Join(regions, " ")})
	}
}
