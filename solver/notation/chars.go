package notation

import (
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// The parts that characters play in a line.
const (
	digits  = "123456789"
	letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	blanks  = "._-*" // and 0 and x, on boards where they are not symbols
	bars    = "|!:/" + string(plain.HeavyBar)
	spaces  = " \t,;\"'`()[]{}<>"
)

// A charSet tells quickly whether a character is one of a few.
type charSet struct {
	ascii [utf8.RuneSelf]bool
	all   string
}

func newCharSet(chars string) *charSet {
	set := &charSet{all: chars}
	for _, r := range chars {
		if r < utf8.RuneSelf {
			set.ascii[r] = true
		}
	}
	return set
}

func (s *charSet) has(r rune) bool {
	if uint32(r) < utf8.RuneSelf {
		return s.ascii[r]
	}
	return strings.ContainsRune(s.all, r)
}

func (s *charSet) count(text string) int {
	n := 0
	for _, r := range text {
		if s.has(r) {
			n++
		}
	}
	return n
}

func (s *charSet) covers(text string) bool {
	for _, r := range text {
		if !s.has(r) {
			return false
		}
	}
	return true
}

var (
	barChars   = newCharSet(bars)
	blankChars = newCharSet(blanks + "0xX")
	// plainChars write any board up to 9x9. Some programs put "+" before a
	// digit that the player placed.
	plainChars = newCharSet(digits + blanks + "0xX+")
	faintChars = newCharSet("-_*")
	cellBreaks = newCharSet(spaces + bars)
)

func barWeight(r rune) int {
	switch {
	case r == plain.HeavyBar:
		return 3
	case r == '|':
		return 2
	case barChars.has(r):
		return 1
	}
	return 0
}

func isDigit(r rune) bool { return r >= '1' && r <= '9' }

// letterRank returns 1 for A or a, 2 for B or b and so on, and else 0.
func letterRank(r rune) int {
	if lower := r | 0x20; lower >= 'a' && lower <= 'z' {
		return int(lower-'a') + 1
	}
	return 0
}

func hasLetter(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return letterRank(r) > 0 && !blankChars.has(r) })
}

// isFaint reports whether a text has nothing but what rules are drawn with.
func isFaint(text string) bool { return faintChars.covers(text) }

// strangers counts the characters that cannot be on a board of a given side.
func (h Hints) strangers(text string, side int) int {
	n := 0
	for _, r := range text {
		rank := letterRank(r)
		if !plainChars.has(r) && (rank == 0 || rank > side) && (h.Symbols == "" || valueIn(h.Symbols, r) == 0) {
			n++
		}
	}
	return n
}
