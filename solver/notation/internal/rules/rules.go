// Package rules decides, for every format alike, what becomes of the statements
// beside a puzzle. A stated rule is applied, or refused by name, or, if it is
// only prose, reported. None is passed over in silence.
package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

// A ruling is what the statements about one puzzle come to.
type ruling struct {
	shape board.Shape
	// refused names the first rule that the solver lacks.
	refused   string
	unapplied []string
}

// Apply acts on what was said about a puzzle: it may change the puzzle, or refuse
// it. It returns a sentence for each rule that was stated only in words.
func Apply(p *format.Puzzle, hints format.Hints) (unapplied []string) {
	if len(p.Said) == 0 {
		return nil
	}
	r, at := weighAll(p.Said), format.Position{Line: p.Line}
	switch {
	case r.refused != "": // this may well be why the cells could not be read, too
		*p = format.Failf(at, "the puzzle has %s, and only classic rules are supported", r.refused)
	case p.Err != nil, r.shape.Validate() != nil, hints.Shape != board.Shape{}:
	case r.shape.Side() != p.Side():
		*p = format.Failf(at, "boxes of %dx%d do not suit a %dx%[3]d board", r.shape.BoxHeight, r.shape.BoxWidth, p.Side())
	default:
		p.Decode()
		p.Board.Shape = r.shape
	}
	return r.unapplied
}

// Refuse reports whether statements would have any puzzle refused.
func Refuse(said []format.Statement) bool { return weighAll(said).refused != "" }

// Matters reports whether a statement can have any effect on a puzzle.
func Matters(said format.Statement) bool {
	r := weighAll([]format.Statement{said})
	return r.refused != "" || len(r.unapplied) > 0 || r.shape != board.Shape{}
}

// CheckLate returns an error if statements change puzzles that were handed on
// before the statements were read.
func CheckLate(said []format.Statement, line int) error {
	r, at := weighAll(said), format.Position{Line: line}
	switch {
	case r.refused != "":
		return format.Errorf(at, "the puzzles above have %s, and only classic rules are supported", r.refused)
	case len(r.unapplied) > 0:
		return format.Errorf(at, "for the puzzles above, %s", r.unapplied[0])
	case r.shape != board.Shape{} && r.shape != board.Squarest(r.shape.Side()):
		return format.Errorf(at, "the puzzles above were read before their boxes were stated: set the box shape")
	}
	return nil
}

func weighAll(said []format.Statement) ruling {
	var r ruling
	for _, s := range said {
		r.weigh(s.Name, strings.TrimSpace(s.Value))
	}
	return r
}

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
		if turnsOn(name, value) {
			r.refuseRule(name)
		}
	case Variant, Rules:
		switch {
		case isClassic(value):
		case isShort && (topic == Variant || namesRule(value) && !strings.HasSuffix(value, ".")):
			r.refuseRule(value)
		default:
			r.report(name, "states a rule", value)
		}
	case Kind, Title:
		if topic == Kind && isShort && namesRule(value) {
			r.refuseRule(value)
		} else if Mentions(value) {
			r.report(name, "speaks of a rule", value)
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
		r.note(value)
	case Unrelated:
	}
}

// turnsOn reports whether a value that is not off makes a rule of its name. One
// such as "king" or "minimum" may have its everyday meaning, as "king": "Arthur"
// and "minimum": 17 do.
func turnsOn(name, value string) bool {
	words := names.Split(name)
	isYes := slices.Contains([]string{"true", "yes", "y", "on", "1"}, strings.ToLower(value))
	isList := strings.ContainsAny(value, format.Digits) && (len(names.Split(value)) > 0 || strings.ContainsAny(value, " ,;:"))
	return isYes || isList || findRule(words) != "" || words.Has("cage", "cages", "arrows")
}

func (r *ruling) refuseRule(name string) {
	r.refused = cmp.Or(r.refused, "the extra rule "+format.Quote(name)+gloss(name))
}

// gloss explains the one common name that does not say what its rule is.
func gloss(name string) string {
	if rule := findRule(names.Split(name)); rule == "sudokux" || rule == "xsudoku" || strings.EqualFold(name, "x") {
		return ", of diagonal Sudoku"
	}
	return ""
}

// weighMarks refuses pencil marks whose place in the text does not tell a
// player's notes, which bind no one, from a setter's limits, which do. Formats
// that can tell call [format.Puzzle.Restrict] instead.
func (r *ruling) weighMarks(name, value string) {
	if strings.ContainsAny(value, format.Digits) {
		r.refused = cmp.Or(r.refused, format.Quote(name)+" in a form that is not read")
	}
}

func (r *ruling) report(name, verb, prose string) {
	const longest = 160
	subject := "a title or comment"
	if name != "" {
		subject = format.Quote(name)
	}
	r.note(fmt.Sprintf("%s %s that was not applied: %q", subject, verb, format.Shorten(strings.Join(strings.Fields(prose), " "), longest)))
}

// note bounds what one puzzle can add to an answer, and makes it safe to print.
func (r *ruling) note(sentence string) {
	const most, longest = 4, 300
	sentence = strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, format.Shorten(sentence, longest))
	if len(r.unapplied) < most && !slices.Contains(r.unapplied, sentence) {
		r.unapplied = append(r.unapplied, sentence)
	}
}
