package notation

import (
	"cmp"
	"slices"
	"strings"
)

// savedSections are those of an .sdk file that hold a board but not the puzzle.
var savedSections = []string{"[state]", "[pencilmarks]", "[colours]", "[colors]", "[solution]"}

// A savedGame follows such a section to the end of its one board.
type savedGame struct {
	open bool
	// rows counts those seen, and width is that of the first.
	rows, width int
}

// takes reports whether a trimmed line is part of a saved game.
func (g *savedGame) takes(text string) bool {
	switch {
	case strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") && hasLetter(text):
		*g = savedGame{open: slices.Contains(savedSections, strings.ToLower(text))}
	case !g.open:
	case text == "":
		g.open = g.rows%3 == 0 // it may lie between two bands
	case !isRule(text) && !isFaint(text) && !isComment(text):
		return g.takesRow(text)
	}
	return g.open
}

func (g *savedGame) takesRow(text string) bool {
	l, isRow := Hints{}.readRow(text, 0)
	width := l.width()
	if commas := strings.Count(text, ","); commas >= 3 { // pencil marks, of which the last may be empty
		width = commas + 1
	}
	if !isRow || g.rows > 0 && width != g.width && width >= shortestBoard {
		g.open = false // the board was cut short
		return false
	}
	g.rows, g.width = g.rows+1, cmp.Or(g.width, width)
	g.open = g.rows < g.width && g.width <= widestRow
	return true
}
