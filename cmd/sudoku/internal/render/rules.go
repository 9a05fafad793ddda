package render

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// A printedRule is how a kind of rule appears in print: as a sentence under the
// grid and, unless draw is nil, as a drawing in it.
type printedRule struct {
	sentence string
	draw     func(grid, board.Rule)
}

// printedRules has the kinds that a booklet can show. It refuses all others.
var printedRules = map[board.RuleKind]printedRule{ //nolint:exhaustive // the other kinds are refused
	board.Jigsaw:          {"Each outlined region holds every value once.", nil},
	board.NoBoxes:         {"There are no boxes.", nil},
	board.RisingDiagonal:  {diagonalSentence, grid.drawDiagonal},
	board.FallingDiagonal: {diagonalSentence, grid.drawDiagonal},
	board.Windoku:         {"Each shaded square holds every value once.", grid.drawWindows},
	board.DisjointGroups:  {"Cells at the same place in their boxes differ.", nil},
	board.AntiKnight:      {"Cells a knight's move apart differ.", nil},
	board.AntiKing:        {"Cells that touch at a corner differ.", nil},
	board.NonConsecutive:  {"Cells that share an edge do not differ by 1.", nil},
	board.Cage:            {"The values in a dashed cage differ, and sum to its number.", grid.drawCage},
}

const diagonalSentence = "Each marked diagonal holds every value once."

// Check returns an error unless a booklet can show all that a puzzle says.
func Check(p notation.Puzzle) error {
	caged := map[board.Cell]bool{}
	for _, rule := range p.Board.Rules {
		if _, known := printedRules[rule.Kind]; !known {
			return fmt.Errorf("a PDF cannot show the rule %q, and the puzzle would be wrong without it", rule.Kind)
		}
		if rule.Kind == board.Cage && (!isOnePiece(p.Board.Shape, rule.Cells) || slices.ContainsFunc(rule.Cells, func(c board.Cell) bool { return caged[c] })) {
			return fmt.Errorf("a PDF cannot show the cage at %s, which is in several pieces or overlaps another", p.Board.Shape.Name(rule.Cells[0]))
		}
		for _, cell := range rule.Cells {
			caged[cell] = true
		}
	}
	return checkText("puzzle's symbols", p.Symbols)
}

// isOnePiece reports whether cells hang together by their edges.
func isOnePiece(shape board.Shape, cells []board.Cell) bool {
	reached := []board.Cell{cells[0]}
	for i := 0; i < len(reached); i++ {
		for _, d := range directions {
			if next, ok := d.from(shape, reached[i]); ok && slices.Contains(cells, next) && !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return len(reached) == len(cells)
}

func ruleSentences(p *notation.Puzzle) (sentences []string) {
	for _, rule := range p.Board.Rules {
		if sentence := printedRules[rule.Kind].sentence; !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	if len(p.Unapplied) > 0 {
		sentences = append(sentences, "The setter may have given other rules, which are not shown.")
	}
	return sentences
}

// drawRules goes by kind, so that no window's shade covers a cage.
func (g grid) drawRules() {
	byKind := func(a, b board.Rule) int { return int(a.Kind) - int(b.Kind) }
	for _, rule := range slices.SortedStableFunc(slices.Values(g.puzzle.Board.Rules), byKind) {
		if draw := printedRules[rule.Kind].draw; draw != nil {
			draw(g, rule)
		}
	}
}

func (g grid) drawDiagonal(rule board.Rule) {
	size := g.cellSize * float64(g.puzzle.Board.Shape.Side())
	from, to := g.top, g.top+size
	if rule.Kind == board.RisingDiagonal {
		from, to = to, from
	}
	g.setLine(thickLine/2, light)
	g.Line(g.left, from, g.left+size, to)
}

func (g grid) drawWindows(board.Rule) {
	shape := g.puzzle.Board.Shape
	size := g.cellSize * float64(shape.BoxWidth)
	g.SetFillColor(pale, pale, pale)
	// The shade darkens what is under it, and so leaves a diagonal to be seen.
	g.SetAlpha(1, "Multiply")
	for row := 2; row < shape.Side(); row += shape.BoxHeight + 1 {
		for column := 2; column < shape.Side(); column += shape.BoxWidth + 1 {
			corner := g.box(shape.Cell(row, column))
			g.Rect(corner.left, corner.top, size, size, "F")
		}
	}
	g.SetAlpha(1, "Normal")
}

// drawCage runs a dashed line just inside the edge of a cage, and puts the sum in
// its first corner.
func (g grid) drawCage(rule board.Rule) {
	const inset, dash, sumSize = 0.1, 0.06, 0.25
	shape := g.puzzle.Board.Shape
	has := func(cell board.Cell, d direction) bool {
		next, ok := d.from(shape, cell)
		return ok && slices.Contains(rule.Cells, next)
	}
	g.setLine(thinLine, black)
	g.SetDashPattern([]float64{dash * g.cellSize, dash * g.cellSize}, 0)
	for _, cell := range rule.Cells {
		for _, out := range directions {
			if has(cell, out) {
				continue
			}
			// end returns where the line along this side of the cell ends, in one
			// direction: short of the corner, at it, or round it.
			end := func(along direction) (x, y float64) {
				reach := 0.5 - inset
				if has(cell, along) {
					reach = 0.5
					if has(cell, direction{along.down + out.down, along.right + out.right}) {
						reach += inset
					}
				}
				at := g.box(cell)
				return at.left + g.cellSize*(0.5+float64(out.right)*(0.5-inset)+float64(along.right)*reach),
					at.top + g.cellSize*(0.5+float64(out.down)*(0.5-inset)+float64(along.down)*reach)
			}
			x1, y1 := end(direction{out.right, out.down})
			x2, y2 := end(direction{-out.right, -out.down})
			g.Line(x1, y1, x2, y2)
		}
	}
	g.SetDashPattern(nil, 0)
	if rule.Number != 0 {
		sum, first, size := strconv.Itoa(rule.Number), g.box(slices.Min(rule.Cells)), sumSize*g.cellSize
		label := box{first.left + inset*g.cellSize/2, first.top + inset*g.cellSize/2, math.Max(1, 0.65*float64(len(sum))) * size, size}
		g.SetFillColor(white, white, white)
		g.Rect(label.left, label.top, label.width, label.height, "F")
		g.write(sum, pen{regular, size * pointsPerMillimetre, black}, label, centre)
	}
}
