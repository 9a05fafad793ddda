package format

import (
	"fmt"
	"strconv"
)

// ImportAsText is the cure for a puzzle that a spreadsheet took for a number.
const ImportAsText = "import the original as text"

// Quote makes a piece of the input fit for a message: short, and with every
// control character escaped.
func Quote(text string) string {
	const longest = 24
	return strconv.Quote(Shorten(text, longest))
}

// Shorten cuts a text to so many characters, and marks the cut.
func Shorten(text string, length int) string {
	if start := fmt.Sprintf("%.*s", length, text); len(start) < len(text) {
		return start + "…"
	}
	return text
}

// Counted returns "1 row" or "8 rows".
func Counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
