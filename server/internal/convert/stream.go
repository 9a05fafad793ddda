package convert

import (
	"cmp"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

var details = map[sudokuv1.Detail]trace.Detail{
	sudokuv1.Detail_DETAIL_GUESSES:     trace.Guesses,
	sudokuv1.Detail_DETAIL_ASSIGNMENTS: trace.Assignments,
	sudokuv1.Detail_DETAIL_FULL:        trace.Full,
}

// A Stream makes the messages of one trace.
type Stream struct {
	// Detail is how much of the search the request asks to see.
	Detail trace.Detail

	job     *Job
	level   sudokuv1.Detail
	encoder encoder
}

// ReadStream checks what a request says about the form of its trace.
func ReadStream(req *sudokuv1.SolveStreamRequest, job *Job) (*Stream, error) {
	level := cmp.Or(req.GetDetail(), sudokuv1.Detail_DETAIL_FULL)
	detail, known := details[level]
	if !known {
		return nil, refusal.BadOption("detail", "this server knows no detail level %d", level)
	}
	return &Stream{Detail: detail, job: job, level: level, encoder: encoder{shape: job.Board.Shape}}, nil
}

// Started returns the first message of the trace.
func (s *Stream) Started(strategy solver.Strategy) *sudokuv1.SolveStreamResponse {
	return &sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Started{Started: &sudokuv1.Started{
		Grid:     GridMessage(s.job.Board),
		Strategy: strategyMessage(strategy),
		Detail:   s.level,
		Symbols:  s.job.Symbols,
		Revision: solver.Revision,
	}}}
}

// Steps returns the message for a batch of events.
func (s *Stream) Steps(events []trace.Event, stats trace.Stats) *sudokuv1.SolveStreamResponse {
	steps := &sudokuv1.Steps{Events: s.encoder.events(events), Stats: StatsMessage(stats)}
	return &sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Steps{Steps: steps}}
}
