package record

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// A value is read twice at most. When it ends, it yields only what is surely a
// puzzle, good or bad, since it may be statistics or a row of a grid. If it
// should have held a puzzle and nothing around it does, atLast says why not.

// inScalar returns the puzzle that a string surely is.
func (d *Document) inScalar(n node, isItem bool) []format.Puzzle {
	isNamed := n.name.rank > 0 && !isItem
	isShort := len(n.Text) < cell.SmallestBoard && (n.name.word != "puzzle" || !d.top().statesBoxes)
	if isShort || len(n.Text) <= cell.LongestRun && !isNamed {
		return nil
	}
	if _, isMap := rules.RegionMap(n.Text); isMap || n.name.topic == rules.Regions && !strings.ContainsAny(n.Text, ".0") {
		return nil
	}
	p := d.readField(n.Token)
	if d.isAnswer(n, p) {
		return nil
	}
	d.last = p
	if p.Clean != "" {
		return []format.Puzzle{p}
	}
	isBoard := cell.MostlyCells(n.Text) && (isNamed || cell.ClassicChars.Count(n.Text) >= cell.ShortestClassic)
	switch {
	case isItem && d.mayBeRow(n.Text, p):
		return nil
	case p.Err == nil && (isNamed || isBoard || p.IsLikely()), p.Err != nil && (isBoard || rules.MakeVariant(p.Said...) || isNamed && !cell.HasLetter(n.Text)):
		return []format.Puzzle{p}
	}
	return nil
}

// isAnswer reports whether a board without a telling name solves the puzzle before
// it, as in a data set of conversations.
func (d *Document) isAnswer(n node, p format.Puzzle) bool {
	return n.name.rank == 0 && p.Solves(d.last)
}

// mayBeRow reports whether a long string in a list may be a row of spaced cells
// or a line of a frame, given what it reads as by itself.
func (d *Document) mayBeRow(text string, p format.Puzzle) bool {
	isOneWord := cell.Breaks.Count(text) == 0 && len(text) > d.in.Hints.Side()
	return !d.top().isCollection && !isOneWord && !strings.Contains(text, "\n") && p.Side() < cell.ClassicSide
}

// readField reads a string in the symbols that its object names, if it is written in them.
func (d *Document) readField(field cell.Token) format.Puzzle {
	if hints := d.in.Hints; hints.Symbols == "" && len(d.open) > 0 && d.top().symbols != "" {
		hints.Symbols = d.top().symbols
		if p := cell.Field(d.in, field, hints); p.Err == nil {
			return p
		}
	}
	return cell.Field(d.in, field, d.in.Hints)
}

// inList returns the puzzles that a list surely is. A list within a list may be
// a row, and is then left for the outer one to read.
func (d *Document) inList(n node, isItem bool) []format.Puzzle {
	if isItem && len(n.children) <= board.MaxSide && cell.All(n.children, node.isCell) {
		return nil
	}
	puzzles, rows := d.readList(n)
	// So may a list of as many records as a row has, although they tell their places.
	if len(d.open) > 2 && len(puzzles) == 1 && puzzles[0].Side() >= len(n.children) && cell.All(n.children, node.isCell) {
		return nil
	}
	isNamed := n.name.rank > 0
	isSure := func(p format.Puzzle) bool {
		return p.IsLikely() || isNamed && p.Err == nil && p.Givens() == 0 && p.Side() >= 4
	}
	if slices.ContainsFunc(puzzles, isSure) || resemblesPuzzle(rows) {
		return puzzles
	}
	return nil
}

// resemblesPuzzle reports whether rows that failed to read are a puzzle with a
// slip: they have blanks and several kinds of given, and hardly any repeats.
func resemblesPuzzle(rows [][]cell.Token) bool {
	const fewestKinds, mostSlips = 3, 3
	cells := slices.Concat(rows...)
	if len(rows) == 1 {
		side := 1
		for (side+1)*side < len(cells) { // the nearest square
			side++
		}
		rows = slices.Collect(slices.Chunk(cells, side))
	}
	blanks, slips := cell.Count(cells, cell.Token.IsBlank), 0
	for _, row := range rows {
		slips += cell.Repeats(row) + cell.Count(row, func(c cell.Token) bool { return c.Len() > 2 || c.Number() > len(rows)+1 })
	}
	kinds := len(cells) - blanks - cell.Repeats(cells)
	isAboutSquare := len(rows) > 0 && max(len(rows)-len(rows[0]), len(rows[0])-len(rows)) <= 1
	return len(cells) >= cell.SmallestBoard-1 && isAboutSquare && 8*blanks >= len(cells) && kinds >= fewestKinds && slips <= mostSlips
}

// atLast returns what can be made of a value that was meant for a puzzle, which
// is mostly an error. It returns nothing for any other value.
func (d *Document) atLast(n node) []format.Puzzle {
	switch {
	case n.isHole, n.name.holdsNoPuzzle() && n.container == nil, n.container != nil && n.skipped:
		return nil
	case n.container == nil && n.name.rank > 0 && n.Len() < cell.SmallestBoard:
		return []format.Puzzle{format.Failf(n.Position, "%s is not a puzzle", format.Quote(n.Text))}
	case n.container == nil && (n.name.rank > 0 || cell.MostlyCells(n.Text)):
		p := d.readField(n.Token)
		if d.isAnswer(n, p) {
			return nil
		}
		return []format.Puzzle{p}
	case n.container == nil:
		return nil
	case !n.isObject:
		if puzzles, _ := d.readList(n); len(puzzles) > 0 && (n.name.rank > 0 || puzzles[0].IsLikely()) {
			return puzzles
		}
		var puzzles []format.Puzzle
		for _, item := range n.children {
			if item.container != nil && item.isObject {
				puzzles = append(puzzles, d.atLast(item)...)
			}
		}
		if len(puzzles) == 0 && n.name.rank > 0 && n.size >= cell.SmallestBoard {
			return []format.Puzzle{format.Failf(n.Position, "this list is neither the cells of a puzzle nor its rows")}
		}
		return puzzles
	}
	members := slices.Clone(n.children)
	slices.SortStableFunc(members, func(a, b node) int { return b.name.rank - a.name.rank })
	for _, member := range members {
		if puzzles := d.atLast(member); len(puzzles) > 0 {
			return n.describe(puzzles)
		}
	}
	if said := n.statements(); rules.MakeVariant(said...) && n.name == rootName { // a killer may have no givens
		return []format.Puzzle{{Line: n.Line, Said: said, Err: format.ErrNoPuzzle()}}
	}
	return nil
}

// isCell reports whether a node can be one cell: a short scalar, or a record.
func (n node) isCell() bool {
	if n.container == nil {
		return len(n.asCell().Text) < 4
	}
	return n.isCellRecord()
}

// asCell returns a scalar as the cell that it writes.
func (n node) asCell() cell.Token {
	t := n.Token
	if len(t.Text) == 1 && t.Text != " " {
		return t
	}
	t.Text = spreadsheet.WholeNumber(strings.TrimSpace(plain.Fold(t.Text)))
	if cell.IsMissing(t.Text) {
		t.Text = ""
	}
	return t
}

// isTooLongForRows reports whether a list, with its next item, has more items of
// the size of a small board than a grid has rows and rules.
func (n node) isTooLongForRows(next node) bool {
	isWide := next.Len() >= cell.SmallestBoard || next.container != nil && !next.isObject && len(next.children) >= cell.SmallestBoard
	return len(n.children) > 2*board.MaxSide && isWide
}
