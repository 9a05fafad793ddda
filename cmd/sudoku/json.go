package main

import (
	"io"

	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/internal/jsonline"
)

// jsonLines is shared, since a command prints from one goroutine at a time.
var jsonLines jsonline.Encoder

// writeJSON writes a message on one line.
func writeJSON(w io.Writer, message proto.Message) error {
	line, err := jsonLines.Line(message)
	if err == nil {
		_, err = w.Write(line)
	}
	return err
}
