package convert

import (
	"errors"
	"fmt"
	"slices"

	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

// Game tells the puzzle from the player's writing, which may be in its text, in
// fields of the request, or in both. For a cell that is in both, the fields count.
func (p *Puzzle) Game(req *sudokuv1.HintRequest) (human.Game, error) {
	game := p.savedGame()
	entries := newCellReader(p.Board.Shape, "entries")
	for _, entry := range req.GetEntries() {
		cell, value, err := entries.read(entry.GetCell(), entry.GetValue())
		if err != nil {
			return game, err
		}
		game.Entries[cell] = value.Min()
	}
	marks := newCellReader(p.Board.Shape, "pencil_marks")
	for _, m := range req.GetPencilMarks() {
		cell, values, err := marks.read(m.GetCell(), m.GetValues()...)
		if err != nil {
			return game, err
		}
		game.Marks[cell] = values
	}
	return game, nil
}

// savedGame takes the player's entries and pencil marks out of a puzzle's text.
func (p *Puzzle) savedGame() human.Game {
	size := len(p.Board.Cells)
	game := human.Game{Puzzle: p.Board, Entries: make([]uint8, size), Marks: make([]board.Values, size)}
	game.Puzzle.Cells = slices.Clone(p.Board.Cells)
	for _, cell := range p.Placed {
		game.Entries[cell], game.Puzzle.Cells[cell] = p.Board.Cells[cell], 0
		if p.Board.Marks != nil {
			p.Board.Marks[cell] = board.UpTo(p.Board.Shape.Side())
		}
	}
	// Without a given, the marks are all that makes it a puzzle.
	hasGiven := slices.Max(game.Puzzle.Cells) > 0
	if !p.AsGrid && hasGiven {
		copy(game.Marks, p.Board.Marks)
		game.Puzzle.Marks = nil
	}
	return game
}

// A cellReader checks a field that lists cells with values.
type cellReader struct {
	shape  board.Shape
	field  string
	listed []bool
}

func newCellReader(shape board.Shape, field string) cellReader {
	return cellReader{shape, field, make([]bool, shape.Size())}
}

func (r cellReader) read(at *sudokuv1.Cell, numbers ...uint32) (cell board.Cell, values board.Values, err error) {
	side, row, column := uint32(r.shape.Side()), at.GetRow(), at.GetColumn()
	refuse := func(fault string) error {
		return refusal.Malformed(r.field, "%s has r%dc%d%s", r.field, row, column, fault)
	}
	if min(row, column) < 1 || max(row, column) > side {
		return 0, 0, refuse(fmt.Sprintf(", but rows and columns run from 1 to %d", side))
	}
	cell = r.shape.Cell(int(row), int(column))
	if r.listed[cell] {
		return 0, 0, refuse(" twice")
	}
	r.listed[cell] = true
	for _, n := range numbers {
		if n < 1 || n > side {
			return 0, 0, refuse(fmt.Sprintf(" with the value %d, but values run from 1 to %d", n, side))
		}
		values |= board.Only(uint8(n))
	}
	return cell, values, nil
}

// RefuseHint is [Puzzle.Refuse] for the errors of a hint.
func (p *Puzzle) RefuseHint(err error) error {
	fault, ok := errors.AsType[*human.InputError](err)
	switch {
	case !ok:
		return p.Refuse(err)
	case fault.Field == "Technique":
		return refusal.BadOption("options.technique", "%v", fault)
	}
	// The pencil marks were checked in full as they were read.
	return refusal.Malformed("entries", "%v", fault)
}

// HintResponse turns advice into what the caller gets, with as many steps as fit.
func (p *Puzzle) HintResponse(advice human.Advice) *sudokuv1.HintResponse {
	c := &encoder{shape: p.Board.Shape}
	response := &sudokuv1.HintResponse{
		Verdict: verdicts[advice.Verdict], Mistakes: messagesOf(advice.Mistakes, c.mistake),
		Solved: advice.Solved, Incomplete: advice.Incomplete, Unapplied: p.Unapplied,
	}
	size := proto.Size(response)
	for _, step := range advice.Steps {
		m := &sudokuv1.HintStep{Where: step.Where, Region: messagesOf(step.Region, c.unit), What: step.What, Deduction: c.deduction(&step.Deduction)}
		size += proto.Size(m)
		if size > responseBytes {
			response.Incomplete = true
			break
		}
		response.Steps = append(response.Steps, m)
	}
	return response
}

func (c *encoder) mistake(m human.Mistake) *sudokuv1.Mistake {
	kind := sudokuv1.MistakeKind_MISTAKE_KIND_WRONG_ENTRY
	if m.Excluded {
		kind = sudokuv1.MistakeKind_MISTAKE_KIND_STRUCK_CANDIDATE
	}
	return &sudokuv1.Mistake{Kind: kind, Cell: c.cell(m.Cell), Value: uint32(m.Value), Sentence: m.Sentence}
}
