// Package lzstring unpacks the base64 form of lz-string, a JavaScript library in
// which f-puzzles and SudokuPad pack their links. It is LZW over UTF-16: each code
// names an earlier phrase, and a code grows by a bit whenever it must.
package lzstring

import (
	"errors"
	"math/bits"
	"strings"
	"unicode/utf16"
)

// The errors of [Unpack].
var (
	ErrDamaged = errors.New("it is damaged or cut short")
	ErrTooLong = errors.New("it is too long")
)

// The codes that name no phrase.
const (
	newByte = iota // a character of 8 bits follows
	newUnit        // one of 16 bits follows
	end
	firstPhrase
)

// A phrase is a stretch of the output.
type phrase struct{ start, end int }

// Unpack returns the text in a payload, if that has at most limit UTF-16 code units.
func Unpack(payload string, limit int) (string, error) {
	in := bitReader{text: payload}
	var out []uint16
	var last phrase
	phrases := make([]phrase, firstPhrase)
	for {
		start := len(out)
		code := in.read(bits.Len(uint(len(phrases))))
		switch {
		case in.failed || code > len(phrases) || start == 0 && code >= firstPhrase:
			return "", ErrDamaged
		case code == end:
			return string(utf16.Decode(out)), nil
		case code == newByte || code == newUnit:
			out = append(out, uint16(in.read(8<<code)))
			phrases = append(phrases, phrase{start, start + 1})
		case code == len(phrases): // the phrase that this very step defines
			out = append(append(out, out[last.start:last.end]...), out[last.start])
		default:
			out = append(out, out[phrases[code].start:phrases[code].end]...)
		}
		if len(out) > limit {
			return "", ErrTooLong
		}
		if start > 0 { // the last phrase and the first character of this one
			phrases = append(phrases, phrase{last.start, start + 1})
		}
		last = phrase{start, len(out)}
	}
}

const (
	alphabet     = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	bitsPerDigit = 6
)

// A bitReader takes the bits of each digit from the highest down.
type bitReader struct {
	text string
	// digit is the current one, of which so many bits are left.
	digit, left int
	// failed is set past the last digit.
	failed bool
}

// read returns a number that is stored with its lowest bit first.
func (r *bitReader) read(width int) int {
	n := 0
	for i := range width {
		if r.left == 0 {
			r.failed = r.failed || r.text == "" || strings.IndexByte(alphabet, r.text[0]) < 0
			if r.failed {
				return 0
			}
			r.digit, r.left, r.text = strings.IndexByte(alphabet, r.text[0]), bitsPerDigit, r.text[1:]
		}
		r.left--
		n |= (r.digit >> r.left & 1) << i
	}
	return n
}
