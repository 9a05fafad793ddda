package format

import (
	"regexp"
	"slices"
	"strings"
)

// EachLine returns the reader of a format whose puzzles each lie within a line.
// Both functions get the line without its indent.
func EachLine(in *Input, recognize func(line string) bool, read func(line string, number int) []Puzzle) Reader {
	return lineReader{in, recognize, read}
}

type lineReader struct {
	in        *Input
	recognize func(string) bool
	read      func(string, int) []Puzzle
}

func (r lineReader) Recognize(line string) bool {
	line = strings.TrimSpace(line)
	return !IsComment(line) && r.recognize(line)
}

func (r lineReader) Read() (more bool, err error) {
	line, number, err := r.in.TakeLine()
	if err != nil {
		return false, err
	}
	for _, p := range r.read(strings.TrimSpace(line), number) {
		p.Line = number
		r.in.Yield(p)
	}
	return false, nil
}

// EachMatch returns the reader of a format whose puzzles are the matches of a
// pattern, among any labels. What names one in an error, and a line is tried only
// if it has one of the clues.
func EachMatch(in *Input, what string, clues []string, pattern func() *regexp.Regexp, read func(match []string) (Puzzle, error)) Reader {
	recognize := func(line string) bool {
		return slices.ContainsFunc(clues, func(clue string) bool { return strings.Contains(line, clue) }) && pattern().MatchString(line)
	}
	return EachLine(in, recognize, func(line string, number int) []Puzzle {
		var puzzles []Puzzle
		for _, match := range pattern().FindAllStringSubmatch(line, -1) {
			p, err := read(match)
			puzzles = append(puzzles, At(number, p, err))
		}
		if puzzles == nil { // the hints have named the format
			return []Puzzle{Failf(Position{Line: number}, "this line holds no %s", what)}
		}
		return puzzles
	})
}

// At returns a puzzle as it lies on a line, or else the error in reading it.
func At(line int, p Puzzle, err error) Puzzle {
	if err != nil {
		return Failf(Position{Line: line}, "%v", err)
	}
	p.Line = line
	return p
}
