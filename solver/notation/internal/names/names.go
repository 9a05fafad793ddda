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
	// solutions name an answer, or what a player has done so far.
	solutions = []string{
		"solution", "answer", "solved", "state", "current", "progress", "notes", "history", "undo", "redo", "moves", "steps", "highlight",
	}
	// starts make a puzzle of what would be a player's, as in "initial_state".
	starts = []string{"initial", "start", "original"}
)

// details are words that make a name speak about a puzzle, as in "puzzle_id".
var details = []string{
	"id", "no", "number", "name", "title", "count", "size", "type", "level", "difficulty", "rating", "source", "url", "date",
}

// A Name is a list of words in lower case.
type Name []string

// Split cuts "antiKing", "anti_king" and "ANTI KING" alike.
func Split(text string) Name {
	var name Name
	for rest := text; rest != ""; {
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

// Has reports whether one of the words is in the name.
func (n Name) Has(words ...string) bool {
	return slices.ContainsFunc(n, func(word string) bool { return slices.Contains(words, word) })
}

// Joined returns the name in one word, such as "boxheight".
func (n Name) Joined() string { return strings.Join(n, "") }

// IsSolution reports whether the name is that of a solution or a game in
// progress. A sentence is not a name.
func (n Name) IsSolution() bool {
	const longest = 4
	isPlayers := n.Has("user", "player") && (n.mentions(puzzles...) || n.mentions("entr", "digit", "guess"))
	return len(n) <= longest && (n.mentions(solutions...) || isPlayers) && !n.mentions(starts...)
}

// IsDetail reports whether the name is that of an id, a rating or the like.
func (n Name) IsDetail() bool { return n.Has(details...) }

// PuzzleRank says how surely the name is that of a puzzle: 0 for not at all.
func (n Name) PuzzleRank() int {
	if len(n) > 2 || n.IsSolution() || n.IsDetail() {
		return 0
	}
	for i, stem := range slices.Backward(puzzles) {
		if n.mentions(stem) {
			return i + 1
		}
	}
	return 0
}
