package server

import (
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// listBytes is the room for solutions in a response. Default clients take 4 MiB.
const listBytes = 4<<20 - 64<<10

// longText is more than any plain board needs. Odd text is slow to read, so this
// much of it has to take turns at the cores, as a search does.
const longText = 16 << 10

// A request is a SolveRequest or a SolveStreamRequest.
type request interface {
	GetPuzzle() string
	GetGrid() *sudokuv1.Grid
	GetOptions() *sudokuv1.Options
}

// A job is a request for one puzzle, in the solver's terms.
type job struct {
	notation.Puzzle
	options solver.Options
	// asGrid is set if the puzzle came as a grid, and so must its solutions go.
	asGrid bool
	// maxListed is how many solutions the response has room for.
	maxListed int
}

// readJob checks a request, and has its search take turns by yield.
func (s *service) readJob(req request, yield func() error) (job, error) {
	options, hints, err := s.readOptions(req.GetOptions())
	if err == nil && len(req.GetPuzzle()) > longText {
		err = toStatus(s.fromScheduler(yield()))
	}
	if err != nil {
		return job{}, err
	}
	options.Yield = yield
	j := job{options: options, asGrid: req.GetGrid() != nil}
	switch {
	case j.asGrid && hints != notation.Hints{}:
		err = badOption("options.notation", "notation is for a puzzle given as text: a grid has its own box_height and box_width")
	case j.asGrid:
		j.Board, err = readGrid(req.GetGrid())
	case req.GetPuzzle() == "":
		err = malformed("puzzle", "no puzzle: set puzzle to its text, or grid to its cells")
	default:
		if j.Puzzle, err = notation.Parse(req.GetPuzzle(), hints); err != nil {
			err = malformed("puzzle", "%s", describe(err, ""))
		}
	}
	if err == nil && options.ListSolutions {
		// A cell takes at most a character of 4 bytes, a solution's frame 16.
		j.maxListed = min(s.config.MaxListed, listBytes/(4*len(j.Board.Cells)+16))
		// One more than fits shows that the list would be too long.
		j.options.MaxSolutions = min(options.MaxSolutions, uint64(j.maxListed)+1)
	}
	return j, err
}
