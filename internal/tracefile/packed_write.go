package tracefile

import (
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"google.golang.org/protobuf/encoding/protodelim"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
	"github.com/sudokutrace/sudokutrace/internal/variant"
)

// gzipLevel is the highest that keeps up with a search.
const gzipLevel = 6

// A PackedWriter saves a trace as a packed file. The file is whole once the
// result has been written, and until then no reader takes it for whole.
type PackedWriter struct {
	zipped  *gzip.Writer
	encoder packed.Encoder
	side    int
}

// NewPackedWriter returns a writer of one trace to w.
func NewPackedWriter(w io.Writer) *PackedWriter {
	zipped, _ := gzip.NewWriterLevel(w, gzipLevel) // Only an unknown level is an error.
	return &PackedWriter{zipped: zipped}
}

// Write saves the next message of the trace, whose events are readable ones.
func (w *PackedWriter) Write(message *sudokuv1.SolveStreamResponse) error {
	if grid := variant.GridOf(message.GetStarted()); grid != nil {
		w.side = int(grid.GetBoxHeight() * grid.GetBoxWidth())
		if _, err := fmt.Fprintf(w.zipped, "%s%d\n", signature, version); err != nil {
			return err
		}
	}
	if steps := message.GetSteps(); steps != nil {
		return w.writeSteps(steps.GetEvents(), steps.GetStats())
	}
	if err := w.writeMessage(message); err != nil || message.GetResult() == nil {
		return err
	}
	return w.zipped.Close()
}

// writeSteps makes one message of the events, or several if one would be too
// large. The totals go with the last.
func (w *PackedWriter) writeSteps(events []*sudokuv1.Event, stats *sudokuv1.Stats) error {
	if len(events) == 0 {
		return nil
	}
	w.encoder.Begin(w.side)
	for _, e := range events {
		if err := w.encoder.Append(e); err != nil {
			return err
		}
	}
	block, half := w.encoder.Block(), len(events)/2
	switch {
	case len(events) <= packed.MaxEvents && len(block) <= packed.MaxBytes:
		steps := &sudokuv1.Steps{PackedEvents: block, Stats: stats}
		return w.writeMessage(&sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Steps{Steps: steps}})
	case half == 0:
		return fmt.Errorf("event %d is too large to pack", events[0].GetSequence())
	}
	if err := w.writeSteps(events[:half], nil); err != nil {
		return err
	}
	return w.writeSteps(events[half:], stats)
}

func (w *PackedWriter) writeMessage(message *sudokuv1.SolveStreamResponse) error {
	if proto.Size(message) > maxPackedMessage {
		return errors.New("a message is too large for a packed file")
	}
	_, err := protodelim.MarshalTo(w.zipped, message)
	return err
}
