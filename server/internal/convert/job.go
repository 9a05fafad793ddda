package convert

import (
	"time"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
)

const (
	// responseBytes is the room for solutions in a response. Default clients take
	// 4 MiB, of which some is left for the other fields.
	responseBytes = 4<<20 - 64<<10
	// A listed solution takes at most one UTF-8 character for each cell, and its framing.
	cellBytes, solutionFrameBytes = 4, 16
)

// Limits are the most that a request may ask for.
type Limits struct {
	// SearchTime is the longest time limit, and that of a request which sets none.
	SearchTime time.Duration
	// Listed is the most solutions in a response, and Batch the most puzzles in a batch.
	Listed, Batch int
}

// A Request is a SolveRequest or a SolveStreamRequest.
type Request interface {
	Input
	GetOptions() *sudokuv1.Options
}

// A Job is a request to solve one puzzle, in the solver's terms.
type Job struct {
	Puzzle
	Options solver.Options
	// maxListed is how many solutions the response has room for.
	maxListed int
}

// ReadJob checks a request's options, and reads its puzzle.
func ReadJob(req Request, limits Limits) (Job, error) {
	options, hints, err := readOptions(req.GetOptions(), limits)
	if err != nil {
		return Job{}, err
	}
	puzzle, err := ReadPuzzle(req, hints)
	if err != nil {
		return Job{}, err
	}
	options.Symbols = puzzle.Symbols
	job := Job{Puzzle: puzzle, Options: options}
	if options.ListSolutions {
		job.maxListed = min(limits.Listed, responseBytes/(cellBytes*len(puzzle.Board.Cells)+solutionFrameBytes))
		// Finding one more than fits shows that the list would be too long.
		job.Options.MaxSolutions = min(options.MaxSolutions, uint64(job.maxListed)+1)
	}
	return job, nil
}

// Listed returns how many solutions the job may have to keep.
func (j *Job) Listed() int {
	if !j.Options.ListSolutions {
		return 1
	}
	return int(j.Options.MaxSolutions)
}
