package tracefile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protodelim"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
)

type message = sudokuv1.SolveStreamResponse

func readAll(r io.Reader) (messages []*message, err error) {
	for m, err := range Read(r, new(packed.Decoder)) {
		if err != nil {
			return messages, err
		}
		messages = append(messages, m)
	}
	return messages, nil
}

func same(a, b []*message) bool {
	return slices.EqualFunc(a, b, func(a, b *message) bool { return proto.Equal(a, b) })
}

// sample returns the three messages of a short trace, and its packed file.
func sample(t testing.TB) ([]*message, []byte) {
	t.Helper()
	text, err := os.ReadFile("../../client/verify/testdata/learning.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	messages, err := readAll(bytes.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return messages, write(t, messages...)
}

func write(t testing.TB, messages ...*message) []byte {
	t.Helper()
	var file bytes.Buffer
	w := NewPackedWriter(&file)
	for _, m := range messages {
		if err := w.Write(m); err != nil {
			t.Fatal(err)
		}
	}
	return file.Bytes()
}

func steps(s *sudokuv1.Steps) *message {
	return &message{Kind: &sudokuv1.SolveStreamResponse_Steps{Steps: s}}
}

func delimited(messages ...*message) string {
	var text strings.Builder
	for _, m := range messages {
		_, _ = protodelim.MarshalTo(&text, m)
	}
	return text.String()
}

func zipped(content string) []byte {
	var file bytes.Buffer
	w, _ := gzip.NewWriterLevel(&file, gzip.BestSpeed)
	_, _ = io.WriteString(w, content)
	_ = w.Close()
	return file.Bytes()
}

func TestFileHoldsTheMessages(t *testing.T) {
	want, _ := sample(t)
	heartbeat := steps(&sudokuv1.Steps{Stats: new(sudokuv1.Stats)})
	if got, err := readAll(bytes.NewReader(write(t, want[0], heartbeat, want[1], want[2]))); err != nil || !same(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestLongBatchIsSplit(t *testing.T) {
	trace, _ := sample(t)
	long := &sudokuv1.Steps{Stats: &sudokuv1.Stats{Guesses: 1}}
	for i := range uint64(packed.MaxEvents + 2) {
		long.Events = append(long.Events, &sudokuv1.Event{Sequence: i + 1})
	}
	half := len(long.Events) / 2
	want := []*message{trace[0], steps(&sudokuv1.Steps{Events: long.Events[:half]}), steps(&sudokuv1.Steps{Events: long.Events[half:], Stats: long.Stats}), trace[2]}
	if got, err := readAll(bytes.NewReader(write(t, trace[0], steps(long), trace[2]))); err != nil || !same(got, want) {
		t.Errorf("got %d messages, %v", len(got), err)
	}
}

func TestFileThatStopsAnywhereIsCutShort(t *testing.T) {
	_, file := sample(t)
	for n := len(gzipMagic); n < len(file); n++ {
		if got, err := readAll(bytes.NewReader(file[:n])); !errors.Is(err, ErrCutShort) || len(got) > 2 {
			t.Fatalf("cut after %d of %d bytes: %d messages, %v", n, len(file), len(got), err)
		}
	}
}

func TestDamageNeverReachesAResult(t *testing.T) {
	want, file := sample(t)
	for i := range file {
		damaged := slices.Clone(file)
		damaged[i] ^= 1 << (i % 8)
		// A few bytes, such as the time in gzip's header, mean nothing to us.
		got, err := readAll(bytes.NewReader(damaged))
		if reachedResult := len(got) > 0 && got[len(got)-1].GetResult() != nil; (err == nil || reachedResult) && !same(got, want) {
			t.Fatalf("with byte %d changed: %v", i, got)
		}
	}
}

// An endless reader repeats its content for ever.
type endless struct {
	content []byte
	next    int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.content[e.next:])
	e.next = (e.next + n) % len(e.content)
	return n, nil
}

func TestFilesThatAreRefused(t *testing.T) {
	trace, file := sample(t)
	started := "sudokutrace 1\n" + delimited(trace[0])
	oneEvent := delimited(steps(&sudokuv1.Steps{PackedEvents: []byte{9, 8, 1}}))
	forEver := func(head, body string) io.Reader {
		return io.MultiReader(bytes.NewReader(zipped(head)), &endless{content: zipped(strings.Repeat(body, 1000))})
	}
	once := func(content string) io.Reader { return bytes.NewReader(zipped(content)) }
	for _, test := range []struct {
		file io.Reader
		want string
	}{
		{once("sudokutrace 2\n"), "version 2, and this program reads up to version 1"},
		{once(`{"started":{}}` + "\n"), "if it holds JSON, unzip it first"},
		{once("a puzzle"), "not a packed trace"},
		{once("sudokutrace 1\n" + oneEvent), `one "started" message`},
		{once(started + delimited(trace[1])), "neither packed events nor a result"},
		{once(started + "\x01\xff"), "is not protobuf"},
		{once(started + delimited(steps(&sudokuv1.Steps{PackedEvents: []byte{9, 24}}))), "no record has the tag 24"},
		{bytes.NewReader(slices.Concat(file, file)), "goes on after its result"},
		{bytes.NewReader(slices.Concat(file, []byte("more text than a header"))), "goes on after its result"},
		{forEver("", "\x00"), "not a packed trace"},
		{forEver(started, "\x00"), "neither packed events nor a result"},
		{forEver(started, "\xff\xff\xff\x7f"), "longer than 4 MiB"},
		{forEver(started, oneEvent), "after event 1 does not go on from there"},
		{forEver(started, delimited(steps(&sudokuv1.Steps{PackedEvents: []byte{9}}))), "does not go on from there"},
		{forEver(started, delimited(trace[0])), `one "started" message`},
	} {
		if _, err := readAll(test.file); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

// FuzzPackedFile alters what a file unpacks to, since gzip would refuse most else.
func FuzzPackedFile(f *testing.F) {
	_, file := sample(f)
	unzipped, err := gzip.NewReader(bytes.NewReader(file))
	if err != nil {
		f.Fatal(err)
	}
	content, _ := io.ReadAll(unzipped)
	f.Add(string(content))
	f.Fuzz(func(t *testing.T, content string) {
		got, err := readAll(bytes.NewReader(zipped(content)))
		if err == nil && (got[0].GetStarted() == nil || got[len(got)-1].GetResult() == nil) {
			t.Errorf("took for a whole trace: %v", got)
		}
	})
}
