// Package link reads a puzzle in a web address, such as
// https://www.sudokuwiki.org/sudokux.aspx?bd=4008052…. The name of the page and
// the other parameters may state rules. Nothing is fetched.
package link

import (
	"net/url"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

var (
	// address matches a link's path, and what follows "?" or "#". People also pass
	// around SudokuWiki's "bd=" without the rest.
	address = lazy.Regexp(`(?:://|\bwww\.|\.(?:com|org|net|app|io)/)([^\s?#]*)(\S*)|^(bd=\S*)`)
	// longWord matches enough characters to be a puzzle.
	longWord   = lazy.Regexp(`[\w.*%-]{16}`)
	linkBreaks = cell.NewCharSet("?&#=/")
)

// Open returns the reader of links.
func Open(in *format.Input) format.Reader {
	return format.EachLine(in, recognize, func(line string, number int) []format.Puzzle { return read(in, line, number) })
}

func recognize(line string) bool {
	mayBeLink := strings.Contains(line, "/") && cell.HasLetter(line) || strings.HasPrefix(line, "bd=")
	return mayBeLink && address().MatchString(line) && longWord().MatchString(line) && cell.ClassicChars.Count(line) >= cell.SmallestBoard
}

func read(in *format.Input, line string, number int) (puzzles []format.Puzzle) {
	if unescaped, err := url.PathUnescape(line); err == nil {
		line = unescaped
	}
	said := Statements(line)
	// The rest is a line of words, of which the long ones are puzzles.
	words := strings.Map(func(r rune) rune {
		if linkBreaks.Has(r) || r < ' ' {
			return ' '
		}
		return r
	}, line)
	for _, p := range in.ReadText(words, in.Hints) {
		switch longest := longestWord(words); {
		case p.Err == nil:
		case p.Err.Line > 0 && cell.MostlyCells(longest):
			p.Err.Line = number
		case len(longest) >= cell.ShortestClassic && strings.Contains(strings.ToLower(line), "sudoku"):
			p = format.Failf(format.Position{Line: number}, "this link has its puzzle in a form that is not read: copy the puzzle as 81 digits instead")
		default:
			continue // a link to something else
		}
		p.Said = slices.Concat(said, p.Said)
		puzzles = append(puzzles, p)
	}
	return puzzles
}

func longestWord(text string) string {
	longest := ""
	for word := range strings.FieldsSeq(text) {
		if len(word) > len(longest) {
			longest = word
		}
	}
	return longest
}

// Statements returns what the page and the parameters of a link say.
func Statements(line string) []format.Statement {
	match := address().FindStringSubmatch(strings.TrimSpace(line))
	if match == nil {
		return nil
	}
	var said []format.Statement
	for part := range strings.SplitSeq(match[1], "/") {
		if page, _, _ := strings.Cut(part, "."); rules.Mentions(page) {
			said = append(said, format.Statement{Name: "variant", Value: page})
		}
	}
	for parameter := range strings.FieldsFuncSeq(match[2]+match[3], func(r rune) bool { return r == '?' || r == '&' || r == '#' }) {
		name, value, hasValue := strings.Cut(parameter, "=")
		if !hasValue {
			value = "true"
		}
		said = append(said, format.Statement{Name: name, Value: value})
	}
	return said
}
