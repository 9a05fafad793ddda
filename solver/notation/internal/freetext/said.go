package freetext

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

// This file collects what loose text says about a puzzle: titles and comments
// above it or at the end of the text, and a jigsaw's map of regions beside it.

// statementIn returns what a title or a comment says: "variant: killer" has a
// name, and "A diagonal puzzle" has none.
func statementIn(text string) []format.Statement {
	text = strings.Trim(text, "#/%*- \t,;\"")
	if end := strings.IndexAny(text, ":=,;\t"); end > 0 {
		said := format.Statement{Name: strings.Trim(text[:end], ` "*`), Value: strings.Trim(text[end+1:], " \t,;\"'*")}
		topic := rules.TopicOf(said.Name)
		// "Killer: the hardest yet" is a title, where "killer: yes" is not.
		isTitle := topic == rules.Rule && len(names.Split(said.Value)) > 1 || len(names.Split(said.Name)) > 2
		if topic != rules.Unrelated && topic != rules.Title && topic != rules.Marks && said.Value != "" && !isTitle {
			return []format.Statement{said}
		}
	}
	if rules.Mentions(text) {
		return []format.Statement{{Value: text}}
	}
	return nil
}

// noteHeading keeps what a skipped line says for the puzzles below it.
func (r *Reader) noteHeading(l line) {
	const most = 16
	for _, said := range l.said {
		if said.Name != "" {
			r.in.Heading = slices.DeleteFunc(r.in.Heading, func(old format.Statement) bool { return old.Name == said.Name })
		}
		if len(r.in.Heading) < most && rules.Matters(said) {
			r.in.Heading = append(r.in.Heading, said)
		}
	}
	if l.kind == title && r.in.Count > 0 {
		r.last.solutionNext = namesSolution(l.text)
	}
}

func namesSolution(text string) bool {
	if !strings.Contains(text, "ol") && !strings.Contains(text, "OL") && !strings.ContainsAny(text, "wW") { // spares most labels the split
		return false
	}
	name := names.Split(text)
	return name.IsSolution() && name.Has("solution", "answer", "solved")
}

// isCompanion reports whether a board is not a puzzle but belongs to one: a full
// board under a title such as "Solution", or a map of regions before its puzzle.
func (r *Reader) isCompanion(p *format.Puzzle) bool {
	isSolution := r.last.solutionNext && p.IsFull()
	r.last.solutionNext = false
	p.Said, r.regions = append(p.Said, r.regions...), nil
	if isSolution || p.Err != nil || r.last.inList || p.Clean == "" && p.Board.Validate() == nil {
		return isSolution
	}
	labels := p.Clean
	if labels == "" {
		labels = strings.Map(func(value rune) rune { return 'A' + value }, string(p.Board.Cells))
	}
	if regions, ok := rules.RegionMap(labels); ok && rules.MakeVariant(regions) {
		*p = format.Failf(format.Position{Line: p.Line}, "this is the map of a jigsaw's regions: put it on the line of its puzzle")
		if r.in.Count > 0 && !r.sawRegionsFirst {
			return false // it may belong to the puzzle above, which has been handed on
		}
		r.sawRegionsFirst, r.regions = true, []format.Statement{regions}
		r.noWaiting = true
		defer func() { r.noWaiting = false }()
		return r.peekPuzzle().kind != end
	}
	return false
}

// saidBelow takes the map of regions that follows a puzzle, or returns what the
// lines after the last puzzle say. It looks only at lines that are at hand, so
// that a program at the other end of a pipe gets its answer.
func (r *Reader) saidBelow(side int) []format.Statement {
	const mostLines = 8
	if r.last.inList || r.sawRegionsFirst {
		return nil
	}
	r.noWaiting = true
	defer func() { r.noWaiting = false }()
	var said []format.Statement
	for i := range mostLines {
		l := r.peek(i)
		switch {
		case l == &pastEnd:
			return said
		case l.kind == gap || l.kind == title:
			said = append(said, l.said...)
			continue
		}
		isOneLine := l.kind > row
		if regions, used := r.regionsAt(i, side); used > 0 {
			r.drop(used)
			return []format.Statement{regions}
		}
		r.last.inList = i == 0 && isOneLine && !r.last.wasGrid
		break
	}
	return nil
}

// regionsAt reads the map of regions that begins after so many lines. It returns
// the number of lines up to its end, or 0 if there is none.
func (r *Reader) regionsAt(start, side int) (_ format.Statement, used int) {
	var labels []string
	cells := 0
	for used = start; cells < side*side; used++ {
		l := r.peek(used)
		switch {
		case l.kind == gap:
			continue
		case l.kind < row || l.err != nil || l.hasDots():
			return format.Statement{}, 0
		}
		labels, cells = append(labels, l.clean+cell.Join(l.cells, " ")), cells+len(l.clean)+l.width()
	}
	regions, ok := rules.RegionMap(strings.Join(labels, " "))
	if !ok || cells != side*side {
		return format.Statement{}, 0
	}
	return regions, used
}

// withoutRegions takes a map of regions from among the words of a line.
func withoutRegions(words []cell.Token) ([]cell.Token, []format.Statement) {
	for i, word := range words {
		isPuzzle := func(other cell.Token) bool { return other != word && len(other.Text) == len(word.Text) }
		if len(word.Text) < cell.SmallestBoard || !slices.ContainsFunc(words[:min(len(words), cell.SmallestBoard)], isPuzzle) {
			continue
		}
		if regions, ok := rules.RegionMap(word.Text); ok {
			return slices.Delete(words, i, i+1), []format.Statement{regions}
		}
	}
	return words, nil
}
