package model

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const (
	// A pill is read as a number in this base.
	pillBase = 10
	// Of up to this many equal pieces, each is set against every other. Of more, each
	// is set against the shortest.
	maxPairedPieces = 5
)

// A piece is cells with their weights.
type piece []trace.Term

func plainPiece(cells ...board.Cell) piece {
	p := make(piece, len(cells))
	for i, cell := range cells {
		p[i] = trace.Term{Cell: cell, Weight: 1}
	}
	return p
}

// addTotal adds the equation of a rule that states the sum of its cells.
func (l *lowering) addTotal(r board.Rule) {
	if r.Kind == board.Cage && r.Number == 0 {
		return
	}
	terms := plainPiece(r.Cells...)
	for i, weight := range r.Numbers {
		terms[i].Weight = weight
	}
	l.addEquation(terms, r.Number, trace.Addend{Factor: 1, Rule: l.number})
}

func (l *lowering) addEquation(terms []trace.Term, total int, addends ...trace.Addend) {
	l.equations = append(l.equations, numbered{&trace.Equation{Terms: terms, Total: total, Addends: addends}, l.number})
}

func (l *lowering) addEqualPieces(pieces []piece) {
	equate := func(i, j int) {
		terms := slices.Clone(pieces[j])
		for _, term := range pieces[i] {
			terms = append(terms, trace.Term{Cell: term.Cell, Weight: -term.Weight})
		}
		l.addEquation(terms, 0,
			trace.Addend{Factor: 1, Rule: l.number, Piece: j + 1}, trace.Addend{Factor: -1, Rule: l.number, Piece: i + 1})
	}
	shortest := 0
	for i, p := range pieces {
		if len(p) < len(pieces[shortest]) {
			shortest = i
		}
	}
	for j := range pieces {
		if len(pieces) <= maxPairedPieces {
			for i := range j {
				equate(i, j)
			}
		} else if j != shortest {
			equate(shortest, j)
		}
	}
}

// piecesOf returns the pieces that a rule says are worth the same.
func (l *lowering) piecesOf(r board.Rule) (pieces []piece) {
	cells, last := r.Cells, len(r.Cells)-1
	switch r.Kind { //nolint:exhaustive // the other kinds have no pieces
	case board.Arrow:
		pill := plainPiece(cells[:r.NumberOrDefault(l.side)]...)
		for i := len(pill) - 2; i >= 0; i-- {
			pill[i].Weight = pillBase * pill[i+1].Weight
		}
		return []piece{pill, plainPiece(cells[len(pill):]...)}
	case board.DoubleArrow:
		return []piece{plainPiece(cells[0], cells[last]), plainPiece(cells[1:last]...)}
	case board.Zipper:
		for i := range len(cells) / 2 {
			pieces = append(pieces, plainPiece(cells[i], cells[last-i]))
		}
		if len(cells)%2 == 1 {
			pieces = append(pieces, plainPiece(cells[last/2]))
		}
	case board.RegionSum:
		start := 0
		for i, cell := range cells {
			if i == last || l.regionOf[cells[i+1]] != l.regionOf[cell] {
				pieces, start = append(pieces, plainPiece(cells[start:i+1]...)), i+1
			}
		}
	case board.EqualSums:
		for _, length := range r.Numbers {
			pieces, cells = append(pieces, plainPiece(cells[:length]...)), cells[length:]
		}
	}
	return pieces
}
