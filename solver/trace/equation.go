package trace

import "github.com/sudokutrace/sudokutrace/solver/board"

// An Equation says that Terms sum to Total in every solution. It may restate one
// rule, such as a cage, or be derived from several rules and houses, as innies and
// outies are. To check it, add up Addends: that must give each cell the weight of
// its term, or 0 if it has none, and must give Total.
type Equation struct {
	// Terms name each cell at most once. There are none if all cells cancel.
	Terms []Term
	Total int
	// EachValue is set if the equation holds for each value by itself: the weights
	// of the cells that hold the value sum to Total. That is the law of leftovers.
	// All of Addends are then houses, and each adds 1 to Total instead of its sum.
	EachValue bool
	Addends   []Addend
}

// A Term is a cell's value times a weight.
type Term struct {
	Cell   board.Cell
	Weight int
	// Group counts from 1. The terms of a group follow one another and have the
	// same weight, and any two of their cells share a unit, so that they differ.
	Group int
}

// An Addend is Factor times a sum that the puzzle states: that of a house, or else
// that of a rule.
//
// A Cage with a sum, an XV, a LittleKiller and a Sum each state one total, and
// Piece is 0. An Arrow, DoubleArrow, RegionSum, Zipper or EqualSums states only that
// its pieces are worth the same. Piece then counts from 1, in the order that the
// rule's kind gives, and the factors of the rule's pieces must sum to 0, so that
// the unknown worth cancels.
type Addend struct {
	Factor int
	House  board.Unit
	Rule   uint16
	Piece  int
}
