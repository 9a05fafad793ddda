package freetext

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

// This file finds the puzzles that are written as one word, among the names,
// ids, ratings and solutions that share their line:
//
//	Golden hour #12: 1..4.4..2..3.3.1 1234341221434321 ED=7.2

var labelBreaks = cell.NewCharSet(cell.Spaces + cell.Bars + "#=")

// pickBoards returns the words that are puzzles: those with blanks, or else the
// first without, since the others are solutions.
func (c *classifier) pickBoards(words []cell.Token) []cell.Token {
	var boards []cell.Token
	for _, word := range words {
		if c.isBoard(word) {
			boards = append(boards, word)
		}
	}
	// Beside a long board, a short one is an id or a date.
	isShort := func(word cell.Token) bool { return len(word.Text) <= cell.LongestRun || word.Len() <= cell.LongestRun }
	hasLong := !cell.All(boards, isShort)
	if hasLong {
		boards = slices.DeleteFunc(boards, isShort)
	}
	areCandidateLists := !hasLong && len(words) >= cell.SmallestBoard && cell.All(words, c.mayBeCell)
	if len(boards) == 0 || len(boards) > 1 && areRowsOrBands(words) || areCandidateLists {
		return nil
	}
	first := slices.IndexFunc(boards, hasBlanks)
	if first < 0 || len(boards) == 1 {
		return boards[:1]
	}
	// A short word of another length is a label, or the rest of a broken line.
	length := boards[first].Len()
	return slices.DeleteFunc(boards, func(word cell.Token) bool {
		return !hasBlanks(word) || word.Len() != length && word.Len() < cell.ClassicSize
	})
}

// areRowsOrBands reports whether the words are the parts of one puzzle: 16 words
// of 16 cells, say, or three of 27.
func areRowsOrBands(words []cell.Token) bool {
	length := words[0].Len()
	return (len(words) == length || len(words) == 3 && length == bandSize) &&
		cell.All(words, func(word cell.Token) bool { return word.Len() == length })
}

// slipEvery is the number of cells for which a board may have one stray character.
const slipEvery = 32

// isBoard reports whether a word is made of cells, give or take a few slips.
func (c *classifier) isBoard(word cell.Token) bool {
	if len(word.Text) < cell.SmallestBoard {
		return false
	}
	if clean.Is(word.Text) {
		return true
	}
	length := word.Len()
	if length < cell.SmallestBoard || length != cell.ClassicSize && isDash(word) {
		return false
	}
	if length-cell.ClassicChars.Count(word.Text) <= 1+length/slipEvery {
		return true
	}
	// The rest have letters, as do names and hashes. The letters of a board stay
	// within its alphabet, and those of a row do not repeat.
	side := cell.SideOf(length)
	hasNoDigits := !strings.ContainsAny(word.Text, format.Digits)
	switch {
	case side > 0 && hasOddBlank(word.Text, side):
		return true
	case length > cell.LongestClassic:
		return cell.Strays(word.Text, len(cell.Letters), c.hints) <= length/slipEvery
	case side > 0 && cell.Strays(word.Text, side, c.hints) == 0 && (c.hints.Symbols != "" || hasNoDigits):
		return true
	}
	return length <= max(cell.LongestRun, c.hints.Side()) && cell.Strays(word.Text, length, c.hints) <= 1 && cell.Repeats(cell.Chars(word)) <= 1
}

// hasOddBlank reports whether a word is digits and one other character, which is
// too common to be anything but a blank: "1??4?4??2??3?3?1".
func hasOddBlank(text string, side int) bool {
	others := []rune(strings.Map(func(r rune) rune {
		if cell.IsDigit(r) {
			return -1
		}
		return r
	}, text))
	return len(others) > side && len(others) <= side*(side-1) && cell.All(others, func(r rune) bool { return r == others[0] })
}

func hasBlanks(word cell.Token) bool {
	length := word.Len()
	side := cell.SideOf(length)
	if length > cell.LongestClassic && !strings.ContainsAny(word.Text, cell.Blanks) {
		// The solution of a large board may have 0 and X, but only once in each row.
		return strings.Count(word.Text, "0") > side || cell.BlankChars.Count(word.Text) > 2*side
	}
	return strings.ContainsAny(word.Text, cell.Blanks+"0xX") || cell.ClassicChars.Count(word.Text) < length && hasOddBlank(word.Text, side)
}

// appendBoards appends a line for each board that was picked from among the words.
func (c *classifier) appendBoards(lines []line, boards, words []cell.Token, said []format.Statement) []line {
	first, hasSolution, labels := boards[0], false, ""
	for _, other := range words {
		switch {
		case other.Column == first.Column:
		case len(other.Text) < 2*cell.SmallestBoard && cell.LetterRank(rune(other.Text[0])) > 0 && !cell.ClassicChars.Covers(other.Text[1:]) || other.Text == "X":
			labels += " " + other.Text
		case len(first.Text) >= cell.ClassicSize || !cell.ClassicChars.Covers(other.Text):
		case areHalves(first, other):
			at := format.Position{Line: first.Line, Column: min(first.Column+first.Len(), other.Column+other.Len())}
			return append(lines, refused(format.Errorf(at, "the puzzle is broken in two here: write a blank as a dot, not a space")))
		case len(other.Text) == len(first.Text):
			hasSolution = true
		}
	}
	if labels != "" && rules.Mentions(labels) {
		said = append(said, format.Statement{Value: labels})
	}
	for _, word := range boards {
		l := line{kind: settled, number: word.Line, said: said, isSolution: words[0] != first && namesSolution(words[0].Text)}
		if cell.IsClean(word.Text, c.hints) {
			l.clean = word.Text
		} else {
			l.kind, l.cells, l.labeled = row, cell.Chars(word), len(words) > 1
		}
		// A row has no solution beside it.
		if l.kind == row && (hasSolution || len(said) > 0 || l.width() > max(cell.LongestRun, c.hints.Side())) {
			l.kind = whole
		}
		lines = append(lines, l)
	}
	return lines
}

// areHalves reports whether a short board and another word are more likely the
// two parts of one puzzle, in which a space was typed for a blank.
func areHalves(short, other cell.Token) bool {
	adjoins := other.Column == short.Column+len(short.Text)+1
	return adjoins && len(short.Text)+1+len(other.Text) == cell.ClassicSize ||
		strings.Count(other.Text, ".") > 1 && len(other.Text) != len(short.Text)
}

// findDamaged returns a word that is no board but was surely meant for one.
// ColumnAbove is where the previous line had its puzzle.
func findDamaged(words []cell.Token, columnAbove int) (cell.Token, bool) {
	for _, word := range words {
		length, cells := word.Len(), cell.ClassicChars.Count(word.Text)
		standsBelowPuzzle := columnAbove > 1 && word.Column == columnAbove && cells == length
		isDotted := length > cell.LongestRun && strings.Count(word.Text, ".") > length/8
		isClassicSized := length >= cell.ShortestClassic && cells > length/5
		if !isDash(word) && (standsBelowPuzzle || isDotted || isClassicSized) {
			return word, true
		}
	}
	return cell.Token{}, false
}
