package jsonline

import (
	"slices"
	"strconv"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// A layout is what the encoder needs of one message's descriptor, ready for use.
type layout struct {
	messageType protoreflect.MessageType
	// byNumber has nil for a number that no field has.
	byNumber []*field
	// needsProtojson is set if the message has a form or a field that only
	// protojson can write, such as a duration or a map.
	needsProtojson bool
}

type field struct {
	// index is the field's position in the schema, which is its place in JSON.
	index  int
	kind   protoreflect.Kind
	isList bool
	// opening is the text before the value, such as `"cells":[`.
	opening string
	// names has the text of each value of an enum or a bool.
	names   []string
	message *layout
}

// plainKinds are the kinds of field that the encoder writes by itself.
var plainKinds = []protoreflect.Kind{
	protoreflect.BoolKind, protoreflect.EnumKind, protoreflect.Uint32Kind, protoreflect.Uint64Kind,
	protoreflect.StringKind, protoreflect.BytesKind, protoreflect.MessageKind,
}

func (l *layout) field(number protowire.Number) *field {
	if int(number) < len(l.byNumber) {
		return l.byNumber[number]
	}
	return nil
}

type layouts map[protoreflect.FullName]*layout

// of returns the layout of a message, which it works out only once.
func (known *layouts) of(m protoreflect.Message) *layout {
	descriptor := m.Descriptor()
	if l, found := (*known)[descriptor.FullName()]; found {
		return l
	}
	if *known == nil {
		*known = layouts{}
	}
	l := &layout{messageType: m.Type(), needsProtojson: descriptor.FullName().Parent() == "google.protobuf"}
	(*known)[descriptor.FullName()] = l
	for i := range descriptor.Fields().Len() {
		f := descriptor.Fields().Get(i)
		if f.IsMap() || !slices.Contains(plainKinds, f.Kind()) {
			l.needsProtojson = true
			break
		}
		for len(l.byNumber) <= int(f.Number()) {
			l.byNumber = append(l.byNumber, nil)
		}
		l.byNumber[f.Number()] = known.newField(m, f)
	}
	return l
}

func (known *layouts) newField(parent protoreflect.Message, descriptor protoreflect.FieldDescriptor) *field {
	f := &field{index: descriptor.Index(), kind: descriptor.Kind(), isList: descriptor.IsList(), opening: strconv.Quote(descriptor.JSONName()) + ":"}
	sample := parent.NewField(descriptor)
	if f.isList {
		f.opening, sample = f.opening+"[", sample.List().NewElement()
	}
	switch {
	case descriptor.Message() != nil:
		f.message = known.of(sample.Message())
	case descriptor.Enum() != nil:
		f.names = quotedNames(descriptor.Enum().Values())
	case f.kind == protoreflect.BoolKind:
		f.names = []string{"false", "true"}
	}
	return f
}

// quotedNames lists the names of an enum's values by their numbers.
func quotedNames(values protoreflect.EnumValueDescriptors) (names []string) {
	for i := range values.Len() {
		value := values.Get(i)
		for len(names) <= int(value.Number()) {
			names = append(names, "")
		}
		names[value.Number()] = strconv.Quote(string(value.Name()))
	}
	return names
}
