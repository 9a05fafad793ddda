package packed

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
)

// A Decoder reads blocks. The zero Decoder is ready for use.
type Decoder struct {
	// Reuse lets each block's events overwrite those of the block before, which
	// spares the allocator and the garbage collector nearly all their work.
	Reuse bool

	arena  event.Arena
	events []*sudokuv1.Event

	// block is read from the position next on. After the first error, which is
	// kept in err, every number reads as 0.
	block []byte
	next  int
	err   error
	// board has each cell of a board of the block's side.
	board []position
	// assigned is what the latest assignment record said.
	assigned *sudokuv1.Assignment
}

type position struct{ row, column uint8 }

// Unpack puts the events of a message in place of its packed events. It leaves a
// message that has none as it is.
func (d *Decoder) Unpack(steps *sudokuv1.Steps) error {
	if len(steps.GetPackedEvents()) == 0 {
		return nil
	}
	if len(steps.GetEvents()) > 0 {
		return errors.New("a message has both readable and packed events")
	}
	events, err := d.Decode(steps.GetPackedEvents())
	steps.Events, steps.PackedEvents = events, nil
	return err
}

// Decode returns the events of a block.
func (d *Decoder) Decode(block []byte) ([]*sudokuv1.Event, error) {
	if len(block) > MaxBytes {
		return nil, fmt.Errorf("the packed events take more than %d bytes", MaxBytes)
	}
	if d.Reuse {
		d.arena.Reuse()
		d.events = d.events[:0]
	} else {
		d.events = make([]*sudokuv1.Event, 0, len(d.events))
	}
	d.block, d.next, d.err, d.assigned = block, 0, nil, nil
	d.readSide()
	d.readRecords()
	if d.err != nil {
		return nil, d.err
	}
	return d.events, nil
}

func (d *Decoder) readSide() {
	side := d.number()
	if side < 1 || side > maxSide {
		d.fail("no board has the side %d", side)
	} else if len(d.board) != int(side*side) {
		d.board = make([]position, side*side)
		for i := range side * side {
			d.board[i] = position{uint8(i/side + 1), uint8(i%side + 1)}
		}
	}
}

func (d *Decoder) readRecords() {
	var sequence uint64
	var depth uint32
	depthGiven := false
	for d.next < len(d.block) {
		tag := d.block[d.next]
		d.next++
		switch tag {
		case tagSkip:
			sequence += d.number()
			continue
		case tagDepth:
			depth, depthGiven = d.value(), true
			continue
		}
		e := d.event(tag)
		if len(d.events) == MaxEvents {
			d.fail("there are more than %d", MaxEvents)
		}
		if !depthGiven {
			depth = depthAfter(depth, e)
		}
		sequence++
		e.Sequence, e.Depth, depthGiven = sequence, depth, false
		d.events = append(d.events, e)
	}
}

func (d *Decoder) event(tag byte) *sudokuv1.Event {
	switch tag & typeMask {
	case typeAssignment:
		return d.assignment(tag)
	case typePropagation:
		return d.propagation(tag)
	case typeContradiction:
		return d.contradiction(tag)
	}
	switch tag {
	case tagBacktrack:
		e, backtrack := d.arena.Backtrack()
		backtrack.Cell = d.cell()
		backtrack.Value = d.value()
		return e
	case tagSolution:
		e, solution := d.arena.Solution()
		solution.Number = d.number()
		return e
	case tagNogood:
		return d.nogood()
	case tagEmbedded:
		return d.embedded()
	}
	d.fail("no record has the tag %d", tag)
	return new(sudokuv1.Event)
}

func (d *Decoder) assignment(tag byte) *sudokuv1.Event {
	e, a := d.arena.Assignment()
	a.Cause = sudokuv1.Cause(tag >> reasonShift & maxReason)
	a.Cell = d.cell()
	a.Value = d.value()
	if tag&hasAlternatives != 0 {
		a.Alternatives = d.values()
	}
	a.Unit, a.Nogood = d.grounds(tag)
	d.assigned = a
	return e
}

func (d *Decoder) propagation(tag byte) *sudokuv1.Event {
	e, p := d.arena.Propagation()
	p.Rule = sudokuv1.Rule(tag >> reasonShift & maxReason)
	p.Cells = d.cells()
	switch {
	case tag&followsAssignment == 0:
		p.Values = d.values()
		p.Sources = d.cells()
	case d.assigned == nil:
		d.fail("a propagation refers to an assignment, but none came before it")
	default:
		source := d.assigned.GetCell()
		p.Values, p.Sources = d.arena.Values(1), d.arena.Cells(1)
		p.Values[0], p.Sources[0] = d.assigned.GetValue(), d.arena.Cell(source.GetRow(), source.GetColumn())
	}
	p.Unit, p.Nogood = d.grounds(tag)
	if p.GetRule() == sudokuv1.Rule_RULE_VARIANT {
		p.VariantRule = d.value()
		p.Equation = d.number()
	}
	return e
}

func (d *Decoder) contradiction(tag byte) *sudokuv1.Event {
	e, c := d.arena.Contradiction()
	c.Failure = sudokuv1.Failure(tag >> reasonShift & maxReason)
	c.Cells = d.cells()
	if tag&hasValue != 0 {
		c.Value = d.value()
	}
	c.Unit, c.Nogood = d.grounds(tag)
	if c.GetFailure() == sudokuv1.Failure_FAILURE_VARIANT {
		c.VariantRule = d.value()
		c.Equation = d.number()
	}
	return e
}

func (d *Decoder) nogood() *sudokuv1.Event {
	e, n := d.arena.Nogood()
	n.Number = d.number()
	n.Facts = d.arena.Facts(d.length())
	for _, fact := range n.GetFacts() {
		fact.Cell = d.cell()
		valueAndSign := d.number()
		fact.Value, fact.Excluded = d.narrow(valueAndSign>>1), valueAndSign&1 != 0
	}
	return e
}

func (d *Decoder) embedded() *sudokuv1.Event {
	e, length := new(sudokuv1.Event), d.length()
	d.next += length
	if err := proto.Unmarshal(d.block[d.next-length:d.next], e); err != nil {
		d.fail("an embedded event is not protobuf")
	}
	return e
}

// grounds reads the unit and the nogood that an event rests on, if it has them.
func (d *Decoder) grounds(tag byte) (unit *sudokuv1.Unit, nogood uint64) {
	if tag&hasUnit != 0 {
		n := d.number()
		unit = d.arena.Unit(sudokuv1.UnitKind(n%unitKinds), d.narrow(n/unitKinds), 0)
		if unit.GetKind() == sudokuv1.UnitKind_UNIT_KIND_RULE {
			unit.Rule = d.value()
		}
	}
	if tag&hasNogood != 0 {
		nogood = d.number()
	}
	return unit, nogood
}

func (d *Decoder) cell() *sudokuv1.Cell {
	index := d.number()
	if index >= uint64(len(d.board)) {
		d.fail("cell %d is not on the board", index)
		return nil
	}
	return d.arena.Cell(uint32(d.board[index].row), uint32(d.board[index].column))
}

func (d *Decoder) cells() []*sudokuv1.Cell {
	cells := d.arena.Cells(d.length())
	for i := range cells {
		cells[i] = d.cell()
	}
	return cells
}

func (d *Decoder) values() []uint32 {
	values := d.arena.Values(d.length())
	for i := range values {
		values[i] = d.value()
	}
	return values
}

// length reads how many items follow. Each takes a byte at least, so a length
// cannot claim more memory than the block could fill.
func (d *Decoder) length() int {
	n := d.number()
	if n > uint64(len(d.block)-d.next) {
		d.fail("a list of %d runs past their end", n)
		return 0
	}
	return int(n)
}

func (d *Decoder) value() uint32 { return d.narrow(d.number()) }

func (d *Decoder) narrow(n uint64) uint32 {
	if n > math.MaxUint32 {
		d.fail("a number is too large")
	}
	return uint32(n)
}

// number reads a varint. Nearly all are of one byte.
func (d *Decoder) number() uint64 {
	if d.next < len(d.block) && d.block[d.next] < 0x80 {
		d.next++
		return uint64(d.block[d.next-1])
	}
	n, size := binary.Uvarint(d.block[d.next:])
	if size <= 0 {
		d.fail("a record is cut short")
		return 0
	}
	d.next += size
	return n
}

// fail keeps the first error, and skips the rest of the block.
func (d *Decoder) fail(format string, args ...any) {
	if d.err == nil {
		d.err = fmt.Errorf("the packed events are malformed at byte %d: %s", d.next, fmt.Sprintf(format, args...))
	}
	d.next = len(d.block)
}
