package convert

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// maxBoardInError is the longest board that an error repeats. Details travel in
// a header, of which clients and proxies take about 8 KiB.
const maxBoardInError = 2048

// classicOnly refuses a sound variant for a task that cannot apply rules.
const classicOnly refusal.Reason = "CLASSIC_ONLY"

// Describe words why a puzzle was refused, in the puzzle's own symbols.
func Describe(err error, symbols string) string {
	if fault, ok := errors.AsType[*board.Error](err); ok {
		return fault.Spell(symbols)
	}
	if fault, ok := errors.AsType[*notation.Error](err); ok && fault.Column > 0 && (fault.Line > 1 || fault.Column > 1) {
		return fmt.Sprintf("line %d, column %d: %v", fault.Line, fault.Column, fault)
	}
	return err.Error()
}

// Refuse words the solver's error for a puzzle as INVALID_ARGUMENT, if the request
// is to blame. It returns any other error as it is.
func (p *Puzzle) Refuse(err error) error {
	if fault, ok := errors.AsType[*board.Error](err); ok {
		return p.refuseBoard(fault)
	}
	// The other options were checked as they were read; this one needs the board.
	if fault, ok := errors.AsType[*solver.OptionError](err); ok {
		return refusal.BadOption("options.value_order", "%v", fault)
	}
	return err
}

// refuseBoard adds what a client needs to draw the board with its fault marked.
func (p *Puzzle) refuseBoard(fault *board.Error) error {
	field, reason, shape := p.field(), refusal.MalformedPuzzle, p.Board.Shape
	switch fault.Fault {
	case board.Repeat:
		reason = refusal.RepeatedGiven
	case board.HasRules:
		reason = classicOnly
	case board.BadShape, board.BadSize, board.BadValue, board.BadRule:
	}
	if fault.Rule > len(p.Board.Rules)-p.typedRules {
		field = rulesField
	}
	names := make([]string, len(fault.Cells))
	for i, cell := range fault.Cells {
		names[i] = shape.Name(cell)
	}
	metadata := map[string]string{"cells": strings.Join(names, " ")}
	if text := p.Format(p.Board.Cells); !p.AsGrid && len(text) <= maxBoardInError {
		metadata["board"], metadata["symbols"] = text, p.Symbols
		metadata["box"] = fmt.Sprintf("%dx%d", shape.BoxHeight, shape.BoxWidth)
	}
	return refusal.Invalid(field, reason, fault.Spell(p.Symbols), metadata)
}
