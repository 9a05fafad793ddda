// Package jsonline writes a message as one line of protobuf JSON. The text is
// protojson's without its random spaces, but comes many times as fast.
//
// It has no copy of any schema. It marshals the message to binary, which
// generated code does quickly, and translates that by the message's descriptor.
package jsonline

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/json"
	"slices"
	"strconv"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/wrapperspb"
)

// An Encoder reuses its memory from one line to the next. The zero Encoder is
// ready for use.
type Encoder struct {
	layouts      layouts
	binary, text []byte
	// fields is a stack, with those of each message that is being translated.
	fields []occurrence
}

// An occurrence is one field as it stands in the binary form: a varint or bytes.
type occurrence struct {
	*field
	varint  uint64
	content []byte
}

// Line returns a message's line, with its line break. It is valid until the next call.
func (e *Encoder) Line(message proto.Message) (line []byte, err error) {
	e.binary, err = proto.MarshalOptions{}.MarshalAppend(e.binary[:0], message)
	if err != nil {
		return nil, err
	}
	e.text, e.fields = e.text[:0], e.fields[:0]
	err = e.message(e.layouts.of(message.ProtoReflect()), e.binary)
	e.text = append(e.text, '\n')
	return e.text, err
}

func (e *Encoder) message(l *layout, binary []byte) error {
	if l.needsProtojson {
		message := l.messageType.New().Interface()
		return cmp.Or(proto.Unmarshal(binary, message), e.throughProtojson(message))
	}
	base := len(e.fields)
	fields := e.push(l, binary)
	e.text = append(e.text, '{')
	for i, f := range fields {
		// Each item of a list of messages or strings is an occurrence of its own.
		opens, closes := i == 0 || fields[i-1].field != f.field, i == len(fields)-1 || fields[i+1].field != f.field
		if i > 0 {
			e.text = append(e.text, ',')
		}
		if opens {
			e.text = append(e.text, f.opening...)
		}
		if err := e.value(f); err != nil {
			return err
		}
		if closes && f.isList {
			e.text = append(e.text, ']')
		}
	}
	e.text, e.fields = append(e.text, '}'), e.fields[:base]
	return nil
}

// push puts a message's known fields on the stack, in the order of the schema.
func (e *Encoder) push(l *layout, binary []byte) []occurrence {
	base, inOrder, latest := len(e.fields), true, 0
	for len(binary) > 0 {
		number, wireType, size := protowire.ConsumeTag(binary)
		binary = binary[size:]
		f := occurrence{field: l.field(number)}
		switch {
		case f.field == nil:
			size = protowire.ConsumeFieldValue(number, wireType, binary)
		case wireType == protowire.BytesType:
			f.content, size = protowire.ConsumeBytes(binary)
		default:
			f.varint, size = protowire.ConsumeVarint(binary)
		}
		binary = binary[size:]
		if f.field != nil {
			inOrder, latest = inOrder && f.index >= latest, f.index
			e.fields = append(e.fields, f)
		}
	}
	fields := e.fields[base:]
	if !inOrder {
		slices.SortStableFunc(fields, func(a, b occurrence) int { return a.index - b.index })
	}
	return fields
}

func (e *Encoder) value(f occurrence) error {
	switch {
	case f.message != nil:
		return e.message(f.message, f.content)
	case f.kind == protoreflect.BytesKind:
		e.text = append(base64.StdEncoding.AppendEncode(append(e.text, '"'), f.content), '"')
		return nil
	case f.kind == protoreflect.StringKind && bytes.ContainsFunc(f.content, needsEscape):
		return e.throughProtojson(wrapperspb.String(string(f.content)))
	case f.kind == protoreflect.StringKind:
		e.text = append(append(append(e.text, '"'), f.content...), '"')
		return nil
	case !f.isList:
		e.number(f.field, f.varint)
		return nil
	}
	for rest := f.content; len(rest) > 0; {
		varint, size := protowire.ConsumeVarint(rest)
		e.number(f.field, varint)
		rest = rest[size:]
		if len(rest) > 0 {
			e.text = append(e.text, ',')
		}
	}
	return nil
}

func (e *Encoder) number(f *field, varint uint64) {
	switch {
	case varint < uint64(len(f.names)) && f.names[varint] != "":
		e.text = append(e.text, f.names[varint]...)
	case f.kind == protoreflect.Uint64Kind:
		e.text = append(strconv.AppendUint(append(e.text, '"'), varint, 10), '"')
	default:
		e.text = strconv.AppendInt(e.text, int64(varint), 10)
	}
}

func needsEscape(r rune) bool { return r < ' ' || r == '"' || r == '\\' }

func (e *Encoder) throughProtojson(message proto.Message) error {
	loose, err := protojson.Marshal(message)
	if err != nil {
		return err
	}
	text := bytes.NewBuffer(e.text)
	err = json.Compact(text, loose)
	e.text = text.Bytes()
	return err
}
