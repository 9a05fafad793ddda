package packed

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/prototext"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testproto"
)

func pack(t testing.TB, side int, events []*sudokuv1.Event) []byte {
	t.Helper()
	var c Encoder
	c.Begin(side)
	for _, e := range events {
		if err := c.Append(e); err != nil {
			t.Fatal(err)
		}
	}
	return c.Block()
}

func same(a, b []*sudokuv1.Event) bool {
	return slices.EqualFunc(a, b, func(a, b *sudokuv1.Event) bool { return proto.Equal(a, b) })
}

func fromHex(t testing.TB, text string) []byte {
	t.Helper()
	block, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return block
}

func randomEvents(seed uint64) []*sudokuv1.Event {
	r := testboard.Rand(seed)
	events := make([]*sudokuv1.Event, r.IntN(40))
	for i := range events {
		events[i] = testproto.Fill(r, new(sudokuv1.Event))
		// A strike of the value just placed has a short form, which chance would seldom meet.
		if p, a := events[i].GetPropagation(), events[max(i-1, 0)].GetAssignment(); p != nil && a.GetCell() != nil {
			p.Values, p.Sources = []uint32{a.GetValue()}, []*sudokuv1.Cell{a.GetCell()}
		}
	}
	return events
}

// If this fails after a field was added, let the encoder embed events that have it.
func TestEveryFieldOfAnyEventSurvives(t *testing.T) {
	reusing, keeping := Decoder{Reuse: true}, Decoder{}
	var earlier, keptEarlier []*sudokuv1.Event
	for seed := range uint64(500) {
		want := randomEvents(seed)
		block := pack(t, []int{1, 9, 9, 64}[seed%4], want)
		reused, errReused := reusing.Decode(block)
		kept, errKept := keeping.Decode(block)
		if errReused != nil || errKept != nil || !same(reused, want) || !same(kept, want) {
			t.Fatalf("seed %d: %v, %v\ngot  %v\nwant %v", seed, errReused, errKept, reused, want)
		}
		if !same(keptEarlier, earlier) {
			t.Fatalf("seed %d changed the events of the block before", seed)
		}
		earlier, keptEarlier = want, kept
	}
}

// Saved files hold these bytes, so they must keep their meaning.
func TestTheBytesOfEachRecord(t *testing.T) {
	const guess = `events {sequence: 5 depth: 1 assignment {cell {row: 1 column: 3} value: 3 cause: CAUSE_GUESS alternatives: 4}}`
	for text, events := range map[string]string{
		"09 10 04 85 02 03 01 04 04 02 03": guess + `events {sequence: 6 backtrack {cell {row: 1 column: 3} value: 3}}`,
		"09 10 04 85 02 03 01 04 86 01 09": guess + `events {sequence: 6 depth: 1 propagation {
			cells {row: 2 column: 1} values: 3 rule: RULE_PEER sources {row: 1 column: 3}}}`,
		"19 14 07 2d f0 04 19 ca 01": `events {sequence: 1 depth: 7 assignment {
			cell {row: 25 column: 25} value: 25 cause: CAUSE_HIDDEN_SINGLE unit {kind: UNIT_KIND_COLUMN number: 25}}}`,
		"04 52 01 00 01 02 01 05 07": `events {sequence: 1 propagation {
			cells {row: 1 column: 1} values: 2 rule: RULE_NOGOOD sources {row: 2 column: 2} nogood: 7}}`,
		"04 ab 00 02 0b": `events {sequence: 1 contradiction {failure: FAILURE_NO_PLACE value: 2 unit {kind: UNIT_KIND_BOX number: 1}}}`,
		"04 08 02 0c 03 01 01 05": `events {sequence: 1 solution {number: 2}}
			events {sequence: 2 nogood {number: 3 facts {cell {row: 1 column: 2} value: 2 excluded: true}}}`,
		"04 00 06 08 01 4a 02 08 09": `events {sequence: 1 restart {number: 9}}`,
	} {
		var want sudokuv1.Steps
		if err := prototext.Unmarshal([]byte(events), &want); err != nil {
			t.Fatal(err)
		}
		block := fromHex(t, text)
		if got, err := new(Decoder).Decode(block); err != nil || !same(got, want.GetEvents()) {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
		if got := pack(t, int(block[0]), want.GetEvents()); !bytes.Equal(got, block) {
			t.Errorf("packed as % x, want %s", got, text)
		}
	}
}

func TestMalformedBlocks(t *testing.T) {
	for text, want := range map[string]string{
		"":                        "cut short",
		"00":                      "no board has the side 0",
		"41":                      "no board has the side 65",
		"09 18":                   "no record has the tag 24",
		"09 04 51 01":             "cell 81 is not on the board",
		"09 04 00":                "cut short",
		"09 04 00 80 80 80 80 10": "too large",
		"09 86 01 00":             "none came before it",
		"09 06 ff ff ff ff 0f":    "runs past their end",
		"09 00 01 ff":             "not protobuf",
		"09" + strings.Repeat("08 01", MaxEvents+1): "more than 16384",
		"09" + strings.Repeat("10 00", MaxBytes/2):  "more than 1048576 bytes",
	} {
		if _, err := new(Decoder).Decode(fromHex(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %v, want %s", text, err, want)
		}
	}
}

func TestReuseAllocatesNothing(t *testing.T) {
	block := fromHex(t, "09"+strings.Repeat("85 02 03 01 04  86 02 09 0a  ab 00 02 0b  0c 03 01 01 05  08 02  04 02 03", 500))
	d := Decoder{Reuse: true}
	decode := func() {
		if events, err := d.Decode(block); err != nil || len(events) != 3000 {
			t.Fatal(len(events), err)
		}
	}
	decode()
	if allocations := testing.AllocsPerRun(5, decode); allocations > 0 {
		t.Errorf("%v allocations for a block", allocations)
	}
}

func FuzzDecode(f *testing.F) {
	for seed := range uint64(8) {
		f.Add(pack(f, 9, randomEvents(seed)))
	}
	f.Fuzz(func(t *testing.T, block []byte) {
		events, err := new(Decoder).Decode(block)
		if err != nil {
			return
		}
		again, err := new(Decoder).Decode(pack(t, 9, events))
		if err != nil || !slices.EqualFunc(again, events, sameKnownFields) {
			t.Errorf("%v: packed again, %v became %v", err, events, again)
		}
	})
}

func sameKnownFields(a, b *sudokuv1.Event) bool {
	text := prototext.MarshalOptions{}
	textA, errA := text.Marshal(a)
	textB, errB := text.Marshal(b)
	return errA == nil && errB == nil && bytes.Equal(textA, textB)
}
