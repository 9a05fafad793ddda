package notation

import (
	"encoding/binary"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A clean line is a 9x9 puzzle as 81 characters, each a digit or ".". Nearly
// all puzzles come so, and this file handles them eight characters at a time.
const (
	cleanSize = 81
	lastWord  = cleanSize - 8 // overlaps the word before it
	eachByte  = 0x0101010101010101
	highBits  = 0x80 * eachByte
)

var classic = board.Shape{BoxHeight: 3, BoxWidth: 3}

// decodeWord turns eight characters into values. Faults is 0 if all are clean.
func decodeWord(text string) (values, faults uint64) {
	word := binary.LittleEndian.Uint64([]byte(text)) ^ '0'*eachByte
	dots := word >> 4 & eachByte // no digit has this bit now
	values = word ^ dots*('.'^'0')
	return values, aboveNine(values) | values&(dots*0xFF)
}

func aboveNine(values uint64) uint64 { return (values | (values + (0x7F-9)*eachByte)) & highBits }

func isClean(text string) bool {
	if len(text) != cleanSize {
		return false
	}
	_, faults := decodeWord(text[lastWord:])
	for i := 0; i < lastWord; i += 8 {
		_, more := decodeWord(text[i : i+8])
		faults |= more
	}
	return faults == 0
}

func parseClean(text string) (Puzzle, bool) {
	if len(text) != cleanSize {
		text = strings.TrimRight(text, "\r\n")
	}
	if len(text) != cleanSize {
		return Puzzle{}, false
	}
	cells := new([cleanSize]uint8)
	values, faults := decodeWord(text[lastWord:])
	binary.LittleEndian.PutUint64(cells[lastWord:], values)
	for i := 0; i < lastWord; i += 8 {
		values, more := decodeWord(text[i : i+8])
		binary.LittleEndian.PutUint64(cells[i:i+8], values)
		faults |= more
	}
	return Puzzle{Board: board.Board{Shape: classic, Cells: cells[:]}, Symbols: digits}, faults == 0
}

// encodeWord is the inverse of decodeWord, with "." for every blank.
func encodeWord(text []byte, cells []uint8) (faults uint64) {
	values := binary.LittleEndian.Uint64(cells)
	zeros := ^(values + 0x7F*eachByte) & highBits >> 7
	binary.LittleEndian.PutUint64(text, values+'0'*eachByte-zeros*('0'-'.'))
	return aboveNine(values)
}

func formatClean(cells *[cleanSize]uint8) (string, bool) {
	var text [cleanSize]byte
	faults := encodeWord(text[lastWord:], cells[lastWord:])
	for i := 0; i < lastWord; i += 8 {
		faults |= encodeWord(text[i:i+8], cells[i:i+8])
	}
	return string(text[:]), faults == 0
}
