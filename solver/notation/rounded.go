package notation

import "strings"

// isRounded reports whether a word is a 9x9 puzzle that a spreadsheet rounded
// to 15 digits and wrote out in full. The first test spares clean lines the rest.
func isRounded(word string) bool {
	return strings.HasSuffix(word, "0000000000000000") && hasRoundedDigits(word)
}

func hasRoundedDigits(word string) bool {
	const precision = 15
	kept := strings.Trim(word, "0")
	// A first row alone, or a few digits in a row, may well be typed on purpose.
	return len(word) <= cleanSize && len(strings.TrimLeft(word, "0")) >= cleanSize-classic.Side() &&
		len(kept) > classic.Side() && len(kept) <= precision && strings.Trim(kept, "0"+digits) == "" &&
		strings.Contains(kept, "0") && len(kept)-strings.Count(kept, "0") > 2
}

func errRounded(at position) *Error {
	return errorAt(at, "a spreadsheet rounded this puzzle to 15 digits, and the rest are lost: "+
		"import the original with the column as text, or if it is meant so, write the blanks as dots")
}
