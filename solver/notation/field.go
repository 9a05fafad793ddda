package notation

import (
	"regexp"
	"slices"
	"strings"
)

// This file has what columns, JSON members and XML attributes share: what their
// names mean, and how a puzzle is read from their text.

var (
	// puzzleNames run from the least telling to the most.
	puzzleNames = []string{
		"value", "data", "cells", "rows", "givens", "clues", "input", "grid", "board", "sudoku",
		"mission", "problem", "question", "unsolved", "quiz", "puzzle",
	}
	solutionNames = []string{"solution", "answer", "solved", "state", "current", "progress", "notes"}
	// detailNames make a name speak about a puzzle, as in "puzzle_id".
	detailNames = []string{
		"id", "no", "number", "name", "title", "count", "size", "type", "level", "difficulty", "rating", "source", "url", "date",
	}

	nameWord = regexp.MustCompile(`[A-Z]?[a-z]+|[A-Z]+`)
)

// nameWords cuts "antiKing", "anti_king" and "ANTI KING" alike.
func nameWords(name string) []string {
	const longest = 64
	words := nameWord.FindAllString(name[:min(len(name), longest)], -1)
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}

// mentions reports whether a word begins with one of the stems.
func mentions(words []string, stems ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
}

func namesSolution(name string) bool {
	words := nameWords(name)
	return len(words) <= 3 && mentions(words, solutionNames...)
}

// puzzleRank says how surely a name is that of a puzzle: 0 for not at all.
func puzzleRank(name string) int {
	words := nameWords(name)
	isDetail := func(word string) bool { return slices.Contains(detailNames, word) }
	if len(words) > 2 || mentions(words, solutionNames...) || slices.ContainsFunc(words, isDetail) {
		return 0
	}
	for rank, stem := range slices.Backward(puzzleNames) {
		if mentions(words, stem) {
			return rank + 1
		}
	}
	return 0
}

// maxFieldDepth allows for JSON in a column of CSV, and stops there.
const maxFieldDepth = 2

// readField reads the puzzle in a field of a text that lies in depth others.
func readField(field token, hints Hints, depth int) finding {
	if isClean(field.text) && hints.allowClassic() && !isRounded(field.text) {
		return finding{line: field.line, clean: field.text}
	}
	found := failure(errNoPuzzle())
	if depth < maxFieldDepth {
		found = parseOne(field.text, hints, depth+1)
	}
	found.line = field.line
	if found.err == nil {
		return found
	}
	at, cause := field.position, found.err.cause
	if found.err.Line == 1 && found.err.Column > 0 && at.column > 0 {
		at.column += found.err.Column - 1
	}
	if found.err.Line == 0 && len(field.text) < cleanSize {
		cause = quote(field.text) + " is not a puzzle"
	}
	return failure(errorAt(at, "%s", cause))
}
