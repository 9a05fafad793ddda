package jsonline

import (
	"bytes"
	"encoding/json"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testproto"
)

func TestLinesAreThoseOfProtojson(t *testing.T) {
	var encoder Encoder
	r := testboard.Rand(1)
	for range 1000 {
		for _, message := range []proto.Message{new(sudokuv1.SolveStreamResponse), new(sudokuv1.SolveBatchResponse), new(sudokuv1.SolveStreamRequest)} {
			testproto.Fill(r, message)
			message.ProtoReflect().SetUnknown([]byte{0xf8, 0x07, 0x01})
			loose, err := protojson.Marshal(message)
			var want bytes.Buffer
			if err != nil || json.Compact(&want, loose) != nil {
				t.Fatal(err)
			}
			if got, err := encoder.Line(message); err != nil || string(got) != want.String()+"\n" {
				t.Fatalf("%v\ngot  %swant %s", err, got, &want)
			}
		}
	}
}
