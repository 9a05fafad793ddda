// Package freetext reads the puzzles that people type and paste: lines and
// grids, among titles, frames, labels and comments. It takes whatever no other
// format recognizes, and it has to guess. It does so in two steps:
//
//  1. Each line is classified by itself (line.go): a gap, a title, a row of cells
//     or a whole puzzle.
//  2. The [Reader] weighs a line against its neighbors. It gathers rows into
//     grids (grid.go), settles what can be read in two ways (doubt.go), and reports
//     text that looks like a puzzle but cannot be read (lookalike).
package freetext

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/freetext/lookalike"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// The names by which the hints can ask for this reader.
const (
	Lines = "lines" // a line of 16 cells or more is a puzzle, never a row
	Grids = "grids" // a line that may be a row is one
	Only  = "text"  // no other format is tried
)

// A Reader turns lines into puzzles. It looks ahead only from a line that may be
// a row, and no further than the grid could reach.
type Reader struct {
	in *format.Input
	classifier

	// queue holds, from head on, the lines that are classified but not used.
	queue []line
	head  int
	// err is why no line follows the queue.
	err error
	// noWaiting is set during a look ahead that is not worth a wait at a pipe.
	noWaiting bool
	// rows is scratch space for peekRows.
	rows []gridRow

	last lastPuzzle
	// sawTitle is set once a line has been skipped, and sawNumbering once that
	// line was a number.
	sawTitle, sawNumbering bool
	// sawRegionsFirst is set if maps of regions come before their puzzles, and
	// regions is the one that waits for its puzzle.
	sawRegionsFirst bool
	regions         []format.Statement
	// strayBand is the number of the last line of 27 cells that was not one of three.
	strayBand int
	// titles watches the skipped lines for a grid in an unknown form.
	titles lookalike.Grid
}

// lastPuzzle is what the reader remembers of the puzzle before.
type lastPuzzle struct {
	// side is that of the last puzzle that could be read, and sideAbove is the same
	// if that puzzle was all on the previous line. Else they are 0.
	side, sideAbove int
	wasGrid         bool
	// hadDashes is set if its blanks were "-", "_" or "*", which also draw rules.
	hadDashes bool
	// inList is set if a one-line puzzle followed it directly.
	inList bool
	// solutionNext is set if a title such as "Solution" has come since.
	solutionNext bool
}

// Open returns the reader of loose text.
func Open(in *format.Input) *Reader {
	return &Reader{in: in, classifier: classifier{hints: in.Hints}}
}

// Recognize takes any line.
func (r *Reader) Recognize(string) bool { return true }

// ExpectsClean reports whether the reader would do no more than yield the next
// line, if that were a clean one. It still holds after TakeClean.
func (r *Reader) ExpectsClean() bool {
	return r.last.inList && r.head == len(r.queue) && len(r.in.Heading) == 0 && r.hints.AllowClassic()
}

// TakeClean is the fast path for a list of clean lines. It takes the next line if
// that is one and has been read, and returns its number, or else 0.
func (r *Reader) TakeClean() (text string, number int) {
	const size = cell.ClassicSize
	lines := r.in.Lines
	text, number = lines.Buffered(), lines.Number()
	if len(text) <= size || text[size] != '\n' || !clean.Is(text[:size]) || spreadsheet.IsRounded(text[:size]) {
		return "", 0
	}
	lines.Take(size)
	r.last.side, r.last.sideAbove, r.puzzleColumn = cell.ClassicSide, cell.ClassicSide, 1
	return text[:size], number
}

// Read uses the next line, and those that belong with it.
func (r *Reader) Read() (more bool, err error) {
	first := r.peek(0)
	switch {
	case first.kind == end:
		return false, r.err
	case first.width() == 1 && r.readColumn():
	default:
		r.use(r.peek(0).kind)
	}
	return r.head < len(r.queue) || r.err != nil && !errors.Is(r.err, io.EOF), nil
}

func (r *Reader) use(kind lineKind) {
	switch kind {
	case gap, title:
		r.skip()
	case row:
		r.readRows()
	case whole:
		r.readLine()
	case settled:
		l := r.take()
		r.last.solutionNext = r.last.solutionNext || l.isSolution && r.in.Count > 0
		r.yield(format.Puzzle{Line: l.number, Clean: l.clean, Err: l.err, Said: l.said}, false)
	case end:
	}
}

// pastEnd is what follows the last line, and otherFormat what stands for a line
// that is not loose text.
var (
	pastEnd     = line{kind: end}
	otherFormat = line{kind: end}
)

// peek returns the line that comes after i others. It holds until the next call.
func (r *Reader) peek(i int) *line {
	for r.head+i >= len(r.queue) {
		switch {
		case r.err != nil, r.noWaiting && !r.in.AtHand():
			return &pastEnd
		case r.in.Claimed():
			return &otherFormat
		}
		r.fill()
	}
	return &r.queue[r.head+i]
}

// fill adds a line of the input to the queue.
func (r *Reader) fill() {
	if r.head > len(r.queue)/2 {
		r.queue, r.head = r.queue[:copy(r.queue, r.queue[r.head:])], 0
	}
	if text := r.in.Buffered(); strings.HasPrefix(text, "\n\n") { // any number of empty lines is one
		r.in.Skip(len(text) - len(strings.TrimLeft(text, "\n")) - 1)
	}
	r.findSignBlanks(r.in.Lines)
	text, number, err := r.in.TakeLine()
	if err != nil {
		r.err = err
		return
	}
	old := len(r.queue)
	r.queue = r.classify(r.queue, text, number)
	added := &r.queue[old]
	r.in.HasCells = r.in.HasCells || added.kind > row || added.kind == row && added.width() >= 4 && !added.mayBeRule
	if old > r.head && added.kind == gap && r.queue[old-1].kind == gap {
		const mostSaid = 16
		previous := &r.queue[old-1] // any number of gaps is one gap
		previous.said = append(previous.said[:min(len(previous.said), mostSaid)], added.said...)
		r.queue = r.queue[:old]
	}
}

func (r *Reader) drop(n int) { r.head += n }

func (r *Reader) take() line {
	l := *r.peek(0)
	r.drop(1)
	return l
}

// yield hands on a puzzle whose lines have been dropped.
func (r *Reader) yield(p format.Puzzle, isGrid bool) {
	r.titles = lookalike.Grid{}
	r.last.wasGrid = isGrid
	if side := p.Side(); isGrid {
		r.last.side, r.last.sideAbove, r.last.inList = side, 0, false
	} else if side > 0 {
		r.last.side, r.last.sideAbove = side, side
	}
	if r.isCompanion(&p) {
		return
	}
	p.Said = append(p.Said, r.saidBelow(p.Side())...)
	r.in.Yield(p)
}

// skip drops the next line as mere text, and reports it if that loses a puzzle.
func (r *Reader) skip() {
	l := r.take()
	r.last.sideAbove, r.last.inList = 0, false
	r.noteHeading(l)
	if l.kind == gap {
		return
	}
	r.sawTitle = true
	if l.mayBeRule {
		return
	}
	start, subject := l.number, "this line looks"
	if !lookalike.IsPuzzle(l.text) {
		start, subject = r.titles.Add(l.text, l.number), "the lines from here on look"
	}
	if start > 0 {
		r.in.Yield(format.Failf(format.Position{Line: start, Column: 1},
			"%s like a puzzle in an unknown form: write only its digits, with a dot for each blank", subject))
	}
}

// readLine reads the next line as a puzzle by itself, unless it is decoration.
func (r *Reader) readLine() {
	l := r.take()
	at, cells := l.cells[0].Position, l.asPuzzle(r.last.sideAbove)
	p := cells.Read(r.hints)
	if p.Err != nil {
		if l.labeled && l.width() == cell.ClassicSize+1 && l.cells[cell.ClassicSize].Text == "." && p.Err.Position == at {
			p.Err.Cause += "; if the last dot is a full stop, remove it"
		}
	} else if side := r.sideIfCutShort(p.Board); side > 0 {
		p = format.Failf(at, "%s, expected %d; if this is a smaller board, set it apart with empty lines", format.Counted(l.width(), "cell"), side*side)
	} else if r.isDecoration(l) {
		r.last.sideAbove = 0
		return
	} else if l.width() == 1 && !r.isWholeInput() {
		p = format.Failf(at, "1 cell, expected %d", cells.ExpectedSize(r.hints))
	}
	p.Said = append(p.Said, l.said...)
	r.last.solutionNext = r.last.solutionNext || l.isSolution && r.in.Count > 0
	r.last.hadDashes = slices.ContainsFunc(l.cells, isDash)
	r.yield(p, false)
}

// readRows reads what begins with a row: a grid, a small board on one line, a
// title or a fault.
func (r *Reader) readRows() {
	r.joinBands()
	first := *r.peek(0)
	if first.kind == whole || r.isSmallBoard() && (cell.SideOf(first.width()) > 0 || !r.isHeading(first)) {
		r.readLine()
		return
	}
	p, used := r.gridAt(0)
	switch {
	case (used == 0 || p.Err != nil) && r.isHeading(first):
		r.skip()
	case used > 0:
		r.drop(used)
		r.yield(p, true)
	case first.mayBeRule || r.isTitle(first):
		r.skip()
	case r.last.wasGrid && first.width() <= cell.ClassicSide:
		r.drop(1)
		r.in.Yield(format.Failf(first.cells[0].Position, "%s outside any grid", format.Counted(first.width(), "cell")))
	default:
		r.readLine()
	}
}

// readColumn reads a puzzle that has one cell on each line. It reports false if
// too few such lines lie ahead to be more than titles.
func (r *Reader) readColumn() bool {
	const fewest = 4
	var column cell.Line
	used, hasGaps := 0, false
	for i := 0; len(column.Cells) <= cell.LargestBoard; i++ {
		l := r.peek(i)
		if l.kind == gap && (hasGaps || len(column.Cells) < cell.ClassicSize) {
			continue
		}
		if l.kind != row && l.kind != title || l.width() != 1 {
			break
		}
		column.Cells, hasGaps, used = append(column.Cells, l.cells[0]), hasGaps || i > used, i+1
	}
	size := len(column.Cells)
	areTrimmedRows := size >= fewest && size < cell.WidestRow-1 && r.peek(used).tabbed
	if size < fewest || areTrimmedRows {
		return false
	}
	// Empty lines may stand for blanks, and wider rows for cells of two digits.
	isSure := size == cell.ClassicSize || size >= cell.SmallestBoard && !hasGaps && r.in.Count == 0 && r.peek(used).kind != row
	r.drop(used)
	if isSure {
		r.yield(column.Read(r.hints), false)
	} else {
		r.yield(format.Failf(column.Cells[0].Position, "%d lines of one cell each, expected %d", size, column.ExpectedSize(r.hints)), false)
	}
	return true
}
