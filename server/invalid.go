package server

import (
	"errors"
	"fmt"
	"strings"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// The domain and reasons of ErrorInfo details. Clients may rely on them.
const (
	errorDomain = "sudokutrace"

	reasonMalformed = "MALFORMED_PUZZLE"
	reasonRepeat    = "REPEATED_GIVEN"
	reasonBadOption = "BAD_OPTION"
)

func malformed(field, format string, args ...any) error {
	return invalidArgument(field, reasonMalformed, fmt.Sprintf(format, args...), nil)
}

func badOption(field, format string, args ...any) error {
	return invalidArgument(field, reasonBadOption, fmt.Sprintf(format, args...), nil)
}

func invalidArgument(field, reason, message string, metadata map[string]string) error {
	refusal := status.New(codes.InvalidArgument, message)
	if detailed, err := refusal.WithDetails(
		&errdetails.BadRequest{FieldViolations: []*errdetails.BadRequest_FieldViolation{{Field: field, Description: message}}},
		&errdetails.ErrorInfo{Domain: errorDomain, Reason: reason, Metadata: metadata},
	); err == nil {
		refusal = detailed
	}
	return refusal.Err()
}

// describe words why a puzzle was refused, in the puzzle's own symbols.
func describe(err error, symbols string) string {
	if fault, ok := errors.AsType[*board.Error](err); ok {
		return fault.Spell(symbols)
	}
	if fault, ok := errors.AsType[*notation.Error](err); ok && fault.Column > 0 && (fault.Line > 1 || fault.Column > 1) {
		return fmt.Sprintf("line %d, column %d: %v", fault.Line, fault.Column, fault)
	}
	return err.Error()
}

// refuse turns the solver's error for a job into a status.
func (j *job) refuse(err error) error {
	if fault, ok := errors.AsType[*board.Error](err); ok {
		return j.refuseBoard(fault)
	}
	// The other options were checked as they were read; this one needs the board.
	if fault, ok := errors.AsType[*solver.OptionError](err); ok {
		return badOption("options.value_order", "%v", fault)
	}
	return toStatus(err)
}

// refuseBoard adds what a client needs to draw the board with its fault marked.
func (j *job) refuseBoard(fault *board.Error) error {
	field, reason, shape := "puzzle", reasonMalformed, j.Board.Shape
	if j.asGrid {
		field = "grid"
	}
	if fault.Fault == board.Repeat {
		reason = reasonRepeat
	}
	names := make([]string, len(fault.Cells))
	for i, cell := range fault.Cells {
		names[i] = shape.Name(cell)
	}
	metadata := map[string]string{"cells": strings.Join(names, " ")}
	// Details travel in a header, of which clients and proxies take about 8 KiB.
	if text := j.Format(j.Board.Cells); !j.asGrid && len(text) <= 2048 {
		metadata["board"], metadata["symbols"] = text, j.Symbols
		metadata["box"] = fmt.Sprintf("%dx%d", shape.BoxHeight, shape.BoxWidth)
	}
	return invalidArgument(field, reason, fault.Spell(j.Symbols), metadata)
}

// toStatus passes on a status, and gives a context's error its code.
func toStatus(err error) error {
	if _, ok := status.FromError(err); ok {
		return err
	}
	return status.FromContextError(err).Err()
}
