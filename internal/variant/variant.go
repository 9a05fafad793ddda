// Package variant turns the API's many messages for rules into one plain form,
// and back. It knows what each field is called, and not what any rule means.
package variant

import (
	"errors"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protopath"
	"google.golang.org/protobuf/reflect/protorange"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A Rule has the fields of a VariantRule, laid out as in the solver's own rules.
type Rule struct {
	// Kind is the name of the message's member with hyphens, such as "little-killer".
	Kind string
	// Cells count from 0, row by row. Those of an arrow's shaft follow its circle, a
	// clone's copy follows its cells, and a clue outside the board has its whole line.
	Cells []int
	// Number is the rule's one number, or how many cells an arrow's circle has.
	Number int
	// Numbers are a jigsaw's regions, a quadruple's values, a sum's weights or the
	// lengths of the pieces of equal sums.
	Numbers []int
	// Table has bit y-1 of entry x-1 if a pair table allows x and y.
	Table []uint64
}

var kinds = new(sudokuv1.VariantRule).ProtoReflect().Descriptor().Oneofs().Get(0)

// Kinds returns every kind of rule that the API has.
func Kinds() []string {
	names := make([]string, kinds.Fields().Len())
	for i := range names {
		names[i] = strings.ReplaceAll(string(kinds.Fields().Get(i).Name()), "_", "-")
	}
	return names
}

// GridOf returns the board of a trace, whether or not it has rules.
func GridOf(started *sudokuv1.Started) *sudokuv1.Grid {
	if started.GetVariant() != nil {
		return started.GetVariant().GetGrid()
	}
	return started.GetGrid()
}

// HasUnknownField reports whether a message, or any within it, has a field that
// this version does not know. Such a field might change what the rest means.
func HasUnknownField(m proto.Message) bool {
	return protorange.Range(m.ProtoReflect(), func(v protopath.Values) error {
		if v.Index(-1).Step.Kind() == protopath.UnknownAccessStep {
			return errors.ErrUnsupported
		}
		return nil
	}) != nil
}

// Recast converts a list of whole numbers, each of which must fit its new type.
func Recast[To, From ~int | ~int32 | ~uint16 | ~uint32 | ~uint64](list []From) (converted []To) {
	for _, n := range list {
		converted = append(converted, To(n))
	}
	return converted
}
