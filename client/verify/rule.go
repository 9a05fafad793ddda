package verify

import (
	"errors"
	"fmt"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/variant"
)

// The API's limits on rules, which bound the checker's time and memory too.
const (
	maxRules, maxRuleCells = 2048, 8192
	// maxRuleSide is the largest side for a rule that does more than add units.
	maxRuleSide = 16
	// maxNumber and maxWeight bound the numbers of a rule, and their negatives.
	maxNumber, maxWeight = 1_000_000, 1000
)

// A rule is the checker's own reading of a variant's rule. A solution obeys it if it
// keeps the rule's units, relations, sums and whole, each of which may be missing.
type rule struct {
	variant.Rule
	// index is the rule's number in the trace, from 1.
	index uint32
	cells []cell
	// relations are by pair of cells, the lower first. The two may be the same cell.
	relations map[[2]cell][]relation
	// total is a sum that must be Number, and pieces are sums that must be equal.
	total  []term
	pieces [][]term
	// whole is what the rule says of all its cells together.
	whole test
}

// A relation says which values two cells may hold together.
type relation func(x, y int) bool

func (r *rule) name() string { return fmt.Sprintf("rule %d (%s)", r.index, r.Kind) }

// relate adds that the values of a and b, in this order, are in a relation.
func (r *rule) relate(a, b cell, holds relation) {
	if a > b {
		r.relate(b, a, func(x, y int) bool { return holds(y, x) })
		return
	}
	if r.relations == nil {
		r.relations = map[[2]cell][]relation{}
	}
	r.relations[[2]cell{a, b}] = append(r.relations[[2]cell{a, b}], holds)
}

// allows reports whether two cells, the lower first, may hold two values.
func (r *rule) allows(a, b cell, x, y value) bool {
	return !slices.ContainsFunc(r.relations[[2]cell{a, b}], func(holds relation) bool { return !holds(int(x), int(y)) })
}

// readRules gives the board the rules of a variant, and the units that they add.
func (b *board) readRules(messages []*sudokuv1.VariantRule) error {
	if len(messages) > maxRules {
		return fmt.Errorf("it has more than %d rules", maxRules)
	}
	plain, err := variant.ReadAll(messages, b.side, 1)
	if err != nil {
		return err
	}
	listed := 0
	for i, p := range plain {
		r := &rule{Rule: p, index: uint32(i + 1)}
		for _, at := range p.Cells {
			r.cells = append(r.cells, cell(at))
		}
		listed += len(r.cells)
		if listed > maxRuleCells {
			return fmt.Errorf("its rules list more than %d cells", maxRuleCells)
		}
		if err := b.requireWellFormed(r); err != nil {
			return fmt.Errorf("%s: %w", r.name(), err)
		}
		b.rules = append(b.rules, r)
	}
	// Some rules speak of regions, so those are settled first.
	if jigsaw := b.findRule("jigsaw"); jigsaw != nil {
		err = b.setRegions(jigsaw.Numbers)
	} else if b.findRule("no-boxes") != nil {
		err = b.setRegions(make([]int, len(b.values)))
	}
	if err != nil {
		return err
	}
	for _, r := range b.rules {
		meanings[r.Kind].read(b, r)
	}
	return nil
}

func (b *board) findRule(kind string) *rule {
	if i := slices.IndexFunc(b.rules, func(r *rule) bool { return r.Kind == kind }); i >= 0 {
		return b.rules[i]
	}
	return nil
}

func (b *board) ruleNumbered(number uint32) (*rule, error) {
	if number < 1 || uint64(number) > uint64(len(b.rules)) {
		return nil, fmt.Errorf("the puzzle has no rule %d", number)
	}
	return b.rules[number-1], nil
}

// requireWellFormed confirms that a rule has just one reading.
func (b *board) requireWellFormed(r *rule) error {
	meaning, known := meanings[r.Kind]
	isSame := func(other *rule) bool { return other.Kind == r.Kind && other.Number == r.Number }
	switch {
	case !known:
		return errors.New("the checker does not know it")
	case b.side > maxRuleSide && !slices.Contains(rulesOfUnits, r.Kind):
		return fmt.Errorf("it needs a side of at most %d", maxRuleSide)
	case r.Number < -maxNumber || r.Number > maxNumber:
		return errors.New("its number is out of range")
	case len(r.cells) == 0 && slices.ContainsFunc(b.rules, isSame):
		return errors.New("it is given twice")
	case !meaning.isWellFormed(&b.shape, r):
		return errors.New("it is malformed")
	}
	return nil
}

// requireObeyed confirms that a full board keeps every rule. Their units are
// checked along with the rows and columns.
func (b *board) requireObeyed() error {
	for _, r := range b.rules {
		if !b.obeys(r) {
			return fmt.Errorf("it breaks %s", r.name())
		}
	}
	return nil
}

func (b *board) obeys(r *rule) bool {
	for pair := range r.relations {
		if !r.allows(pair[0], pair[1], b.values[pair[0]], b.values[pair[1]]) {
			return false
		}
	}
	worth := func(terms []term) (sum int64) {
		for _, t := range terms {
			sum += t.weight * int64(b.values[t.cell])
		}
		return sum
	}
	for _, piece := range r.pieces {
		if worth(piece) != worth(r.pieces[0]) {
			return false
		}
	}
	if r.total != nil && worth(r.total) != int64(r.Number) {
		return false
	}
	if r.whole == nil {
		return true
	}
	held := make([]valueSet, len(r.cells))
	for i, at := range r.cells {
		held[i] = only(b.values[at])
	}
	return r.whole(held)
}
