package server

import (
	"cmp"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

var details = map[sudokuv1.Detail]trace.Detail{
	sudokuv1.Detail_DETAIL_GUESSES:     trace.Guesses,
	sudokuv1.Detail_DETAIL_ASSIGNMENTS: trace.Assignments,
	sudokuv1.Detail_DETAIL_FULL:        trace.Full,
}

// SolveStream sends each batch from inside the search. So flow control slows
// the search to its reader's speed, and a failed send ends it. While it waits,
// it holds no slot.
func (s *service) SolveStream(req *sudokuv1.SolveStreamRequest, stream sudokuv1.SudokuService_SolveStreamServer) error {
	ctx := stream.Context()
	turns := s.scheduler.Stream(ctx)
	defer turns.Pause()
	job, err := s.readJob(req, turns.Yield)
	if err != nil {
		return err
	}
	level := cmp.Or(req.GetDetail(), sudokuv1.Detail_DETAIL_FULL)
	detail, known := details[level]
	if !known {
		return badOption("detail", "this server knows no detail level %d", level)
	}
	pacer, err := newPacer(req.GetEventsPerSecond())
	if err != nil {
		return err
	}
	release, err := s.streams.takeFor(len(job.Board.Cells))
	if err != nil {
		return err
	}
	defer release()
	encoder := encoder{shape: job.Board.Shape}
	found, err := solver.Trace(ctx, job.Board, job.options, solver.Tracer{
		Detail:    detail,
		After:     req.GetAfterSequence(),
		MaxEvents: req.GetMaxEvents(),
		BatchSize: pacer.batchSize(),
		Start: func(strategy solver.Strategy) error {
			return stream.Send(&sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Started{Started: &sudokuv1.Started{
				Grid:     gridMessage(job.Board),
				Strategy: strategyMessage(strategy),
				Detail:   level,
				Symbols:  job.Symbols,
				Revision: solver.Revision,
			}}})
		},
		Steps: func(events []trace.Event, stats trace.Stats) error {
			steps := &sudokuv1.Steps{Events: encoder.events(events), Stats: statsMessage(stats)}
			turns.Pause()
			if err := pacer.wait(ctx, len(events)); err != nil {
				return err
			}
			if err := stream.Send(&sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Steps{Steps: steps}}); err != nil {
				return err
			}
			s.metrics.countEvents(len(events))
			return turns.Resume()
		},
	})
	turns.Pause()
	s.record(ctx, solver.Answer{Result: found, Err: err})
	result, err := job.answer(found, s.fromScheduler(err))
	if err != nil {
		return err
	}
	return stream.Send(&sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Result{Result: result}})
}
