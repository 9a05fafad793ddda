package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// A move is written as r1c2=3, which fills a cell, or r1c2-3, which strikes a
// candidate. So the effects of one hint can be given back for the next.
var movePattern = regexp.MustCompile(`^[rR](\d+)[cC](\d+)([=-])(.+)$`)

func (p *phrase) moves(facts []*sudokuv1.Fact) *phrase {
	for i, fact := range facts {
		if i > 0 {
			p.say(" ")
		}
		sign := "="
		if fact.GetExcluded() {
			sign = "-"
		}
		p.cell(fact.GetCell()).say(sign).value(fact.GetValue())
	}
	return p
}

// readMoves returns the entries and pencil marks that some moves leave on a
// puzzle. Of two entries in one cell, the later counts.
func readMoves(text string, puzzle notation.Puzzle) (entries []*sudokuv1.Entry, marks []*sudokuv1.PencilMarks, err error) {
	shape := puzzle.Board.Shape
	filled, struck := make([]uint8, shape.Size()), make([]board.Values, shape.Size())
	for move := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		cell, value, strikes, err := readMove(move, puzzle)
		switch {
		case err != nil:
			return nil, nil, err
		case strikes:
			struck[cell] |= board.Only(value)
		default:
			filled[cell] = value
		}
	}
	for cell := range board.Cell(shape.Size()) {
		row, column := shape.Locate(cell)
		at := &sudokuv1.Cell{Row: uint32(row), Column: uint32(column)}
		if filled[cell] != 0 {
			entries = append(entries, &sudokuv1.Entry{Cell: at, Value: uint32(filled[cell])})
		}
		if struck[cell] == 0 || filled[cell] != 0 || puzzle.Board.Cells[cell] != 0 {
			continue
		}
		left := &sudokuv1.PencilMarks{Cell: at}
		for value := range (puzzle.Board.Candidates(cell) &^ struck[cell]).All() {
			left.Values = append(left.Values, uint32(value))
		}
		if len(left.GetValues()) == 0 {
			// The service would take that for a cell which the player has not marked.
			return nil, nil, fmt.Errorf("they strike every candidate of %s", shape.Name(cell))
		}
		marks = append(marks, left)
	}
	return entries, marks, nil
}

func readMove(move string, puzzle notation.Puzzle) (cell board.Cell, value uint8, strikes bool, err error) {
	parts := movePattern.FindStringSubmatch(move)
	if parts == nil {
		return 0, 0, false, fmt.Errorf("%q is no move: write r1c2=3 to fill a cell, or r1c2-3 to strike a candidate", move)
	}
	shape := puzzle.Board.Shape
	row, _ := strconv.Atoi(parts[1]) // Digits can only fail by being too many, and then give the largest int.
	column, _ := strconv.Atoi(parts[2])
	if min(row, column) < 1 || max(row, column) > shape.Side() {
		return 0, 0, false, fmt.Errorf("%s is off the board: rows and columns run from 1 to %d", move, shape.Side())
	}
	for value := range board.UpTo(shape.Side()).All() {
		if puzzle.Format([]uint8{value}) == parts[4] {
			return shape.Cell(row, column), value, parts[3] == "-", nil
		}
	}
	return 0, 0, false, fmt.Errorf("%s has a value that the puzzle does not use", move)
}
