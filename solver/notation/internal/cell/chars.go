// Package cell turns pieces of text into the cells of a board: it tells blanks
// from symbols, finds the alphabet, and checks the count. It does not care
// where in a file the pieces came from.
package cell

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// The parts that characters play in a line.
const (
	Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	Blanks  = "._-*" // and 0 and x, on boards where they are not symbols
	Bars    = "|!:/" + string(plain.HeavyBar)
	Spaces  = " \t,;\"'`()[]{}<>"
)

// The numbers of cells by which one kind of line is told from another.
const (
	// SmallestBoard is 4x4. A shorter word cannot be told from a label.
	SmallestBoard = 16
	// LongestRun is a row of 0-9 and A-Z. A longer word is a whole puzzle.
	LongestRun = 36
	// WidestRow is that of spaced cells, with a label or a trailing separator.
	WidestRow   = board.MaxSide + 1
	ClassicSide = 9
	ClassicSize = 81
	// ShortestClassic and LongestClassic bound a 9x9 puzzle with a few slips.
	ShortestClassic = 73
	LongestClassic  = 90
	// MarksSize is that of a 9x9 line with a place for every candidate.
	MarksSize    = ClassicSize * ClassicSide
	LargestBoard = board.MaxSide * board.MaxSide
)

// SideOf returns the side of the board that has n cells, or 0.
func SideOf(n int) int {
	if side := int(math.Sqrt(float64(n))); side*side == n {
		return side
	}
	return 0
}

// A CharSet tells quickly whether a character is one of a few.
type CharSet struct {
	ascii [utf8.RuneSelf]bool
	all   string
}

// NewCharSet returns the set of the characters in a text.
func NewCharSet(chars string) *CharSet {
	set := &CharSet{all: chars}
	for _, r := range chars {
		if r < utf8.RuneSelf {
			set.ascii[r] = true
		}
	}
	return set
}

// Has reports whether a character is in the set.
func (s *CharSet) Has(r rune) bool {
	if uint32(r) < utf8.RuneSelf {
		return s.ascii[r]
	}
	return strings.ContainsRune(s.all, r)
}

// Count returns how many characters of a text are in the set.
func (s *CharSet) Count(text string) int {
	n := 0
	for _, r := range text {
		if s.Has(r) {
			n++
		}
	}
	return n
}

// Covers reports whether all characters of a text are in the set.
func (s *CharSet) Covers(text string) bool {
	for _, r := range text {
		if !s.Has(r) {
			return false
		}
	}
	return true
}

var (
	// BlankChars are the usual blanks of a 9x9 board.
	BlankChars = NewCharSet(Blanks + "0xX")
	// ClassicChars write any board up to 9x9. Some programs put "+" before a
	// digit that the player placed.
	ClassicChars = NewCharSet(format.Digits + Blanks + "0xX+")
	// Breaks are what may stand between two cells.
	Breaks = NewCharSet(Spaces + Bars)
)

// Matrix matches the start of one in MATLAB, as in "A = [5 3 0 0 7 0 0 0 0;".
var Matrix = lazy.Regexp(`^ *(\w+ *= *)?\[ *(\d{1,2}[ ,]+){3,}\d{1,2} *;`)

// IsDigit reports whether a character is one of 1 to 9.
func IsDigit(r rune) bool { return r >= '1' && r <= '9' }

// IsNumber reports whether a text is one or more of 0 to 9.
func IsNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// LetterRank returns 1 for A or a, 2 for B or b and so on, and else 0.
func LetterRank(r rune) int {
	if lower := r | 0x20; lower >= 'a' && lower <= 'z' {
		return int(lower-'a') + 1
	}
	return 0
}

// HasLetter reports whether a text has a letter other than the blank x.
func HasLetter(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return LetterRank(r) > 0 && !BlankChars.Has(r) })
}

// Strays counts the characters that cannot be on a board of a given side.
func Strays(text string, side int, hints format.Hints) int {
	n := 0
	for _, r := range text {
		rank := LetterRank(r)
		if !ClassicChars.Has(r) && (rank == 0 || rank > side) && (hints.Symbols == "" || ValueOf(r, hints.Symbols) == 0) {
			n++
		}
	}
	return n
}
