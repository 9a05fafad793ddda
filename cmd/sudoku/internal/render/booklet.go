// Package render draws puzzles for print, as a booklet in PDF.
package render

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"codeberg.org/go-pdf/fpdf"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

const (
	// MaxPerPage is the most puzzles on a page.
	MaxPerPage = 12
	// MaxPuzzles is the most in a booklet, which is built in memory.
	MaxPuzzles = 5000
)

// Papers lists the sizes of paper.
var Papers = []string{"a4", "letter"}

// Lengths on a page, in millimetres.
const (
	margin       = 15.0
	headerHeight = 12.0
	footerHeight = 8.0
	gutter       = 9.0
	// A caption is above its grid, and the rules of a variant below.
	captionHeight, ruleHeight = 6.0, 3.6
	// Larger cells would only look odd.
	largestCell = 24.0
	// Unless the user says otherwise, a page takes as many grids as leave their cells
	// large enough to write in, or those of a solution large enough to read.
	cellToWrite, cellToRead = 9.0, 5.0
)

// The sizes of type, in points.
const titleSize, captionSize, smallSize = 16, 11, 8

// A Booklet says how to lay puzzles out.
type Booklet struct {
	Title string
	// Paper is one of [Papers].
	Paper string
	// PerPage is the number of puzzles on a page, or 0 to suit their size.
	PerPage int
}

// An Item is one numbered place in a booklet.
type Item struct {
	// Puzzle is nil to keep the place of one that cannot be shown. It must have
	// passed [Check].
	Puzzle *notation.Puzzle
	// Caption, such as the grade, stands opposite the number.
	Caption string
	// Solution, unless nil, goes at the back.
	Solution []uint8
}

// Validate returns an error unless [Booklet.Write] can follow the layout.
func (b Booklet) Validate() error {
	switch {
	case !slices.Contains(Papers, strings.ToLower(b.Paper)):
		return fmt.Errorf("there is no paper %q: choose %s", b.Paper, strings.Join(Papers, " or "))
	case b.PerPage < 0 || b.PerPage > MaxPerPage:
		return fmt.Errorf("a page takes from 1 to %d puzzles, not %d", MaxPerPage, b.PerPage)
	}
	return checkText("title", b.Title)
}

// Write writes the puzzles, and then their solutions from a new page.
func (b Booklet) Write(w io.Writer, items []Item) error {
	d := document{fpdf.New("portrait", "mm", b.Paper, "")}
	d.SetTitle(b.Title, true)
	d.SetAutoPageBreak(false, 0)
	var puzzles, solutions []figure
	for i, item := range items {
		f := figure{number: i + 1, caption: item.Caption, puzzle: item.Puzzle}
		if item.Solution != nil {
			solutions = append(solutions, figure{number: f.number, puzzle: f.puzzle, values: item.Solution})
		}
		if item.Puzzle != nil {
			f.values, f.rules = item.Puzzle.Board.Cells, ruleSentences(item.Puzzle)
		}
		puzzles = append(puzzles, f)
	}
	if !slices.ContainsFunc(items, func(item Item) bool { return item.Puzzle != nil }) {
		return errors.New("there is no puzzle to make a booklet of")
	}
	d.section(b.Title, puzzles, b.PerPage, cellToWrite)
	d.section(b.Title+": solutions", solutions, 0, cellToRead)
	return d.Output(w)
}

// A figure is a numbered grid, with the values of a puzzle or of its solution.
type figure struct {
	number  int
	caption string
	puzzle  *notation.Puzzle
	values  []uint8
	rules   []string
}

func (f figure) side() int {
	if f.puzzle == nil {
		return 0
	}
	return f.puzzle.Board.Shape.Side()
}

// A layout divides a page into slots of one size.
type layout struct {
	columns       int
	width, height float64
	// gridSize is that of the largest grid that fits a slot, with its text.
	gridSize float64
}

// layOut returns the layout of so many slots that has the largest grids.
func (d document) layOut(slots int, textHeight float64) (best layout) {
	pageWidth, pageHeight := d.GetPageSize()
	for columns := 1; columns <= slots; columns++ {
		rows := math.Ceil(float64(slots) / float64(columns))
		l := layout{
			columns: columns,
			width:   (pageWidth - 2*margin + gutter) / float64(columns),
			height:  (pageHeight - 2*margin - headerHeight - footerHeight + gutter) / rows,
		}
		l.gridSize = min(l.width, l.height-textHeight) - gutter
		if l.gridSize > best.gridSize {
			best = l
		}
	}
	return best
}

// section draws figures from a new page on. If perPage is 0, it takes the most that
// leave every cell at least so large.
func (d document) section(title string, figures []figure, perPage int, smallestCell float64) {
	side, textHeight := 0, captionHeight
	for _, f := range figures {
		side, textHeight = max(side, f.side()), max(textHeight, captionHeight+ruleHeight*float64(len(f.rules)))
	}
	if perPage == 0 {
		perPage = 1
		for _, n := range []int{2, 4, 6, 12} {
			if perPage < len(figures) && d.layOut(n, textHeight).gridSize >= smallestCell*float64(side) {
				perPage = n
			}
		}
	}
	l := d.layOut(perPage, textHeight)
	for page := range slices.Chunk(figures, perPage) {
		d.newPage(title)
		for i, f := range page {
			size := min(l.gridSize, largestCell*float64(side))
			left := margin + float64(i%l.columns)*l.width + (l.width-gutter-size)/2
			top := margin + headerHeight + float64(i/l.columns)*l.height
			d.figure(f, left, top, size)
		}
	}
}

func (d document) newPage(title string) {
	d.AddPage()
	width, height := d.GetPageSize()
	d.write(title, pen{bold, titleSize, black}, box{margin, margin, width - 2*margin, headerHeight / 2}, centre)
	d.write(strconv.Itoa(d.PageNo()), pen{regular, smallSize, grey}, box{margin, height - margin - footerHeight/2, width - 2*margin, footerHeight / 2}, centre)
}

func (d document) figure(f figure, left, top, size float64) {
	// The last millimetre keeps the caption clear of the grid's frame.
	caption := box{left, top, size, captionHeight - 1}
	d.write(strconv.Itoa(f.number), pen{bold, captionSize, black}, caption, flushLeft)
	d.write(f.caption, pen{regular, captionSize, grey}, caption, flushRight)
	if f.puzzle == nil {
		return
	}
	top += captionHeight
	grid{d, f.puzzle, left, top, size / float64(f.side())}.draw(f.values)
	for i, rule := range f.rules {
		d.write(rule, pen{regular, smallSize, black}, box{left, top + size + 1 + float64(i)*ruleHeight, size, ruleHeight}, flushLeft)
	}
}
