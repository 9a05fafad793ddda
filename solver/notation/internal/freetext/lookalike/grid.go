package lookalike

import (
	"math/bits"
	"strings"
	"unicode"
)

const (
	smallestSide = 4
	// longestRun keeps the small differences of a long list from adding up.
	longestRun = 16
	// mostKinds bounds the kinds of character around cells; prose has more.
	mostKinds = 16
)

// A Grid watches successive lines for the rows of a puzzle. Whatever their
// markup, rows have it in common and repeat no given. Unlike the lines of a
// log or a list, they have their digits now here, now there.
//
// The zero Grid has seen no line.
type Grid struct {
	last outline
	// start is the number of the first line.
	start         int
	rows, highest int
	// moves counts the rows whose givens are not placed as in the row above.
	moves int
	// anywhere and everywhere are the places that some, or all, rows fill.
	anywhere, everywhere uint64
	// ragged is set by zeros or by lines of unequal length, either of which
	// makes the digits of ordinary numbers seem to move.
	ragged   bool
	reported bool
}

// Add takes note of a line. Once for each grid, it returns the number of the
// line on which that begins. Else it returns 0.
func (g *Grid) Add(text string, number int) (start int) {
	row := outlineOf(text)
	isAlike := g.rows > 0 && bits.OnesCount64(row.markup^g.last.markup) <= 2 // a label may differ
	switch {
	case row.repeats > 1 || row.namesCell || isSentence(text): // one repeat may be a label too
		*g = Grid{}
		return 0
	case !isAlike && row.places == 0 && g.anywhere != 0 && !g.reported: // a rule between rows
		return 0
	case !isAlike || g.rows == longestRun || g.reported && g.rows >= g.side():
		*g = Grid{last: row, start: number, everywhere: row.places}
	case row.places != g.last.places:
		g.moves++
	}
	g.ragged = g.ragged || row.hasZero || row.length != g.last.length
	g.last, g.rows, g.highest = row, g.rows+1, max(g.highest, row.highest)
	g.anywhere, g.everywhere = g.anywhere|row.places, g.everywhere&row.places

	if g.reported || !g.isConvincing() {
		return 0
	}
	g.reported = true
	return g.start
}

func (g *Grid) side() int { return max(g.highest, smallestSide) }

// isConvincing does not ask for every row and column, since some may be full,
// empty or lost to another reading.
func (g *Grid) isConvincing() bool {
	half, varying := g.side()/2, bits.OnesCount64(g.anywhere&^g.everywhere)
	if !g.ragged {
		return g.rows > half && varying >= half && 2*g.moves >= g.rows-1
	}
	return bits.OnesCount64(g.last.markup) <= mostKinds &&
		g.rows > half+1 && varying >= max(half, 3) && 3*g.moves >= 2*(g.rows-1)
}

// An outline is what a line would be as a row.
type outline struct {
	// places has a bit for the column of each given, modulo 64.
	places uint64
	// markup has a bit for each kind of character but digits and spaces.
	markup                   uint64
	length, highest, repeats int
	hasZero                  bool
	// namesCell is set by "r1c2" and the like: the line is a step of a solution.
	namesCell bool
}

func outlineOf(text string) outline {
	var o outline
	var seen [10]bool
	var letter rune // the latest
	afterGiven := false
	for _, r := range text {
		value := givenValue(r)
		switch lower := r | 0x20; {
		case value > 0:
			if seen[value] {
				o.repeats++
			}
			seen[value], o.highest = true, max(o.highest, value)
			o.places |= 1 << (o.length % 64)
		case lower >= 'a' && lower <= 'z':
			if r < 'A' || r > 'G' { // these may be givens of a 16x16 board
				o.markup |= 1 << (lower - 'a')
			}
			o.namesCell, letter = o.namesCell || letter == 'r' && afterGiven && lower == 'c', lower
		case r == '0':
			o.hasZero = true
		case r != ' ':
			o.markup |= 1 << (26 + r%38)
		}
		o.length, afterGiven = o.length+1, value > 0
	}
	return o
}

// isSentence reports whether a line has two different plain words, as "Row 1
// lacks 2 and 4" does. A row has at most one: a label, or its word for a blank.
func isSentence(text string) bool {
	first := ""
	for word := range strings.FieldsSeq(text) {
		word = strings.TrimRight(word, ",:.")
		switch {
		case len(word) < 2 || strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }):
		case first == "":
			first = word
		case word != first:
			return true
		}
	}
	return false
}
