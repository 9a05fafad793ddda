// Package rules decides, for every format alike, what becomes of the statements
// beside a puzzle. A stated rule is applied, or refused by name, or, if it is
// only prose, reported. None is passed over in silence.
package rules

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// A ruling is what the statements about one puzzle come to.
type ruling struct {
	shape board.Shape
	// named are the rules that were stated by name, and regions a jigsaw's.
	named   []namedRule
	regions [][]board.Cell
	// hasBoxMap is set if the regions were given, and are ordinary boxes.
	hasBoxMap bool
	lists     []format.Statement
	// refused is why the first rule that cannot be applied cannot.
	refused error
	// prose has the statements that speak of rules in words, and unapplied what an
	// earlier reading reported.
	prose     []format.Statement
	unapplied []string
}

type namedRule struct {
	kind board.RuleKind
	name string
}

// Apply acts on what was said about a puzzle: it may change the puzzle, or refuse
// it. It returns a sentence for each rule that was stated only in words.
func Apply(p *format.Puzzle, hints format.Hints) (unapplied []string) {
	if len(p.Said) == 0 && len(p.Board.Rules) == 0 {
		return nil
	}
	r := weighAll(p.Said)
	err := r.refused // this may well be why the cells could not be read, too
	if err == nil && (p.Err == nil || p.Err.Line == 0) {
		err = r.applyTo(p, hints)
	}
	if err != nil {
		*p = format.At(p.Line, *p, err)
		return nil
	}
	return r.sentences(p)
}

func (r *ruling) applyTo(p *format.Puzzle, hints format.Hints) error {
	switch {
	case p.Err != nil && r.isVariant():
		return errors.New("there are rules, but no grid that tells the size of the board")
	case p.Err != nil:
		return nil
	case r.shape.Validate() != nil, hints.Shape != board.Shape{}:
	case r.shape.Side() != p.Side():
		return fmt.Errorf("boxes of %dx%d do not suit a %dx%[3]d board", r.shape.BoxHeight, r.shape.BoxWidth, p.Side())
	default:
		p.Decode()
		p.Board.Shape = r.shape
	}
	if !r.isVariant() && len(p.Board.Rules) == 0 && p.Clean != "" {
		return nil
	}
	p.Decode()
	if err := r.addRules(p); err != nil {
		return err
	}
	p.Board.Shape = cmp.Or(hints.Shape, p.Board.Shape)
	if len(p.Board.Rules) == 0 {
		return nil
	}
	if p.HasTooManyRules() {
		return fmt.Errorf("the puzzle has more rules than the limit of %d", board.MaxRules)
	}
	// Givens that repeat are left for the solver to report, as on a classic board.
	if fault, ok := errors.AsType[*board.Error](p.Board.Validate()); ok && fault.Fault != board.Repeat {
		return fault
	}
	return nil
}

func (r *ruling) addRules(p *format.Puzzle) error {
	if cells := len(slices.Concat(r.regions...)); cells > 0 && cells != len(p.Board.Cells) {
		return fmt.Errorf("the map of regions has %d cells, and the puzzle %d", cells, len(p.Board.Cells))
	}
	if r.regions != nil {
		if err := p.SetRegions(r.regions); err != nil {
			return err
		}
	}
	for _, list := range r.lists {
		if err := listOf(list)(p, list.Items); err != nil {
			return err
		}
	}
	for _, rule := range r.named {
		switch {
		case p.HasRule(rule.kind), rule.kind == board.NonConsecutive && p.HasRule(board.NegativeDifference):
		case slices.Contains(needsNoMore, rule.kind):
			p.AddRule(board.Rule{Kind: rule.kind})
		case rule.kind == board.Jigsaw && r.hasBoxMap:
		case rule.kind == board.Jigsaw:
			return fmt.Errorf("the puzzle has the rule %s, but no map of its regions", format.Quote(rule.name))
		default:
			return unreadCells(rule.name)
		}
	}
	return nil
}

func (r *ruling) isVariant() bool {
	return r.refused != nil || r.named != nil || r.regions != nil || r.lists != nil
}

// MakeVariant reports whether statements give a puzzle rules, or have it refused.
func MakeVariant(said ...format.Statement) bool { return weighAll(said).isVariant() }

// Matters reports whether a statement can have any effect on a puzzle.
func Matters(said format.Statement) bool {
	r := weighAll([]format.Statement{said})
	return r.isVariant() || r.prose != nil || r.unapplied != nil || r.shape != board.Shape{}
}

// CheckLate returns an error if statements change puzzles that were handed on
// before the statements were read.
func CheckLate(said []format.Statement, line int) error {
	r, at := weighAll(said), format.Position{Line: line}
	switch unapplied := r.sentences(&format.Puzzle{}); {
	case r.isVariant():
		return format.Errorf(at, "the puzzles above were read as classic before their rules were stated: put the rules first")
	case len(unapplied) > 0:
		return format.Errorf(at, "for the puzzles above, %s", unapplied[0])
	case r.shape != board.Shape{} && r.shape != board.Squarest(r.shape.Side()):
		return format.Errorf(at, "the puzzles above were read before their boxes were stated: set the box shape")
	}
	return nil
}

func weighAll(said []format.Statement) *ruling {
	r := &ruling{}
	for _, s := range said {
		switch {
		case s.IsCut:
			r.refuse(fmt.Errorf("%s is too long: the limit is %d rules, with %d cells in all", format.Quote(s.Name), board.MaxRules, board.MaxRuleCells))
		case s.Items != nil:
			r.lists = append(r.lists, s)
		default:
			r.weigh(s.Name, strings.TrimSpace(s.Value))
		}
	}
	return r
}
