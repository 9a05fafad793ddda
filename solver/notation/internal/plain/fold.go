package plain

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

// HeavyBar stands for every thick or double vertical line.
const HeavyBar = '‖'

var colorCode = lazy.Regexp("\x1B\\[[0-9;]*m")

// Fold rewrites a line in the plain characters that it looks like. A visible
// character keeps its column, and none is dropped.
func Fold(text string) string {
	if isPrintableASCII(text) {
		return text
	}
	if strings.Contains(text, "\x1B[") {
		text = colorCode().ReplaceAllString(text, "")
	}
	var folded strings.Builder
	folded.Grow(len(text))
	for i, r := range text {
		switch {
		case r == '…': // a word processor's three dots
			folded.WriteString("...")
		case r == utf8.RuneError && text[i] == 0xA0: // Latin-1's no-break space
			folded.WriteByte(' ')
		case !unicode.Is(unicode.Cf, r): // byte-order marks and the like have no width
			folded.WriteRune(foldRune(r))
		}
	}
	return folded.String()
}

func isPrintableASCII(text string) bool {
	const eachByte, highBits = 0x0101010101010101, 0x8080808080808080
	for ; len(text) >= 8; text = text[8:] { // eight at a time, up to a tab or the like
		word := binary.LittleEndian.Uint64([]byte(text[:8]))
		if (word|(word+eachByte)|(word-' '*eachByte))&highBits != 0 {
			break
		}
	}
	for _, b := range []byte(text) {
		if b-' ' > '~'-' ' && b != '\t' {
			return false
		}
	}
	return true
}

func foldRune(r rune) rune {
	switch r {
	case '\t', utf8.RuneError:
		return r
	case 0, '\x1A': // DOS ends a file with ^Z
		return ' '
	case '·', '•', '∙', '⋅', '・', '□':
		return '.'
	case '‐', '‑', '‒', '–', '—', '−':
		return '-'
	case '“', '”', '‘', '’':
		return '"'
	case '│', '┆', '┊', '╎', '¦':
		return '|'
	case '┃', '║', '┇', '┋', '╏':
		return HeavyBar
	}
	switch {
	case unicode.IsSpace(r):
		return ' '
	case r < utf8.RuneSelf:
		return r
	case r >= '─' && r <= '╿': // the rest of the box-drawing block makes rules
		return '='
	}
	if narrow := width.LookupRune(r).Narrow(); narrow != 0 && narrow < utf8.RuneSelf {
		return narrow
	}
	return r
}
