package server

import (
	"math"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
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

var strategies = map[sudokuv1.Strategy]solver.Strategy{
	sudokuv1.Strategy_STRATEGY_UNSPECIFIED:      solver.Auto,
	sudokuv1.Strategy_STRATEGY_BACKTRACKING:     solver.Backtracking,
	sudokuv1.Strategy_STRATEGY_FORWARD_CHECKING: solver.ForwardChecking,
	sudokuv1.Strategy_STRATEGY_NAKED_SINGLES:    solver.NakedSingles,
	sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES:   solver.HiddenSingles,
	sudokuv1.Strategy_STRATEGY_PREEMPTIVE_SETS:  solver.PreemptiveSets,
	sudokuv1.Strategy_STRATEGY_LEARNING:         solver.Learning,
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

func (s *service) readOptions(in *sudokuv1.Options) (options solver.Options, hints notation.Hints, err error) {
	strategy, known := strategies[in.GetStrategy()]
	if !known {
		return options, hints, badOption("options.strategy", "this server knows no strategy %d", in.GetStrategy())
	}
	options = solver.Options{
		Strategy:      strategy,
		MaxSolutions:  in.GetMaxSolutions(),
		ListSolutions: in.GetListSolutions(),
		Explain:       in.GetExplain(),
		MaxGuesses:    in.GetMaxGuesses(),
		TimeLimit:     s.config.MaxSearchTime,
	}
	switch limit := in.GetTimeLimit().AsDuration(); {
	case limit < 0:
		return options, hints, badOption("options.time_limit", "the time limit of %v is negative", limit)
	case limit > 0:
		options.TimeLimit = min(limit, options.TimeLimit)
	}
	for _, value := range in.GetValueOrder() {
		if value < 1 || value > board.MaxSide {
			return options, hints, badOption("options.value_order", "the value order has %d, but values run from 1 to at most %d", value, board.MaxSide)
		}
		if slices.Contains(options.ValueOrder, uint8(value)) {
			return options, hints, badOption("options.value_order", "the value order has %d twice", value)
		}
		options.ValueOrder = append(options.ValueOrder, uint8(value))
	}
	if given := in.GetNotation(); given != nil {
		hints = notation.Hints{Shape: readShape(given), Symbols: given.GetSymbols()}
		if err := hints.Validate(); err != nil {
			return options, hints, badOption("options.notation", "%v", err)
		}
	}
	return options, hints, nil
}

func (s *service) readBatchOptions(in *sudokuv1.Options) (options solver.Options, hints notation.Hints, err error) {
	switch {
	case in.GetListSolutions():
		return options, hints, badOption("options.list_solutions", "a batch item holds one solution: call Solve to list more")
	case in.GetExplain():
		return options, hints, badOption("options.explain", "a batch item holds no conflict: call Solve to have a puzzle explained")
	}
	return s.readOptions(in)
}

func readShape(in interface {
	GetBoxHeight() uint32
	GetBoxWidth() uint32
}) board.Shape {
	return board.Shape{BoxHeight: int(in.GetBoxHeight()), BoxWidth: int(in.GetBoxWidth())}
}

// readGrid checks what must hold for a grid to fit a Board. The solver checks
// the rest.
func readGrid(grid *sudokuv1.Grid) (board.Board, error) {
	b := board.Board{Shape: readShape(grid), Cells: make([]uint8, len(grid.GetCells()))}
	if len(b.Cells) == 0 {
		return b, malformed("grid.cells", "the grid has no cells: list them row by row, with 0 for a blank")
	}
	if b.Shape == (board.Shape{}) {
		side := int(math.Round(math.Sqrt(float64(len(b.Cells)))))
		b.Shape = board.Squarest(min(side, board.MaxSide))
	}
	if err := b.Shape.Validate(); err != nil {
		return b, malformed("grid", "%v", err)
	}
	if len(b.Cells) != b.Shape.Size() {
		return b, malformed("grid.cells", "%d cells, expected %d", len(b.Cells), b.Shape.Size())
	}
	side := b.Shape.Side()
	for i, value := range grid.GetCells() {
		if value > uint32(side) {
			return b, malformed("grid.cells", "%s holds %d, but values run from 1 to %d", b.Shape.Name(board.Cell(i)), value, side)
		}
		b.Cells[i] = uint8(value)
	}
	var err error
	if len(grid.GetPencilMarks()) > 0 {
		b.Marks, err = readMarks(grid.GetPencilMarks(), b)
	}
	return b, err
}

func readMarks(entries []*sudokuv1.PencilMarks, b board.Board) ([]board.Values, error) {
	const field = "grid.pencil_marks"
	side := uint32(b.Shape.Side())
	marks, listed := make([]board.Values, len(b.Cells)), make([]bool, len(b.Cells))
	for _, entry := range entries {
		row, column := entry.GetCell().GetRow(), entry.GetCell().GetColumn()
		if min(row, column) < 1 || max(row, column) > side {
			return nil, malformed(field, "pencil marks for r%dc%d, but rows and columns run from 1 to %d", row, column, side)
		}
		cell := b.Shape.Cell(int(row), int(column))
		if b.Cells[cell] != 0 {
			return nil, malformed(field, "pencil marks for r%dc%d, which is not blank", row, column)
		}
		if listed[cell] {
			return nil, malformed(field, "pencil marks for r%dc%d are listed twice", row, column)
		}
		listed[cell] = true
		for _, value := range entry.GetValues() {
			if value < 1 || value > side {
				return nil, malformed(field, "r%dc%d has the pencil mark %d, but values run from 1 to %d", row, column, value, side)
			}
			marks[cell] |= board.Only(uint8(value))
		}
	}
	for cell := range marks {
		if !listed[cell] {
			marks[cell] = board.UpTo(int(side))
		}
	}
	return marks, nil
}
