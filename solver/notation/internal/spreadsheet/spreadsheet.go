// Package spreadsheet recognizes what spreadsheets do to digits.
package spreadsheet

import (
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

var floatingPoint = lazy.Regexp(`^\d{1,2}(\.0+|(\.\d+)?[eE]\+0?[01]|\.\d+[eE]0?[01])$`)

// WholeNumber undoes what a spreadsheet or NumPy does to 5: 5.0 or 5.00E+00.
func WholeNumber(text string) string {
	const longest = len("5.000000000000000000e+00")
	if len(text) > 2 && len(text) <= longest && text[0] <= '9' && floatingPoint().MatchString(text) {
		number, _ := strconv.ParseFloat(text, 64)
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return text
}

// ErrorValue returns the value such as "#NUM!" with which a text begins, or "".
func ErrorValue(text string) string {
	for _, value := range [...]string{"#VALUE!", "#NUM!", "#REF!", "#NAME?", "#N/A", "#DIV/0!", "#NULL!", "#SPILL!"} {
		if strings.HasPrefix(text, value) {
			return value
		}
	}
	return ""
}

var scientific = lazy.Regexp(`(?:^|[\t,;])[ "]*(\d(?:[.,]\d+)?[eE]\+(\d{2,3}))[ "]*(?:$|[\t,;])`)

// FindScientific returns the first field of a record that is a long run of
// digits rounded to a number such as 4.30021E+78, and its offset. Else it returns "".
func FindScientific(record string) (number string, offset int) {
	if !strings.Contains(record, "E+") && !strings.Contains(record, "e+") {
		return "", 0
	}
	for _, match := range scientific().FindAllStringSubmatchIndex(record, -1) {
		// Spreadsheets write shorter numbers in full.
		if exponent, _ := strconv.Atoi(record[match[4]:match[5]]); exponent > 10 {
			return record[match[2]:match[3]], match[2]
		}
	}
	return "", 0
}

// IsRounded reports whether a word is a 9x9 puzzle that a spreadsheet rounded
// to 15 digits or fewer and wrote out in full. The first test spares clean lines the rest.
func IsRounded(word string) bool {
	return strings.HasSuffix(word, "0000000000000000") && hasRoundedDigits(word)
}

func hasRoundedDigits(word string) bool {
	const precision = 15
	kept, number := strings.Trim(word, "0"), strings.TrimLeft(word, "0")
	return len(word) <= size && len(number) >= size-side && len(kept) <= precision &&
		strings.Trim(kept, "0123456789") == "" && (len(word) < size || !isTrial(word))
}

// The side and the number of cells of a 9x9 board.
const side, size = 9, 81

// isTrial reports whether a nearly empty board is of a kind that people type to
// try a solver out, and that is not the start of a real puzzle: one with a
// clash, or with a lone run of givens that counts up, is long or is set in.
func isTrial(word string) bool {
	b := board.Board{Shape: board.Squarest(side)}
	b.Cells, _ = clean.Decode(word)
	if b.Validate() != nil {
		return true
	}
	const counting = "123456789"
	run := strings.Trim(word, "0")
	return !strings.Contains(run, "0") && (strings.HasPrefix(counting, run) || len(run) > 6 || word[0] == '0')
}
