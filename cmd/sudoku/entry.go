package main

import (
	"errors"
	"fmt"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// An entry is a puzzle of the input, or the reason why one could not be read.
type entry struct {
	notation.Entry
	// source is the file's name, and empty for a puzzle given as an argument.
	source string
	// fatal is set if Err ended the file, and so stands for no one puzzle.
	fatal bool
}

// locate puts the entry's place before a message about it.
func (e entry) locate(message string) string {
	line, column := e.Line, 0
	if fault, ok := errors.AsType[*notation.Error](e.Err); ok && fault.Line > 0 {
		line, column = fault.Line, fault.Column
	}
	switch {
	case e.source == "" && (line > 1 || column > 1):
		return fmt.Sprintf("line %d, column %d: %s", line, column, message)
	case e.source == "":
		return message
	case column > 0:
		return fmt.Sprintf("%s:%d:%d: %s", e.source, line, column, message)
	case line > 0:
		return fmt.Sprintf("%s:%d: %s", e.source, line, message)
	}
	return e.source + ": " + message
}

// fault returns why the entry could not be read, with its place.
func (e entry) fault() error { return errors.New(e.locate(e.Err.Error())) }

// refused adds the entry's place to the service's complaint about its puzzle.
func (e entry) refused(err error) error {
	if refusal := status.Convert(err); refusal.Code() == codes.InvalidArgument {
		return status.Error(codes.InvalidArgument, e.locate(refusal.Message()))
	}
	return err
}
