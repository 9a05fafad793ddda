// Package testproto makes random messages. It goes by their descriptors, so a
// test that uses it covers each new field as soon as the schema has it.
package testproto

import (
	"math/rand/v2"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// Fill sets most fields of a message at random, and returns it. Numbers are
// mostly from 1 to 9, so that most cells are on a classic board.
func Fill[M proto.Message](r *rand.Rand, message M) M {
	fill(r, message.ProtoReflect())
	return message
}

func fill(r *rand.Rand, m protoreflect.Message) {
	fields := m.Descriptor().Fields()
	// The order is random, so that each member of a oneof may be the last one set.
	for _, i := range r.Perm(fields.Len()) {
		switch field := fields.Get(i); {
		case r.IntN(8) == 0:
		case field.IsList():
			list := m.Mutable(field).List()
			for range r.IntN(4) {
				list.Append(value(r, field, list.NewElement()))
			}
		default:
			m.Set(field, value(r, field, m.NewField(field)))
		}
	}
}

func value(r *rand.Rand, field protoreflect.FieldDescriptor, empty protoreflect.Value) protoreflect.Value {
	number := 1 + r.Uint64N(9)
	if r.IntN(30) == 0 {
		number = r.Uint64() >> r.IntN(64)
	}
	switch v := empty.Interface().(type) {
	case protoreflect.Message:
		fill(r, v)
	case protoreflect.EnumNumber:
		if r.IntN(10) > 0 {
			number = r.Uint64N(uint64(field.Enum().Values().Len()))
		}
		return protoreflect.ValueOf(protoreflect.EnumNumber(number))
	case bool:
		return protoreflect.ValueOf(r.IntN(2) == 0)
	case uint32:
		return protoreflect.ValueOf(uint32(number))
	case uint64:
		return protoreflect.ValueOf(number)
	case int64: // The seconds of a duration have a narrower range.
		return protoreflect.ValueOf(int64(number % 1000))
	case int32: // So have its nanoseconds.
		return protoreflect.ValueOf(int32(number % 1000))
	case float64:
		return protoreflect.ValueOf(r.Float64())
	case string:
		return protoreflect.ValueOf([]string{"", "123.", "a \"b\"\n\\", "<é ≠ \u2028>"}[r.IntN(4)])
	case []byte:
		return protoreflect.ValueOf([]byte{byte(number), 0xff, 0xfe, 0}[:r.IntN(5)])
	}
	return empty
}
