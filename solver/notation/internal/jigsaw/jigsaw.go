// Package jigsaw reads a jigsaw on one line: its cells, and then a label for each
// cell that names its region, as in "1..4.4..2..3.3.1 1112312234423344". Loose
// text and documents find a map of regions in other places.
package jigsaw

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

// Open returns the reader of jigsaws.
func Open(in *format.Input) format.Reader {
	recognize := func(line string) bool {
		_, _, ok := split(line)
		return ok
	}
	return format.EachLine(in, recognize, func(line string, number int) []format.Puzzle {
		cells, regions, ok := split(line)
		if in.Hints.Format != "" && !ok { // its regions may be of any form
			word := strings.Join(strings.Fields(line), "")
			cells, regions = word[:len(word)/2], format.Statement{Name: "regions", Value: word[len(word)/2:]}
		}
		if len(cells) < cell.SmallestBoard {
			return []format.Puzzle{format.Failf(format.Position{Line: number}, "this line holds no jigsaw")}
		}
		hints := in.Hints
		if side := cell.SideOf(len(cells)); hints.Side() == 0 && side > 0 {
			hints.Shape = board.Squarest(side) // so that a given may repeat in a box
		}
		p := cell.Line{Cells: cell.Chars(cell.Token{Text: cells, Position: format.Position{Line: number, Column: 1}})}.Read(hints)
		title := strings.NewReplacer(cells, "", regions.Value, "").Replace(line)
		p.Said = []format.Statement{regions, {Value: title}}
		return []format.Puzzle{p}
	})
}

// split finds the cells and the regions among the words of a line: one word that
// is both, or two of one length.
func split(line string) (cells string, regions format.Statement, ok bool) {
	if len(line) < 2*cell.SmallestBoard {
		return "", regions, false
	}
	before := ""
	for word := range strings.FieldsFuncSeq(line, cell.Breaks.Has) {
		if isMiscounted(word, before) {
			return before, format.Statement{Name: "regions", Value: word}, true
		}
		cells, labels := before, word
		if len(word) != len(before) {
			cells, labels = word[:len(word)/2], word[len(word)/2:]
		}
		before = word
		if len(cells) < cell.SmallestBoard || len(cells) != len(labels) || cell.SideOf(len(cells)) == 0 || !strings.ContainsAny(cells, ".0") {
			continue
		}
		if regions, ok := rules.RegionMap(labels); ok {
			return cells, regions, true
		}
	}
	return "", regions, false
}

// isMiscounted reports whether a word is a map of regions for some cells but for
// its length. The puzzle must then not pass for a classic one.
func isMiscounted(labels, cells string) bool {
	side := cell.SideOf(len(cells))
	if len(cells) < cell.LongestRun || side == 0 || len(labels) == len(cells) || max(len(labels)-len(cells), len(cells)-len(labels)) > 2*side {
		return false
	}
	runs := slices.Compact([]byte(labels))
	isLarge := func(label byte) bool { return label == '.' || strings.Count(labels, string(label)) > 2*side }
	return 3*len(runs) <= 2*len(labels) && !slices.ContainsFunc(runs, isLarge)
}
