package notation

import (
	"strings"
	"unicode"
)

// This file watches the text that is skipped for puzzles in an unknown form.

// An outline is what a skipped line would be as a row.
type outline struct {
	cells, digits int
	// blanks counts the commonest cell, and repeats the others that recur.
	blanks, repeats int
	// rest is the text around the cells.
	rest string
}

func outlineOf(text string) outline {
	var o outline
	var rest strings.Builder
	tally := map[rune]int{}
	for _, r := range text {
		switch {
		case unicode.IsNumber(r):
			o.digits++
			tally[r]++
		case strings.ContainsRune(blanks+"#?", r), unicode.Is(unicode.So, r):
			tally[r]++
		case !unicode.IsMark(r) && !cellBreaks.has(r):
			rest.WriteRune(r)
		}
	}
	for _, n := range tally {
		o.cells, o.blanks, o.repeats = o.cells+n, max(o.blanks, n), o.repeats+n-1
	}
	o.rest, o.repeats = rest.String(), o.repeats-max(o.blanks-1, 0)
	return o
}

// fewestGivens is the least that a proper 9x9 puzzle has.
const fewestGivens = 17

func (o outline) isPuzzle() bool {
	isNear := o.cells >= classicSize-1 && o.cells <= classicSize+3
	return o.digits >= fewestGivens && 4*o.blanks >= o.cells && (isNear || o.cells >= classicSize-8 && o.cells > len(o.rest))
}

// A skippedRun is the latest skipped lines that have the same outline.
type skippedRun struct {
	outline
	first, lines int
	reported     bool
}

// add takes note of a skipped line, and returns an error if a puzzle is being
// lost: once for each.
func (run *skippedRun) add(l *line) *Error {
	const several = 6
	o := outlineOf(l.text)
	if o.isPuzzle() {
		return errUnknownForm(l.number, "this line looks")
	}
	if o.repeats > 1 { // a row repeats no given, but for its label, as logs and dates do
		*run = skippedRun{}
		return nil
	}
	if o.cells != run.cells || o.rest != run.rest || run.reported && run.lines >= o.cells {
		*run = skippedRun{outline: o, first: l.number}
	} else {
		run.digits += o.digits
	}
	run.lines++
	if run.reported || o.cells < classic.Side() || run.lines < several || run.digits < run.lines {
		return nil
	}
	run.reported = true
	return errUnknownForm(run.first, "the lines from here on look")
}

func errUnknownForm(number int, subject string) *Error {
	return errorAt(position{number, 1}, "%s like a puzzle in an unknown form: write only the digits 1-9, with a dot for each blank", subject)
}

var hashedChars = newCharSet(digits + "# \t,;|")

// isHashed reports whether a line may be cells with "#" for a blank. It would
// pass for a comment, but may as well be a title such as "#### 2 ####".
func isHashed(text string) bool {
	if strings.Count(text, "#") < 2 || !hashedChars.covers(text) {
		return false
	}
	o := outlineOf(text)
	return o.digits > 0 && (o.cells == classic.Side() || o.isPuzzle() && strings.Count(text, "#") > classic.Side())
}
