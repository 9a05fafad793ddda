// Package packed writes and reads Steps.packed_events, which holds the events
// of the API in a few bytes each. docs/packed-traces.md describes the format.
//
// A block is the side of the board and then records, each a tag byte and some
// varints. The common kinds of event have records of their own. Any other event
// is embedded as protobuf, so a new kind needs no change here.
package packed

// A reader refuses a block beyond these limits, which bound the memory that its
// events take.
const (
	MaxEvents = 1 << 14
	MaxBytes  = 1 << 20
)

const maxSide = 64

// The low two bits of a tag give the type of its record.
const (
	typeOther = iota
	typeAssignment
	typePropagation
	typeContradiction
	typeMask = 0b11
)

// Unless the type is "other", the next three bits are the event's cause, rule or
// failure, and the top three are flags.
const (
	reasonShift = 2
	maxReason   = 0b111

	hasUnit   = 1 << 5
	hasNogood = 1 << 6

	// The last flag has a meaning for each type.
	hasAlternatives = 1 << 7 // of an assignment
	hasValue        = 1 << 7 // of a contradiction
	// A propagation with this flag leaves out its values and sources, which are
	// the value and the cell of the latest assignment record.
	followsAssignment = 1 << 7
)

// The tags of type "other".
const (
	tagEmbedded = iota<<reasonShift + typeOther
	tagBacktrack
	tagSolution
	tagNogood
	// These two are no events. They say where the next event stands, when that
	// does not follow from the one before it.
	tagSkip
	tagDepth
)

// unitKinds is how many kinds of unit the format has room for: a unit is its
// number times this, plus its kind.
const unitKinds = 8
