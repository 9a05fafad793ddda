package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
	"github.com/sudokutrace/sudokutrace/solver/generate"
)

func (s *service) Generate(req *sudokuv1.GenerateRequest, stream sudokuv1.SudokuService_GenerateServer) error {
	ctx := stream.Context()
	call := admit.CallOf(ctx)
	if err := call.BeforeText(convert.BytesToParse(req)); err != nil {
		return err
	}
	series, err := convert.ReadSeries(req, s.limits())
	if err != nil {
		return err
	}
	if err := call.Reserve(seriesBytes(series), series.Shape.Size()); err != nil {
		return err
	}
	if err := stream.Send(series.Started()); err != nil {
		return err
	}
	series.Yield = call.Yield
	summary, err := generate.Puzzles(ctx, series.Request, func(puzzles []generate.Puzzle) error { return series.Send(puzzles, stream.Send) })
	if err != nil {
		return series.Refuse(err)
	}
	return stream.Send(series.Summary(summary))
}

func (s *service) Minimize(ctx context.Context, req *sudokuv1.MinimizeRequest) (*sudokuv1.MinimizeResponse, error) {
	job, err := s.readJob(ctx, convert.AsSolve(req, req.GetOptions()))
	if err != nil {
		return nil, err
	}
	options, err := job.MinimizeOptions(req.GetOptions())
	if err != nil {
		return nil, err
	}
	minimized, err := generate.Minimize(ctx, job.Board, options)
	if err != nil {
		return nil, job.Refuse(err)
	}
	return job.MinimizeResponse(minimized, req.GetOptions()), nil
}
