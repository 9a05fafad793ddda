package notation

import (
	"slices"
	"strconv"
	"strings"
)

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

var variantNames = []string{
	"anti", "arrow", "cage", "consec", "constraint", "diagonal", "disjoint", "evenodd", "hyper", "irregular", "jigsaw",
	"killer", "king", "knight", "kropki", "magic", "nonconsec", "orth", "palindrom", "pencil", "region", "renban",
	"sandwich", "thermo", "variant", "whisper", "windoku",
}

func memberNamed(name string) *member {
	m := &member{name: name}
	switch words := nameWords(name); {
	case mentions(words, variantNames...):
		m.role = variantRole
	case mentions(words, solutionNames...):
		m.role = solutionRole
	case puzzleRank(name) > 0:
		m.role = puzzleRole
	}
	return m
}

// termsOf returns what a member's value says about the puzzles beside it.
func (m member) termsOf(value string) terms {
	var t terms
	size, _ := strconv.Atoi(value)
	switch name := strings.Join(nameWords(m.name), ""); {
	case m.role == variantRole && !isOff(value):
		t.variant = m.name
	case slices.Contains([]string{"type", "kind", "mode", "rules"}, name) && mentions(nameWords(value), variantNames...):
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
