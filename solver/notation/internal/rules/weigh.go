package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

// longestName is the number of words in the longest name of a variant, such as
// "anti knight killer sudoku". A longer text is prose.
const longestName = 4

func (r *ruling) weigh(name, value string) {
	topic := Title
	if name != "" {
		topic = TopicOf(name)
	}
	if isOff(value) {
		return
	}
	isShort := len(names.Split(value)) <= longestName
	switch topic {
	case Rule:
		switch {
		case isYes(value):
			r.name(name)
		case !turnsOn(name, value):
		case slices.ContainsFunc(kindsNamed(name), func(kind board.RuleKind) bool { return !slices.Contains(needsNoMore, kind) }):
			r.weighData(name, value)
		default: // as in "diagonal": "main"
			r.refuse(format.UnknownRule(name + ": " + value))
		}
	case Variant, Rules:
		switch {
		case isClassic(value):
		case kindsNamed(value) != nil, isShort && (topic == Variant || namesRule(value) && !strings.HasSuffix(value, ".")):
			r.name(value)
		default:
			r.prose = append(r.prose, format.Statement{Name: name, Value: value})
		}
	case Kind, Title:
		if topic == Kind && isShort && namesRule(value) {
			r.name(value)
		} else if Mentions(value) {
			r.prose = append(r.prose, format.Statement{Name: name, Value: value})
		}
	case Regions:
		r.weighRegions(name, value)
	case BoxHeight:
		height, _ := strconv.Atoi(value)
		r.shape.BoxHeight = cmp.Or(r.shape.BoxHeight, height)
	case BoxWidth:
		width, _ := strconv.Atoi(value)
		r.shape.BoxWidth = cmp.Or(r.shape.BoxWidth, width)
	case Marks:
		r.weighMarks(name, value)
	case Unapplied:
		r.unapplied = append(r.unapplied, value)
	case Unrelated:
	}
}

// turnsOn reports whether a value that is not off makes a rule of its name. One
// such as "king" or "minimum" may have its everyday meaning, as "king": "Arthur"
// and "minimum": 17 do.
func turnsOn(name, value string) bool {
	words := names.Split(name)
	isList := strings.ContainsAny(value, format.Digits) && (len(names.Split(value)) > 0 || strings.ContainsAny(value, " ,;:"))
	return isList || findRule(words) != "" || words.Has("cage", "cages", "arrows")
}

func isYes(value string) bool {
	return slices.Contains([]string{"true", "yes", "y", "on", "1", "1.0"}, strings.ToLower(value))
}

// name takes a text that names rules, and refuses it unless all are known.
func (r *ruling) name(text string) {
	kinds := kindsNamed(text)
	if kinds == nil {
		r.refuse(format.UnknownRule(text))
	}
	for _, kind := range kinds {
		r.named = append(r.named, namedRule{kind, text})
	}
}

// weighData takes the value of a field such as "cages" or "jigsaw" that [IsList]
// does not know. Only a map of regions is read.
func (r *ruling) weighData(name, value string) {
	if slices.Equal(kindsNamed(name), []board.RuleKind{board.Jigsaw}) {
		r.weighRegions("regions", value)
		r.name(name)
		return
	}
	r.refuse(unreadCells(name))
}

func unreadCells(name string) error {
	return fmt.Errorf("the puzzle has the rule %s, but not its cells in a form that is read", format.Quote(name))
}

func (r *ruling) refuse(err error) { r.refused = cmp.Or(r.refused, err) }

// weighMarks refuses pencil marks whose place in the text does not tell a
// player's notes, which bind no one, from a setter's limits, which do. Formats
// that can tell call [format.Puzzle.Restrict] instead.
func (r *ruling) weighMarks(name, value string) {
	if strings.ContainsAny(value, format.Digits) {
		r.refuse(fmt.Errorf("the puzzle has %s in a form that is not read", format.Quote(name)))
	}
}
