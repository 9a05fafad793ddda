package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
	"github.com/sudokutrace/sudokutrace/internal/tracefile"
)

// A savedTrace is a file that is open for reading once.
type savedTrace struct {
	io.Closer
	name   string
	source *bufio.Reader
}

// openTrace opens a file, or standard input for "-".
func openTrace(name string) (savedTrace, error) {
	file, err := os.Stdin, error(nil)
	if name == "-" {
		name = "stdin"
		if isTerminal(os.Stdin) {
			warn("reading a trace from the terminal; end with Ctrl-D")
		}
	} else {
		file, err = os.Open(name)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return savedTrace{}, fmt.Errorf("%s: no such file", name)
	} else if err != nil {
		return savedTrace{}, fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return savedTrace{}, errors.Join(fmt.Errorf("%s: is a folder: name a trace in it", name), file.Close())
	}
	return savedTrace{Closer: file, name: name, source: bufio.NewReaderSize(file, 64<<10)}, nil
}

func (t savedTrace) isPacked() bool { return tracefile.IsPacked(t.source) }

// messages yields each message with events that the next one overwrites.
func (t savedTrace) messages() tracefile.Messages {
	return tracefile.Read(t.source, &packed.Decoder{Reuse: true})
}

// saveTrace writes a packed file, and returns the trace's result.
func saveTrace(name string, messages tracefile.Messages) (result *sudokuv1.Result, err error) {
	err = replaceFile(name, func(file io.Writer) (err error) {
		result, err = writeTrace(messages, tracefile.NewPackedWriter(file).Write)
		return err
	})
	if err == nil && onTerminal {
		fmt.Printf("%s\nSaved the trace in %s\n", summary(result), printable(name))
	}
	return result, err
}
