package server

import (
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
	"github.com/sudokutrace/sudokutrace/solver"
)

// SolveStream sends each batch from inside the search. So flow control slows
// the search to its reader's speed, and a failed send ends it.
func (s *service) SolveStream(req *sudokuv1.SolveStreamRequest, stream sudokuv1.SudokuService_SolveStreamServer) error {
	ctx := stream.Context()
	job, err := s.readJob(ctx, req)
	if err != nil {
		return err
	}
	messages, err := convert.ReadStream(req, &job)
	if err != nil {
		return err
	}
	pacer, err := newPacer(req.GetEventsPerSecond())
	if err != nil {
		return err
	}
	call := admit.CallOf(ctx)
	if err := call.Reserve(jobBytes(req, &job)+messages.BatchBytes(pacer.batchSize()), job.Board.Shape.Size()); err != nil {
		return err
	}
	tracer := messages.Tracer(pacer.batchSize(), func(message *sudokuv1.SolveStreamResponse, events int) error {
		call.Pause() // The pacer may sleep.
		if err := pacer.wait(ctx, events); err != nil {
			return err
		}
		if err := stream.Send(message); err != nil {
			return err
		}
		s.metrics.countEvents(events)
		return nil
	})
	found, err := solver.Trace(ctx, job.Board, job.Options, tracer)
	if err != nil {
		return messages.Refuse(err)
	}
	s.record(ctx, solver.Answer{Result: found})
	result, err := job.Result(found)
	if err != nil {
		return err
	}
	return stream.Send(&sudokuv1.SolveStreamResponse{Kind: &sudokuv1.SolveStreamResponse_Result{Result: result}})
}
