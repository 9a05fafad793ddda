package packed

import (
	"encoding/binary"

	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
)

// An Encoder makes blocks, one at a time. It keeps every field that this version
// knows, whatever its value, so a wrong event is just as wrong when unpacked.
type Encoder struct {
	block []byte
	side  uint32
	// sequence and depth are those of the latest event.
	sequence uint64
	depth    uint32
	// assigned is what the latest assignment record said.
	assigned struct{ row, column, value uint32 }
	// unfit is set when a record turns out to have no room for its event.
	unfit bool
}

// Begin starts a block of events on a board of the given side. It reuses the
// memory of the block before.
func (c *Encoder) Begin(side int) {
	*c = Encoder{block: c.block[:0], side: uint32(min(max(side, 1), maxSide))}
	c.number(uint64(c.side))
}

// Block returns the block as it stands.
func (c *Encoder) Block() []byte { return c.block }

// Append adds an event to the block.
func (c *Encoder) Append(e *sudokuv1.Event) error {
	if skipped := e.GetSequence() - c.sequence - 1; skipped != 0 {
		c.tag(tagSkip)
		c.number(skipped)
	}
	kind := event.KindOf(e)
	if e.GetDepth() != depthAfter(c.depth, e) {
		c.tag(tagDepth)
		c.number(uint64(e.GetDepth()))
	}
	c.sequence, c.depth = e.GetSequence(), e.GetDepth()

	start := len(c.block)
	switch kind {
	case event.Assignment:
		c.assignment(e.GetAssignment())
	case event.Propagation:
		c.propagation(e.GetPropagation())
	case event.Contradiction:
		c.contradiction(e.GetContradiction())
	case event.Backtrack:
		c.tag(tagBacktrack)
		c.number(c.index(e.GetBacktrack().GetCell()))
		c.number(uint64(e.GetBacktrack().GetValue()))
	case event.Solution:
		c.tag(tagSolution)
		c.number(e.GetSolution().GetNumber())
	case event.Nogood:
		c.nogood(e.GetNogood())
	case event.Restart, event.Forget, event.Deduction, event.Equation, event.Unknown:
		c.unfit = true
	}
	if c.unfit {
		c.block, c.unfit = c.block[:start], false
		return c.embed(e)
	}
	return nil
}

// depthAfter returns the depth that an event has unless a record says otherwise.
func depthAfter(before uint32, e *sudokuv1.Event) uint32 {
	switch {
	case event.IsGuess(e):
		return before + 1
	case e.GetBacktrack() != nil:
		return before - 1
	}
	return before
}

func (c *Encoder) assignment(a *sudokuv1.Assignment) {
	c.tag(typeAssignment | c.reason(int32(a.GetCause()), a.GetUnit(), a.GetNogood()) | flag(hasAlternatives, len(a.GetAlternatives()) > 0))
	c.number(c.index(a.GetCell()))
	c.number(uint64(a.GetValue()))
	if len(a.GetAlternatives()) > 0 {
		c.values(a.GetAlternatives())
	}
	c.grounds(a.GetUnit(), a.GetNogood())
	if !c.unfit {
		c.assigned.row, c.assigned.column, c.assigned.value = a.GetCell().GetRow(), a.GetCell().GetColumn(), a.GetValue()
	}
}

func (c *Encoder) propagation(p *sudokuv1.Propagation) {
	values, sources := p.GetValues(), p.GetSources()
	follows := len(values) == 1 && len(sources) == 1 && c.assigned.row != 0 && values[0] == c.assigned.value &&
		sources[0].GetRow() == c.assigned.row && sources[0].GetColumn() == c.assigned.column
	c.tag(typePropagation | c.reason(int32(p.GetRule()), p.GetUnit(), p.GetNogood()) | flag(followsAssignment, follows))
	c.cells(p.GetCells())
	if !follows {
		c.values(values)
		c.cells(sources)
	}
	c.grounds(p.GetUnit(), p.GetNogood())
	c.citation(p.GetRule() == sudokuv1.Rule_RULE_VARIANT, p.GetVariantRule(), p.GetEquation())
}

func (c *Encoder) contradiction(m *sudokuv1.Contradiction) {
	c.tag(typeContradiction | c.reason(int32(m.GetFailure()), m.GetUnit(), m.GetNogood()) | flag(hasValue, m.GetValue() != 0))
	c.cells(m.GetCells())
	if m.GetValue() != 0 {
		c.number(uint64(m.GetValue()))
	}
	c.grounds(m.GetUnit(), m.GetNogood())
	c.citation(m.GetFailure() == sudokuv1.Failure_FAILURE_VARIANT, m.GetVariantRule(), m.GetEquation())
}

func (c *Encoder) nogood(n *sudokuv1.Nogood) {
	c.tag(tagNogood)
	c.number(n.GetNumber())
	c.number(uint64(len(n.GetFacts())))
	for _, fact := range n.GetFacts() {
		c.number(c.index(fact.GetCell()))
		c.number(uint64(fact.GetValue())<<1 | uint64(flag(1, fact.GetExcluded())))
	}
}

func (c *Encoder) embed(e *sudokuv1.Event) (err error) {
	c.tag(tagEmbedded)
	c.number(uint64(proto.Size(e)))
	c.block, err = proto.MarshalOptions{}.MarshalAppend(c.block, e)
	return err
}

// reason returns the bits of a tag that say why an event follows.
func (c *Encoder) reason(reason int32, unit *sudokuv1.Unit, nogood uint64) byte {
	if uint32(reason) > maxReason {
		c.unfit = true
	}
	return byte(reason)<<reasonShift | flag(hasUnit, unit != nil) | flag(hasNogood, nogood != 0)
}

// grounds writes the unit and the nogood that an event rests on, if it has them.
func (c *Encoder) grounds(unit *sudokuv1.Unit, nogood uint64) {
	if unit != nil {
		if uint32(unit.GetKind()) >= unitKinds {
			c.unfit = true
		}
		c.number(uint64(unit.GetNumber())*unitKinds + uint64(unit.GetKind()))
		if unit.GetKind() == sudokuv1.UnitKind_UNIT_KIND_RULE {
			c.number(uint64(unit.GetRule()))
		} else if unit.GetRule() != 0 {
			c.unfit = true
		}
	}
	if nogood != 0 {
		c.number(nogood)
	}
}

// citation writes the rule and the equation of an event whose reason is a variant's rule.
func (c *Encoder) citation(cites bool, rule uint32, equation uint64) {
	if cites {
		c.number(uint64(rule))
		c.number(equation)
	} else if rule != 0 || equation != 0 {
		c.unfit = true
	}
}

// index returns a cell's position on the board, row by row from 0.
func (c *Encoder) index(cell *sudokuv1.Cell) uint64 {
	row, column := cell.GetRow()-1, cell.GetColumn()-1
	if row >= c.side || column >= c.side {
		c.unfit = true
	}
	return uint64(row*c.side + column)
}

func (c *Encoder) cells(cells []*sudokuv1.Cell) {
	c.number(uint64(len(cells)))
	for _, cell := range cells {
		c.number(c.index(cell))
	}
}

func (c *Encoder) values(values []uint32) {
	c.number(uint64(len(values)))
	for _, value := range values {
		c.number(uint64(value))
	}
}

func (c *Encoder) tag(tag byte)    { c.block = append(c.block, tag) }
func (c *Encoder) number(n uint64) { c.block = binary.AppendUvarint(c.block, n) }

func flag(bit byte, set bool) byte {
	if set {
		return bit
	}
	return 0
}
