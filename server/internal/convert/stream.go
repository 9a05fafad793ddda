package convert

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const (
	// These are the most events in one message. Packed ones are so cheap that the
	// cost of a message would outweigh theirs in a batch of the readable size.
	readableBatchSize = 256
	packedBatchSize   = 2048
	// Events are converted and packed so many at a time, so that their messages
	// never leave the processor's cache.
	packingRun = 64
	// fullBatchBytes is the memory of a full batch in either form: its events, their
	// messages, and what those are encoded to.
	fullBatchBytes = 640 << 10
)

// badResumeToken tells a client that the same request may succeed without its token.
const badResumeToken refusal.Reason = "BAD_RESUME_TOKEN"

// A Stream makes the messages of one trace.
type Stream struct {
	request *sudokuv1.SolveStreamRequest
	job     *Job
	detail  trace.Detail
	encoder encoder
	packer  packed.Encoder
	// token goes with the next batch.
	token []byte
}

// ReadStream checks what a request says about the form of its trace.
func ReadStream(req *sudokuv1.SolveStreamRequest, job *Job) (*Stream, error) {
	s := &Stream{request: req, job: job, encoder: encoder{shape: job.Board.Shape}}
	switch req.GetDetail() {
	case sudokuv1.Detail_DETAIL_GUESSES:
		s.detail = trace.Guesses
	case sudokuv1.Detail_DETAIL_ASSIGNMENTS:
		s.detail = trace.Assignments
	case sudokuv1.Detail_DETAIL_FULL, sudokuv1.Detail_DETAIL_UNSPECIFIED:
		s.detail = trace.Full
	default:
		return nil, refusal.BadOption("detail", "this server knows no detail level %d", req.GetDetail())
	}
	return s, nil
}

func (s *Stream) fullBatch() int {
	if s.request.GetPacked() {
		return packedBatchSize
	}
	return readableBatchSize
}

// BatchBytes returns the memory that batches of at most maxBatch events take.
func (s *Stream) BatchBytes(maxBatch int) int64 {
	return fullBatchBytes * int64(min(maxBatch, s.fullBatch())) / int64(s.fullBatch())
}

// Tracer returns a tracer that gives send each message but the result, with the
// number of its events. No message has more events than maxBatch. Its memory is
// reused once send has returned.
func (s *Stream) Tracer(maxBatch int, send func(message *sudokuv1.SolveStreamResponse, events int) error) solver.Tracer {
	tracer := solver.Tracer{
		Detail:    s.detail,
		After:     s.request.GetAfterSequence(),
		Resume:    s.request.GetResumeToken(),
		MaxEvents: s.request.GetMaxEvents(),
		BatchSize: min(maxBatch, s.fullBatch()),
		Start:     func(strategy solver.Strategy) error { return send(s.started(strategy), 0) },
		Steps: func(events []trace.Event, stats trace.Stats) error {
			steps := &sudokuv1.Steps{Stats: StatsMessage(stats), ResumeToken: s.token}
			if err := s.fill(steps, events); err != nil {
				return err
			}
			return send(&sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Steps{Steps: steps}}, len(events))
		},
	}
	if s.request.GetResumable() {
		tracer.Checkpoint = func(token []byte) { s.token = bytes.Clone(token) }
	}
	return tracer
}

// Refuse is [Puzzle.Refuse] for a search that may have had a resume token.
func (s *Stream) Refuse(err error) error {
	if fault, ok := errors.AsType[*solver.OptionError](err); ok && fault.Field == "Resume" {
		return refusal.Invalid("resume_token", badResumeToken, fault.Error(), nil)
	}
	return s.job.Refuse(err)
}

func (s *Stream) started(strategy solver.Strategy) *sudokuv1.SolveStreamResponse {
	started := &sudokuv1.Started{
		Strategy: strategyMessage(strategy),
		Detail:   cmp.Or(s.request.GetDetail(), sudokuv1.Detail_DETAIL_FULL),
		Symbols:  s.job.Symbols,
		Revision: solver.Revision,
	}
	if len(s.job.Board.Rules) > 0 {
		started.Variant = variantMessage(s.job.Board)
	} else {
		started.Grid = GridMessage(s.job.Board)
	}
	return &sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Started{Started: started}}
}

// fill puts events into a message, in the form that the request asked for.
func (s *Stream) fill(steps *sudokuv1.Steps, events []trace.Event) error {
	if !s.request.GetPacked() || len(events) == 0 {
		s.encoder.arena.Reuse()
		steps.Events = make([]*sudokuv1.Event, len(events))
		for i := range events {
			steps.Events[i] = s.encoder.event(&events[i])
		}
		return nil
	}
	s.packer.Begin(s.job.Board.Shape.Side())
	for run := range slices.Chunk(events, packingRun) {
		s.encoder.arena.Reuse()
		for i := range run {
			if err := s.packer.Append(s.encoder.event(&run[i])); err != nil {
				return err
			}
		}
	}
	steps.PackedEvents = s.packer.Block()
	return nil
}
