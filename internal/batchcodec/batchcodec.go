// Package batchcodec is gRPC's codec for protobuf, with a short cut for the two
// messages of SolveBatch. The library allocates each of their strings and items by
// itself, which takes half as long as solving an easy puzzle. Here all the strings
// of a message share one array, and so do its items.
//
// The short cut reads only the usual fields. It leaves a message with any other, or
// with any fault, to the library.
package batchcodec

import (
	"unicode/utf8"
	"unsafe"

	"google.golang.org/grpc/encoding"
	grpcproto "google.golang.org/grpc/encoding/proto"
	"google.golang.org/grpc/mem"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// The tags of the usual fields: each is a number from the proto, above a wire type.
const (
	varint, delimited = uint64(protowire.VarintType), uint64(protowire.BytesType)

	puzzlesTag = 1<<3 | delimited
	optionsTag = 2<<3 | delimited

	itemsTag = 1<<3 | delimited

	outcomeTag       = 1<<3 | varint
	solutionTag      = 2<<3 | delimited
	uniquenessTag    = 3<<3 | varint
	solutionCountTag = 4<<3 | varint
	exhaustedTag     = 7<<3 | varint
)

// New returns the codec.
func New() encoding.CodecV2 { return codec{encoding.GetCodecV2(grpcproto.Name)} }

type codec struct{ encoding.CodecV2 }

func (c codec) Unmarshal(data mem.BufferSlice, message any) error {
	isRead := false
	switch m := message.(type) {
	case *sudokuv1.SolveBatchRequest:
		isRead = readRequest(data.Materialize(), m)
	case *sudokuv1.SolveBatchResponse:
		isRead = readResponse(data.Materialize(), m)
	}
	if isRead {
		return nil
	}
	return c.CodecV2.Unmarshal(data, message)
}

func readRequest(data []byte, req *sudokuv1.SolveBatchRequest) bool {
	*req = sudokuv1.SolveBatchRequest{Puzzles: make([]string, 0, countFields(data))}
	for len(data) > 0 {
		tag, _, body, rest := cutField(data)
		data = rest
		switch {
		case tag == puzzlesTag && utf8.Valid(body):
			req.Puzzles = append(req.Puzzles, asString(body))
		case tag == optionsTag && req.Options == nil:
			req.Options = new(sudokuv1.Options)
			if proto.Unmarshal(body, req.Options) != nil {
				return false
			}
		default:
			return false
		}
	}
	return true
}

func readResponse(data []byte, response *sudokuv1.SolveBatchResponse) bool {
	items := make([]sudokuv1.BatchItem, countFields(data))
	*response = sudokuv1.SolveBatchResponse{Items: make([]*sudokuv1.BatchItem, len(items))}
	for i := range items {
		tag, _, body, rest := cutField(data)
		if tag != itemsTag || !readItem(body, &items[i]) {
			return false
		}
		response.Items[i], data = &items[i], rest
	}
	return true
}

func readItem(data []byte, item *sudokuv1.BatchItem) bool {
	for len(data) > 0 {
		tag, number, body, rest := cutField(data)
		switch {
		case tag == outcomeTag:
			item.Outcome = sudokuv1.Outcome(number)
		case tag == solutionTag && utf8.Valid(body):
			item.Solution = asString(body)
		case tag == uniquenessTag:
			item.Uniqueness = sudokuv1.Uniqueness(number)
		case tag == solutionCountTag:
			item.SolutionCount = number
		case tag == exhaustedTag:
			item.Exhausted = number != 0
		default:
			return false
		}
		data = rest
	}
	return true
}

// cutField splits off the first field, which must have a tag of one byte and then
// a varint: its value, or the length of its body. If not, all results are zero.
func cutField(data []byte) (tag, number uint64, body, rest []byte) {
	number, size := protowire.ConsumeVarint(data[1:])
	if size < 0 {
		return 0, 0, nil, nil
	}
	tag, rest = uint64(data[0]), data[1+size:]
	if _, kind := protowire.DecodeTag(tag); kind != protowire.BytesType {
		return tag, number, nil, rest
	}
	if number > uint64(len(rest)) {
		return 0, 0, nil, nil
	}
	return tag, number, rest[:number], rest[number:]
}

func countFields(data []byte) (n int) {
	for ; len(data) > 0; n++ {
		_, _, _, data = cutField(data)
	}
	return n
}

// asString does not copy. The bytes are our own copy of the message, which nothing changes.
func asString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
