package admit

import (
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/shares"
)

const (
	// An empty message is two bytes of a request, and about this many once decoded.
	bytesPerMessage = 96
	// Any other item of a list is one byte at least, and decodes to at most this many.
	bytesPerItem = 16
	// A request up to tinyRequest cannot decode to much, and is not looked at.
	tinyRequest = 256
)

// holdDecoded adds to a request's reservation what its lists and messages take,
// which can be fifty times its size.
func (c *Call) holdDecoded(request any, length int) error {
	if length <= tinyRequest {
		return nil
	}
	structure := structureBytes(request.(proto.Message).ProtoReflect())
	if structure <= smallRequest {
		return nil
	}
	return c.hold(shares.RequestBytes, requestCopies*int64(length)+structure)
}

// structureBytes estimates the memory of a message, without that of its texts.
func structureBytes(message protoreflect.Message) int64 {
	bytes := int64(bytesPerMessage)
	for field, value := range message.Range {
		holdsMessages := field.Message() != nil && !field.IsMap()
		switch {
		case field.IsList() && holdsMessages:
			list := value.List()
			for i := range list.Len() {
				bytes += structureBytes(list.Get(i).Message())
			}
		case field.IsList():
			bytes += bytesPerItem * int64(value.List().Len())
		case holdsMessages:
			bytes += structureBytes(value.Message())
		}
	}
	return bytes
}
