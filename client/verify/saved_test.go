package verify

import (
	"errors"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// savedTraces stand for those that users have saved, and must always check.
// Add to them, but never change or regenerate one.
var savedTraces = map[string]Verdict{
	"depth-first.jsonl": {Events: 31, Solutions: 2, Exhausted: true},
	"learning.jsonl":    {Events: 37, Solutions: 1, Exhausted: true},
	"human.jsonl":       {Events: 42, Solutions: 2},
	"variant.jsonl":     {Events: 98, Solutions: 1, Exhausted: true},
	// No search wrote these. They have what only long traces would show.
	"rare-rule-events.jsonl": {Events: 7, Limit: sudokuv1.Limit_LIMIT_EVENTS},
	"rare-events.jsonl":      {Events: 22, Limit: sudokuv1.Limit_LIMIT_EVENTS},
}

func saved(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestSavedTracesInEveryForm(t *testing.T) {
	for name, want := range savedTraces {
		text := saved(t, name)
		crlf := strings.ReplaceAll(text, "\n", "\r\n")
		for form, text := range map[string]string{
			"as saved":        text,
			"no line breaks":  strings.ReplaceAll(text, "\n", ""),
			"blank lines":     strings.ReplaceAll(text, "\n", "\n \n"),
			"grpcurl":         indented(t, text),
			"UTF-8 BOM":       "\uFEFF" + crlf,
			"joined files":    strings.ReplaceAll(text, "\n", "\n\uFEFF"),
			"PowerShell":      encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
			"UTF-16BE":        encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), text),
			"UTF-16LE no BOM": encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), text),
			"UTF-16BE no BOM": encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text),
		} {
			verdict, err := Check(Read(iotest.OneByteReader(strings.NewReader(text))))
			if verdict.Started = nil; err != nil || verdict != want {
				t.Errorf("%s, %s: got %+v, %v; want %+v", name, form, verdict, err, want)
			}
		}
	}
}

func TestSavedTracesHaveEveryKindOfStep(t *testing.T) {
	var all string
	for name := range savedTraces {
		all += saved(t, name)
	}
	var wanted []string
	kinds := new(traceEvent).ProtoReflect().Descriptor().Oneofs().Get(0).Fields()
	for i := range kinds.Len() {
		wanted = append(wanted, `"`+kinds.Get(i).JSONName()+`":{`)
	}
	for _, enum := range []protoreflect.Enum{sudokuv1.Cause(0), sudokuv1.Rule(0), sudokuv1.Failure(0)} {
		values := enum.Descriptor().Values()
		for i := 1; i < values.Len(); i++ {
			wanted = append(wanted, `"`+string(values.Get(i).Name())+`"`)
		}
	}
	for _, want := range wanted {
		if !strings.Contains(all, want) {
			t.Errorf("no saved trace has %s: add one", want)
		}
	}
}

func TestASavedTraceOfALaterVersionIsNotProved(t *testing.T) {
	text := saved(t, "learning.jsonl")
	for _, test := range []struct{ old, later, want string }{
		{`"backtrack":`, `"leap":`, `unknown field "leap"; a trace from a later version`},
		{`"boxHeight":`, `"diagonal":true,"boxHeight":`, `unknown field "diagonal"; a trace from a later version`},
		{`{"result":`, `{"lemma":{}}{"result":`, `unknown field "lemma"; a trace from a later version`},
		{`"RULE_PEER"`, `"RULE_FISH"`, `"RULE_FISH"; a trace from a later version`},
		{`"RULE_PEER"`, `99`, "no known rule"},
	} {
		_, err := checkText(strings.Replace(text, test.old, test.later, 1))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %s", test.later, err, test.want)
		}
	}
}

// Unlike JSON, the binary form of a stream lets unknown fields through.
func TestAStreamOfALaterVersionIsNotProved(t *testing.T) {
	for name, pick := range map[string]func([]*message) proto.Message{
		"started":      func(m []*message) proto.Message { return m[0].GetStarted() },
		"grid":         func(m []*message) proto.Message { return m[0].GetStarted().GetGrid() },
		"pencil marks": func(m []*message) proto.Message { return m[0].GetStarted().GetGrid().GetPencilMarks()[0] },
		"steps":        func(m []*message) proto.Message { return m[1].GetSteps() },
		"event":        func(m []*message) proto.Message { return m[1].GetSteps().GetEvents()[3] },
	} {
		var messages []*message
		for m, err := range Read(strings.NewReader(saved(t, "learning.jsonl"))) {
			if err != nil {
				t.Fatal(err)
			}
			messages = append(messages, m)
		}
		pick(messages).ProtoReflect().SetUnknown(protowire.AppendVarint(protowire.AppendTag(nil, 999, protowire.VarintType), 1))
		verdict, err := Check(stream(messages...))
		if _, faulty := errors.AsType[*Fault](err); !faulty || !strings.Contains(err.Error(), "a later version") || verdict.Exhausted {
			t.Errorf("%s: got %+v, %v", name, verdict, err)
		}
	}
}
