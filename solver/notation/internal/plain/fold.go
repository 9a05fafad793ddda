package plain

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// HeavyBar stands for every thick or double vertical line.
const HeavyBar = '‖'

var colorCode = regexp.MustCompile("\x1B\\[[0-9;]*m")

// Fold rewrites a line in the plain characters that it looks like. A visible
// character keeps its column, and none is dropped.
func Fold(text string) string {
	if isPrintableASCII(text) {
		return text
	}
	text = colorCode.ReplaceAllString(text, "")
	var folded strings.Builder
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
	for _, b := range []byte(text) {
		if b-' ' > '~'-' ' && b != '\t' {
			return false
		}
	}
	return true
}

func foldRune(r rune) rune {
	among := func(set string) bool { return strings.ContainsRune(set, r) }
	switch {
	case r == '\t':
		return r
	case unicode.IsSpace(r), r == 0, r == '\x1A': // DOS ends a file with ^Z
		return ' '
	case r < utf8.RuneSelf:
		return r
	case among("·•∙⋅・□"):
		return '.'
	case among("‐‑‒–—−"):
		return '-'
	case among("“”‘’"):
		return '"'
	case among("│┆┊╎¦"):
		return '|'
	case among("┃║┇┋╏"):
		return HeavyBar
	case r >= '─' && r <= '╿': // the rest of the box-drawing block makes rules
		return '='
	}
	if narrow := width.LookupRune(r).Narrow(); narrow != 0 && narrow < utf8.RuneSelf {
		return narrow
	}
	return r
}
