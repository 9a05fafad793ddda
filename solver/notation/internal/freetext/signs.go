package freetext

import (
	"fmt"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// This file finds the boards whose blank is a sign or a space, and puts dots in
// its place before any line is cut into cells.

// signs are the characters that mostly mean something else than a blank: a
// comment, a rule, a label or a frame.
const signs = "#=+~%!/:"

var (
	signChars = cell.NewCharSet(signs)
	// signedChars are all that a board of digits and signs is written with.
	signedChars = cell.NewCharSet(signs + "123456789 \t,;|")
)

// findSignBlanks looks whether the next lines are a board whose blank is a sign,
// as in "##3#2#6##". They are if they have digits and that sign alone, the sign is
// more common than a digit can be, and they make a square.
func (c *classifier) findSignBlanks(lines *plain.Lines) {
	text, _ := lines.Peek()
	text = strings.TrimPrefix(text, "\uFEFF")
	if c.signLines > 0 || !signedChars.Covers(text) {
		return
	}
	if signChars.Count(text) == 0 {
		c.sign, c.signLines = " ", linesWithSpaceBlanks(lines)
		return
	}
	sign, width, cells, blanks := "", 0, 0, 0
	for i, text := range lines.Ahead() {
		if i == 0 {
			at := strings.IndexAny(text, signs)
			sign = text[at : at+1]
		}
		count := strings.Count(text, sign)
		rowWidth := count + cell.Count([]rune(text), cell.IsDigit)
		if i > 0 && i < 2*width && count == rowWidth && rowWidth != width || i > 0 && i < 2*width && isRule(text) && count != width {
			continue // between two bands
		}
		if i == 0 {
			width = rowWidth
		}
		if rowWidth != width || width < 4 || signChars.Count(text) != count || !signedChars.Covers(text) {
			return
		}
		cells, blanks = cells+width, blanks+count
		isLine := i == 0 && width >= cell.SmallestBoard
		if isLine || cells == width*width {
			if side := cell.SideOf(cells); side > 0 && blanks > side && cells-blanks >= side && (!isLine || !strings.Contains(strings.TrimSpace(text), sign+" ") || width > cell.LongestRun) {
				c.sign, c.signLines = sign, i+1
			}
			return
		}
	}
}

var digitsAndSpaces = cell.NewCharSet("123456789 ")

// linesWithSpaceBlanks returns the number of lines, if any, of a 9x9 board ahead
// whose blanks are spaces, as in "53  7    ". Rows may have lost their last spaces.
func linesWithSpaceBlanks(lines *plain.Lines) int {
	rows, width := "", 0
	for i, text := range lines.Ahead() {
		rows, width = rows+text+"\n", max(width, len(strings.TrimRight(text, " ")))
		// Spaced cells have one space between any two digits.
		isUneven := strings.Contains(rows, "  ") && adjacentDigits().MatchString(rows)
		switch {
		case text == "" || !digitsAndSpaces.Covers(text):
			return 0
		case i == 0 && len(text) == cell.ClassicSize && isUneven:
			return 1
		case width > cell.ClassicSide, i >= cell.ClassicSide, i >= 2 && !strings.Contains(rows, "  "):
			return 0
		case i == cell.ClassicSide-1 && isUneven && (width == cell.ClassicSide || len(rows) >= cell.ClassicSize+cell.ClassicSide):
			return cell.ClassicSide
		}
	}
	return 0
}

var adjacentDigits = lazy.Regexp(`\d\d`)

func (c *classifier) withDotsForSigns(text string) string {
	if c.signLines == 0 {
		return text
	}
	c.signLines--
	if !signedChars.Covers(text) {
		return text
	}
	if c.sign == " " && len(text) != cell.ClassicSize {
		text = fmt.Sprintf("%-*.[1]*s", cell.ClassicSide, text)
	}
	return strings.ReplaceAll(text, c.sign, ".")
}
