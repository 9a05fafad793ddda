package verify

import (
	"errors"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A fact says that a choice is placed or, if odd, that it is excluded. The facts
// of a board are numbered from 0, cell by cell.
type fact int32

func (f fact) excluded() bool { return f&1 != 0 }
func (f fact) opposite() fact { return f ^ 1 }

func (s *shape) placed(ch choice) fact { return fact(2 * (int(ch.cell)*s.side + int(ch.value) - 1)) }

func (s *shape) choiceOf(f fact) choice {
	return choice{cell(f / 2 / fact(s.side)), value(f/2%fact(s.side) + 1)}
}

func (s *shape) factName(f fact) string {
	ch := s.choiceOf(f)
	if f.excluded() {
		return s.cellName(ch.cell) + " ≠ " + s.valueName(ch.value)
	}
	return s.choiceName(ch)
}

// readFacts returns different facts.
func (s *shape) readFacts(messages []*sudokuv1.Fact) ([]fact, error) {
	facts := make([]fact, len(messages))
	for i, m := range messages {
		ch, err := s.readChoice(m)
		if err != nil {
			return nil, err
		}
		facts[i] = s.placed(ch)
		if m.GetExcluded() {
			facts[i] = facts[i].opposite()
		}
	}
	slices.Sort(facts)
	return slices.Compact(facts), nil
}

// requireCellsOf confirms that cells, in ascending order, are those of the facts.
func (s *shape) requireCellsOf(facts []fact, cells []cell) error {
	due := make([]cell, len(facts))
	for i, f := range facts {
		due[i] = s.choiceOf(f).cell
	}
	slices.Sort(due)
	if !slices.Equal(slices.Compact(due), cells) {
		return errors.New("the cells that it names are not those of the nogood")
	}
	return nil
}

func (b *board) shows(f fact) bool {
	ch := b.choiceOf(f)
	if f.excluded() {
		return !b.candidates[ch.cell].has(ch.value)
	}
	return b.values[ch.cell] == ch.value
}
