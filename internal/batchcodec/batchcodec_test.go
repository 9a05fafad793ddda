package batchcodec

import (
	"slices"
	"testing"

	"google.golang.org/grpc/mem"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testproto"
)

// usual returns a request and a response for n classic puzzles.
func usual(n int) []proto.Message {
	item := &sudokuv1.BatchItem{
		Outcome: sudokuv1.Outcome_OUTCOME_SOLVED, Solution: testboard.HardSolution,
		Uniqueness: sudokuv1.Uniqueness_UNIQUENESS_MULTIPLE, SolutionCount: 300, Exhausted: true,
	}
	return []proto.Message{
		&sudokuv1.SolveBatchRequest{Puzzles: slices.Repeat([]string{testboard.Hard}, n), Options: &sudokuv1.Options{MaxSolutions: 2}},
		&sudokuv1.SolveBatchResponse{Items: slices.Repeat([]*sudokuv1.BatchItem{item}, n)},
	}
}

func encode(t *testing.T, m proto.Message) []byte {
	t.Helper()
	data, err := proto.Marshal(m)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func checkAgainstLibrary(t *testing.T, data []byte, kind proto.Message) {
	t.Helper()
	got, want := proto.Clone(kind), proto.Clone(kind)
	buffer := slices.Clone(data)
	err, wantErr := New().Unmarshal(mem.BufferSlice{mem.SliceBuffer(buffer)}, got), proto.Unmarshal(data, want)
	clear(buffer) // gRPC uses its buffers again.
	if (err == nil) != (wantErr == nil) || err == nil && !proto.Equal(got, want) {
		t.Fatalf("%x: got %v, %v; want %v, %v", data, got, err, want, wantErr)
	}
}

func TestReadsWhatTheLibraryReads(t *testing.T) {
	r := testboard.Rand(1)
	for _, message := range usual(2) {
		for range 50 {
			checkAgainstLibrary(t, encode(t, testproto.Fill(r, proto.Clone(message))), message)
		}
		data := encode(t, message)
		checkAgainstLibrary(t, slices.Concat(data, data), message)
		for i := range data {
			checkAgainstLibrary(t, data[:i], message)
			for range 40 {
				spoilt := slices.Clone(data)
				spoilt[i] = byte(r.Uint32())
				checkAgainstLibrary(t, spoilt, message)
			}
		}
	}
}

func TestUsualMessagesTakeTheShortCut(t *testing.T) {
	const puzzles = 1000
	for _, message := range usual(puzzles) {
		data := mem.BufferSlice{mem.SliceBuffer(encode(t, message))}
		allocations := testing.AllocsPerRun(1, func() {
			if err := New().Unmarshal(data, message); err != nil {
				t.Fatal(err)
			}
		})
		if allocations >= puzzles {
			t.Errorf("%T: %v allocations for %d puzzles", message, allocations, puzzles)
		}
	}
}
