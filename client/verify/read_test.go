package verify

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"google.golang.org/protobuf/encoding/protojson"
)

func encoded(t testing.TB, e encoding.Encoding, text string) string {
	t.Helper()
	text, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func indented(t testing.TB, lines string) string {
	t.Helper()
	var text bytes.Buffer
	for line := range strings.Lines(lines) {
		if err := json.Indent(&text, []byte(line), "", "  "); err != nil {
			t.Fatal(err)
		}
	}
	return text.String()
}

func checkText(text string) (Verdict, error) { return Check(Read(strings.NewReader(text))) }

func TestTextThatStopsAnywhereIsCutShort(t *testing.T) {
	text := strings.TrimSpace(saved(t, "depth-first.jsonl"))
	wide := encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text)
	for n := 2; n < len(text); n += 97 {
		for _, cut := range []string{text[:n], text[:n] + "\n", wide[:2*n+1]} {
			if _, err := checkText(cut); !errors.Is(err, ErrCutShort) {
				t.Fatalf("cut after %d characters: %v", n, err)
			}
		}
	}
}

func TestTextThatIsNoTrace(t *testing.T) {
	started, _, _ := strings.Cut(saved(t, "depth-first.jsonl"), "\n")
	for text, want := range map[string]string{
		"":                                    "it is empty",
		"\uFEFF \r\n":                         "it is empty",
		"\nSearching a 4x4 board":             "line 2: not JSON",
		"{not JSON":                           "line 1: not JSON",
		"[" + started + "]":                   "not a JSON object",
		"{}":                                  `it has no "started"`,
		`{"outcome":"}\"{"}`:                  `line 1: not a message of a trace: unknown field "outcome"`,
		started + "\n\n{\n\"steps\":\n{,}\n}": "line 5: not JSON",
		started + "\n{\"steps\":{\"eve\n{}\n": "line 2: not JSON",
		started + "\n" + `{"steps":{"events":1}}`: "line 2: not a message of a trace",
		"{" + strings.Repeat(" ", 16<<20):         "longer than 16 MiB",
	} {
		_, err := checkText(text)
		if _, faulty := errors.AsType[*Fault](err); faulty || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestFailedReadIsNotTakenForACut(t *testing.T) {
	broken := errors.New("broken")
	for _, n := range []int{0, 1, 1000} {
		r := io.MultiReader(strings.NewReader(saved(t, "learning.jsonl")[:n]), iotest.ErrReader(broken))
		if _, err := Check(Read(r)); !errors.Is(err, broken) {
			t.Errorf("after %d bytes: %v", n, err)
		}
	}
}

func TestManualShowsEveryKindOfEventAsItIsRead(t *testing.T) {
	manual, err := os.ReadFile("../../docs/traces.md")
	if err != nil {
		t.Fatal(err)
	}
	kinds, shown := new(traceEvent).ProtoReflect().Descriptor().Oneofs().Get(0), map[string]bool{}
	for line := range strings.Lines(string(manual)) {
		if !strings.HasPrefix(line, `{"sequence"`) {
			continue
		}
		e := new(traceEvent)
		if err := protojson.Unmarshal([]byte(line), e); err != nil {
			t.Fatalf("%s%v", line, err)
		}
		shown[string(e.ProtoReflect().WhichOneof(kinds).Name())] = true
	}
	if len(shown) != kinds.Fields().Len() {
		t.Errorf("the manual shows only %v", shown)
	}
}

func FuzzRead(f *testing.F) {
	text := saved(f, "depth-first.jsonl")
	f.Add(text)
	f.Add(indented(f, text))
	f.Add(encoded(f, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text[:300]))
	f.Fuzz(func(t *testing.T, text string) {
		whole, errWhole := checkText(text)
		split, errSplit := Check(Read(iotest.OneByteReader(strings.NewReader(text))))
		if whole.Events != split.Events || (errWhole == nil) != (errSplit == nil) {
			t.Errorf("read at once: %d events, %v; byte by byte: %d events, %v", whole.Events, errWhole, split.Events, errSplit)
		}
	})
}
