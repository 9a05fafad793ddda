// Package names tells what the name of a column, a JSON member or an XML
// attribute says about its value.
package names

import (
	"slices"
	"strings"
)

// The stems with which the words of a name may begin.
var (
	// puzzles run from the least telling to the most.
	puzzles = []string{
		"value", "data", "cells", "rows", "givens", "clues", "input", "grid", "board", "sudoku",
		"mission", "problem", "question", "unsolved", "quiz", "puzzle",
	}
	solutions = []string{"solution", "answer", "solved", "state", "current", "progress", "notes"}
	variants  = []string{
		"anti", "arrow", "cage", "consec", "constraint", "diagonal", "disjoint", "evenodd", "hyper", "irregular", "jigsaw",
		"killer", "king", "knight", "kropki", "magic", "nonconsec", "orth", "palindrom", "pencil", "region", "renban",
		"sandwich", "thermo", "variant", "whisper", "windoku",
	}
)

// details are words that make a name speak about a puzzle, as in "puzzle_id".
var details = []string{
	"id", "no", "number", "name", "title", "count", "size", "type", "level", "difficulty", "rating", "source", "url", "date",
}

// A Name is a list of words in lower case.
type Name []string

// Split cuts "antiKing", "anti_king" and "ANTI KING" alike.
func Split(text string) Name {
	const longest = 64
	var name Name
	for rest := text[:min(len(text), longest)]; rest != ""; {
		after := rest[1:]
		if isUpper(rest[0]) || isLower(rest[0]) {
			inWord := isLower
			if isUpper(rest[0]) && after != "" && isUpper(after[0]) {
				inWord = isUpper
			}
			for after != "" && inWord(after[0]) {
				after = after[1:]
			}
			name = append(name, strings.ToLower(rest[:len(rest)-len(after)]))
		}
		rest = after
	}
	return name
}

func isLower(b byte) bool { return b >= 'a' && b <= 'z' }
func isUpper(b byte) bool { return b >= 'A' && b <= 'Z' }

// mentions reports whether a word begins with one of the stems.
func (n Name) mentions(stems ...string) bool {
	return slices.ContainsFunc(n, func(word string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
}

// MentionsVariant reports whether the name speaks of a rule that classic Sudoku lacks.
func (n Name) MentionsVariant() bool { return n.mentions(variants...) }

// MentionsSolution reports whether the name speaks of a solution or a game in progress.
func (n Name) MentionsSolution() bool { return n.mentions(solutions...) }

// IsSolution is like MentionsSolution, but false for a sentence.
func (n Name) IsSolution() bool { return len(n) <= 3 && n.MentionsSolution() }

// PuzzleRank says how surely the name is that of a puzzle: 0 for not at all.
func (n Name) PuzzleRank() int {
	isDetail := func(word string) bool { return slices.Contains(details, word) }
	if len(n) > 2 || !n.mentions(puzzles...) || n.MentionsSolution() || slices.ContainsFunc(n, isDetail) {
		return 0
	}
	rank := len(puzzles)
	for !n.mentions(puzzles[rank-1]) {
		rank--
	}
	return rank
}
