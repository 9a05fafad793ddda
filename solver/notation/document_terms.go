package notation

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

// terms are what a document says about a puzzle beside its cells.
type terms struct {
	shape board.Shape
	// variant names a rule that classic Sudoku lacks.
	variant string
}

// apply refuses a puzzle that its terms make another game.
func (t terms) apply(found finding) finding {
	if t.variant != "" {
		return failure(errorAt(position{line: found.line},
			"the puzzle has the extra rule %s, and only classic rules are supported", quote(t.variant)))
	}
	if t.shape == (board.Shape{}) || found.err != nil {
		return found
	}
	puzzle := found.decoded()
	if side := puzzle.Board.Shape.Side(); side != t.shape.Side() {
		return failure(errorAt(position{line: found.line},
			"boxes of %dx%d do not suit a %dx%[3]d board", t.shape.BoxHeight, t.shape.BoxWidth, side))
	}
	puzzle.Board.Shape = t.shape
	return finding{line: found.line, puzzle: puzzle}
}

// A member is a key of a JSON object, and what it makes of its value.
type member struct {
	name string
	role role
}

type role uint8

const (
	otherRole role = iota
	puzzleRole
	// Nothing within a member of these roles is a puzzle.
	solutionRole
	variantRole
)

func memberNamed(name string) *member {
	m := &member{name: name}
	switch words := names.Split(name); {
	case words.MentionsVariant():
		m.role = variantRole
	case words.MentionsSolution():
		m.role = solutionRole
	case words.PuzzleRank() > 0:
		m.role = puzzleRole
	}
	return m
}

// termsOf returns what a member's value says about the puzzles beside it.
func (m member) termsOf(value string) terms {
	var t terms
	size, _ := strconv.Atoi(value)
	switch name := strings.Join(names.Split(m.name), ""); {
	case m.role == variantRole && !isOff(value):
		t.variant = m.name
	case slices.Contains([]string{"type", "kind", "mode", "rules"}, name) && names.Split(value).MentionsVariant():
		t.variant = value
	case name == "boxheight":
		t.shape.BoxHeight = size
	case name == "boxwidth":
		t.shape.BoxWidth = size
	}
	return t
}

func isOff(value string) bool {
	return slices.Contains([]string{"", "0", "false", "no", "none", "off", "classic", "standard", "normal"}, strings.ToLower(value))
}
