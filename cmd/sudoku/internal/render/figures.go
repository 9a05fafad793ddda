package render

import (
	"math"
	"slices"
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// This file draws rules. Its lengths are shares of a cell's width.

const (
	bulbRadius, tileRadius, dotRadius = 0.38, 0.36, 0.1
	thermometerWidth, plainLineWidth  = 0.28, 0.16
	arrowWidth, barbLength            = 0.045, 0.22
)

type point = fpdf.PointType

// drawUnder darkens what is there already, so that no rule hides another.
func (g grid) drawUnder() {
	if len(g.puzzle.Board.Rules) == 0 {
		return // a classic page then asks no transparency of a printer
	}
	g.SetAlpha(1, "Darken")
	for _, rule := range g.puzzle.Board.Rules {
		if draw := printedRules[rule.Kind].under; draw != nil {
			draw(g, rule)
		}
	}
	g.SetAlpha(1, "Normal")
}

// drawOver goes by kind, so that no cage runs through a dot.
func (g grid) drawOver() {
	byKind := func(a, b board.Rule) int { return int(a.Kind) - int(b.Kind) }
	for _, rule := range slices.SortedStableFunc(slices.Values(g.puzzle.Board.Rules), byKind) {
		if draw := printedRules[rule.Kind].over; draw != nil {
			draw(g, rule)
		}
	}
}

func (g grid) centres(cells []board.Cell) (points []point) {
	for _, cell := range cells {
		at := g.box(cell)
		points = append(points, point{X: at.left + at.width/2, Y: at.top + at.height/2})
	}
	return points
}

// between returns the middle of the edge that two cells share.
func (g grid) between(cells []board.Cell) point {
	ends := g.centres(cells)
	return point{X: (ends[0].X + ends[1].X) / 2, Y: (ends[0].Y + ends[1].Y) / 2}
}

// towards returns the point at some distance from one, at an angle to the way to another.
func (g grid) towards(from, to point, distance, angle float64) point {
	sin, cos := math.Sincos(math.Atan2(to.Y-from.Y, to.X-from.X) + angle)
	return point{X: from.X + cos*distance*g.cellSize, Y: from.Y + sin*distance*g.cellSize}
}

// stroke draws a line with round ends, which is a disc if it has only one point.
func (g grid) stroke(width float64, shade int, points ...point) {
	g.setLine(width, shade)
	g.SetLineCapStyle("round")
	for i, to := range points {
		from := points[max(i-1, 0)]
		g.Line(from.X, from.Y, to.X, to.Y)
	}
}

func (g grid) barbs(from, tip point, shade int) {
	const spread = math.Pi / 5
	g.stroke(arrowWidth, shade, g.towards(tip, from, barbLength, spread), tip, g.towards(tip, from, barbLength, -spread))
}

func (g grid) drawPlainLine(rule board.Rule) {
	g.stroke(plainLineWidth, light, g.centres(rule.Cells)...)
}

func (g grid) drawThermometer(rule board.Rule) {
	points := g.centres(rule.Cells)
	g.stroke(thermometerWidth, pale, points...)
	g.stroke(2*bulbRadius, pale, points[0])
}

func (g grid) drawOdd(rule board.Rule) {
	for _, centre := range g.centres(rule.Cells) {
		g.stroke(2*tileRadius, pale, centre)
	}
}

func (g grid) drawEven(rule board.Rule) {
	radius := tileRadius * g.cellSize
	g.SetFillColor(pale, pale, pale)
	for _, centre := range g.centres(rule.Cells) {
		g.Rect(centre.X-radius, centre.Y-radius, 2*radius, 2*radius, "F")
	}
}

func (g grid) drawArrow(rule board.Rule) {
	const overshoot = 0.2
	points := g.centres(rule.Cells)
	circle, last := points[0], len(points)-1
	points[0] = g.towards(circle, points[1], bulbRadius, 0)
	tip := g.towards(points[last], points[last-1], overshoot, math.Pi)
	g.stroke(arrowWidth, light, slices.Concat(points, []point{tip})...)
	g.barbs(points[last], tip, light)
	g.Circle(circle.X, circle.Y, bulbRadius*g.cellSize, "D")
}

func (g grid) drawDot(rule board.Rule) {
	at := g.between(rule.Cells)
	g.stroke(2*(dotRadius+thinLine), black, at)
	if rule.Kind == board.Difference {
		g.stroke(2*(dotRadius-thinLine), white, at)
	}
}

func (g grid) drawXV(rule board.Rule) {
	const size, sumOfX = 0.32, 10
	letter, at, width := "V", g.between(rule.Cells), size*g.cellSize
	if rule.Number == sumOfX {
		letter = "X"
	}
	g.stroke(size, white, at)
	g.write(letter, pen{bold, width * pointsPerMillimetre, black}, box{at.X - width/2, at.Y - width/2, width, width}, centre)
}

func (g grid) drawGreaterThan(rule board.Rule) {
	const clearing = 0.3
	at, ends := g.between(rule.Cells), g.centres(rule.Cells)
	g.stroke(clearing, white, at)
	g.barbs(ends[0], g.towards(at, ends[1], barbLength/2, 0), black)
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
	g.SetFillColor(faint, faint, faint)
	for row := 2; row < shape.Side(); row += shape.BoxHeight + 1 {
		for column := 2; column < shape.Side(); column += shape.BoxWidth + 1 {
			corner := g.box(shape.Cell(row, column))
			g.Rect(corner.left, corner.top, size, size, "F")
		}
	}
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
