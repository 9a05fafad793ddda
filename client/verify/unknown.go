package verify

import (
	"errors"

	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/internal/tracefile"
	"github.com/sudokutrace/sudokutrace/internal/variant"
)

// What the checker does not know might change what the rest means, so it is
// never skipped.

var errUnknownField = errors.New("it has an unknown field; " + tracefile.LaterVersion)

// requireKnown confirms that a message has no unknown field of its own.
func requireKnown(m proto.Message) error {
	if len(m.ProtoReflect().GetUnknown()) > 0 {
		return errUnknownField
	}
	return nil
}

// requireAllKnown confirms the same of the messages within it too.
func requireAllKnown(m proto.Message) error {
	if variant.HasUnknownField(m) {
		return errUnknownField
	}
	return nil
}
