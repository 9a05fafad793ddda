// Package clean handles a 9x9 puzzle written as 81 characters, each a digit or
// ".". Nearly all puzzles come so, and it takes eight characters at a time.
package clean

import "encoding/binary"

// Size is the length of a clean line.
const Size = 81

const (
	lastWord = Size - 8 // overlaps the word before it
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// decodeWord turns eight characters into values. Faults is 0 if all are clean.
func decodeWord(text string) (values, faults uint64) {
	word := binary.LittleEndian.Uint64([]byte(text)) ^ '0'*eachByte
	dots := word >> 4 & eachByte // no digit has this bit now
	values = word ^ dots*('.'^'0')
	return values, aboveNine(values) | values&(dots*0xFF)
}

func aboveNine(values uint64) uint64 { return (values | (values + (0x7F-9)*eachByte)) & highBits }

// Is reports whether a text is a clean line.
func Is(text string) bool {
	if len(text) != Size {
		return false
	}
	_, faults := decodeWord(text[lastWord:])
	for i := 0; i < lastWord; i += 8 {
		_, more := decodeWord(text[i : i+8])
		faults |= more
	}
	return faults == 0
}

// Decode returns the values of a text, and whether it is a clean line.
func Decode(text string) ([]uint8, bool) {
	if len(text) != Size {
		return nil, false
	}
	cells := new([Size]uint8)
	values, faults := decodeWord(text[lastWord:])
	binary.LittleEndian.PutUint64(cells[lastWord:], values)
	for i := 0; i < lastWord; i += 8 {
		values, more := decodeWord(text[i : i+8])
		binary.LittleEndian.PutUint64(cells[i:i+8], values)
		faults |= more
	}
	return cells[:], faults == 0
}

// encodeWord is the inverse of decodeWord, with "." for every blank.
func encodeWord(text []byte, cells []uint8) (faults uint64) {
	values := binary.LittleEndian.Uint64(cells)
	zeros := ^(values + 0x7F*eachByte) & highBits >> 7
	binary.LittleEndian.PutUint64(text, values+'0'*eachByte-zeros*('0'-'.'))
	return aboveNine(values)
}

// Encode returns cells as a clean line, and false if a value is above 9.
func Encode(cells *[Size]uint8) (string, bool) {
	var text [Size]byte
	faults := encodeWord(text[lastWord:], cells[lastWord:])
	for i := 0; i < lastWord; i += 8 {
		faults |= encodeWord(text[i:i+8], cells[i:i+8])
	}
	return string(text[:]), faults == 0
}
