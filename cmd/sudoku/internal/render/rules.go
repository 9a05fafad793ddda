package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// A printedRule is how a kind of rule appears in print.
type printedRule struct {
	// sentence stands under the grid. In it, {n} is the rule's number.
	sentence string
	// under and over, unless nil, draw the rule before or after the grid's lines.
	under, over func(grid, board.Rule)
	// fits, unless nil, reports whether the drawing would say what the rule does.
	fits func(board.Shape, board.Rule) bool
	// mark names a drawing, such as "grey disc", that several rules share in black and
	// white. In one puzzle it can have only one meaning.
	mark string
	// needsOwnCells is set if two drawings of its mark could not be told apart in one cell.
	needsOwnCells bool
	// isOnEdge is set if it is drawn between two cells, where there is room for one.
	isOnEdge bool
}

func plainLine(sentence string) printedRule {
	return printedRule{sentence: sentence, under: grid.drawPlainLine, fits: isUnbroken, mark: "thin grey line", needsOwnCells: true}
}

func onEdge(mark, sentence string, draw func(grid, board.Rule)) printedRule {
	return printedRule{sentence: sentence, over: draw, fits: isOnePiece, mark: mark, isOnEdge: true}
}

// printedRules has the kinds that a booklet can show. It refuses all others.
var printedRules = map[board.RuleKind]printedRule{ //nolint:exhaustive // the other kinds are refused
	board.Jigsaw:             {sentence: "Each outlined region holds every value once."},
	board.NoBoxes:            {sentence: "There are no boxes."},
	board.RisingDiagonal:     {sentence: diagonalSentence, under: grid.drawDiagonal},
	board.FallingDiagonal:    {sentence: diagonalSentence, under: grid.drawDiagonal},
	board.Windoku:            {sentence: "Each shaded window holds every value once.", under: grid.drawWindows},
	board.DisjointGroups:     {sentence: "Cells at the same place in their boxes differ."},
	board.AntiKnight:         {sentence: "Cells a knight's move apart differ."},
	board.AntiKing:           {sentence: "Cells that touch at a corner differ."},
	board.NonConsecutive:     {sentence: "Cells that share an edge do not differ by 1."},
	board.NegativeDifference: {sentence: "Cells that share an edge with no dot do not differ by {n}."},
	board.NegativeRatio:      {sentence: "Cells that share an edge with no dot are not in the ratio 1:{n}."},
	board.NegativeXV:         {sentence: "Cells that share an edge with no X or V sum to neither 10 nor 5."},

	board.Cage: {sentence: "The values in a dashed cage differ, and sum to its number.", over: grid.drawCage, fits: isOnePiece, mark: "cage", needsOwnCells: true},
	board.Odd:  {sentence: "A grey disc holds an odd value.", under: grid.drawOdd, mark: "grey disc"},
	board.Even: {sentence: "A small grey square holds an even value.", under: grid.drawEven},

	board.Difference:  onEdge("white dot", "Cells with a white dot between them differ by {n}.", grid.drawDot),
	board.Ratio:       onEdge("black dot", "Cells with a black dot between them are in the ratio 1:{n}.", grid.drawDot),
	board.XV:          onEdge("V shape", "Cells with an X between them sum to 10, and with a V to 5.", grid.drawXV),
	board.GreaterThan: onEdge("V shape", "A sign between two cells points at the smaller value.", grid.drawGreaterThan),

	board.Thermometer: {sentence: "Values rise along a thermometer, from its bulb.", under: grid.drawThermometer, fits: isUnbroken, mark: "grey disc"},
	board.Arrow:       {sentence: "The values along an arrow sum to the one in its circle.", under: grid.drawArrow, fits: isPlainArrow},
	board.Whisper:     plainLine("Neighbours on a thin grey line differ by {n} or more."),
	board.Renban:      plainLine("A thin grey line holds consecutive values, in any order."),
	board.Palindrome:  plainLine("A thin grey line reads the same both ways."),
	board.RegionSum:   plainLine("A thin grey line has the same sum each time it is in a box."),
}

const diagonalSentence = "Each marked diagonal holds every value once."

// Check returns an error unless a booklet can show all that a puzzle says.
func Check(p notation.Puzzle) error {
	shape := p.Board.Shape
	meanings := map[string]string{}
	for i, rule := range p.Board.Rules {
		printed, known := printedRules[rule.Kind]
		if !known {
			return fmt.Errorf("a PDF cannot show the rule %q, and the puzzle would be wrong without it", rule.Kind)
		}
		sentence, why := sentenceOf(shape, rule), ""
		switch {
		case printed.fits != nil && !printed.fits(shape, rule):
			why = "its cells do not lie as its drawing needs"
		case printed.mark != "" && cmp.Or(meanings[printed.mark], sentence) != sentence:
			why = "a " + printed.mark + " would have two meanings"
		case slices.ContainsFunc(p.Board.Rules[:i], func(earlier board.Rule) bool { return overlap(rule, earlier) }):
			why = "it overlaps another"
		}
		if why != "" {
			return fmt.Errorf("a PDF cannot show the rule %q at %s: %s", rule.Kind, shape.Name(rule.Cells[0]), why)
		}
		meanings[printed.mark] = sentence
	}
	return checkText("puzzle's symbols", p.Symbols)
}

// overlap reports whether the drawing of one rule would hide another's.
func overlap(a, b board.Rule) bool {
	first, second := printedRules[a.Kind], printedRules[b.Kind]
	isInB := func(cell board.Cell) bool { return slices.Contains(b.Cells, cell) }
	if first.isOnEdge && second.isOnEdge {
		return isInB(a.Cells[0]) && isInB(a.Cells[1])
	}
	return first.needsOwnCells && first.mark == second.mark && slices.ContainsFunc(a.Cells, isInB)
}

// isOnePiece reports whether a rule's cells hang together by their edges.
func isOnePiece(shape board.Shape, rule board.Rule) bool {
	reached := []board.Cell{rule.Cells[0]}
	for i := 0; i < len(reached); i++ {
		for _, d := range directions {
			if next, ok := d.from(shape, reached[i]); ok && slices.Contains(rule.Cells, next) && !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return len(reached) == len(rule.Cells)
}

// isUnbroken reports whether a line goes from each cell to a new one that touches it.
func isUnbroken(shape board.Shape, rule board.Rule) bool {
	for i, cell := range rule.Cells[1:] {
		row, column := shape.Locate(cell)
		lastRow, lastColumn := shape.Locate(rule.Cells[i])
		if max(row-lastRow, lastRow-row, column-lastColumn, lastColumn-column) > 1 || slices.Contains(rule.Cells[:i+1], cell) {
			return false
		}
	}
	return len(rule.Cells) > 1
}

// isPlainArrow reports whether an arrow starts from a circle, and not from a pill.
func isPlainArrow(shape board.Shape, rule board.Rule) bool {
	return rule.NumberOrDefault(shape.Side()) == 1 && isUnbroken(shape, rule)
}

func sentenceOf(shape board.Shape, rule board.Rule) string {
	return strings.ReplaceAll(printedRules[rule.Kind].sentence, "{n}", strconv.Itoa(rule.NumberOrDefault(shape.Side())))
}

func ruleSentences(p *notation.Puzzle) (sentences []string) {
	for _, rule := range p.Board.Rules {
		if sentence := sentenceOf(p.Board.Shape, rule); !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	if len(p.Unapplied) > 0 {
		sentences = append(sentences, "The setter may have given other rules, which are not shown.")
	}
	return sentences
}
