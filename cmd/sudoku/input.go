package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func needInput(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("%s needs a puzzle, a file, or - for standard input (see '%s --help')", cmd.Name(), cmd.CommandPath())
	}
	return nil
}

// inputs reads the puzzles that a command's arguments name.
type inputs struct {
	args  []string
	hints notation.Hints
	// beforeWait, unless nil, is called before each read that may have to wait.
	beforeWait func()
}

func (in inputs) entries() iter.Seq[entry] {
	return func(yield func(entry) bool) {
		for _, arg := range in.args {
			if !in.readArgument(arg, yield) {
				return
			}
		}
	}
}

// only returns the one puzzle of the input.
func (in inputs) only() (entry, error) {
	var found []entry
	for e := range in.entries() {
		if e.Err != nil {
			return e, e.fault()
		}
		if found = append(found, e); len(found) > 1 {
			return e, errors.New(e.locate("a second puzzle: give only one"))
		}
	}
	return found[0], nil
}

// typed reports whether a person types the input, or some of it.
func (in inputs) typed() bool { return slices.Contains(in.args, "-") && isTerminal(os.Stdin) }

// count returns the number of puzzles in the input, by reading it all, or 0 if
// it cannot be read twice.
func (in inputs) count() (n uint64) {
	for _, arg := range in.args {
		if info, err := os.Stat(arg); arg == "-" || err == nil && !info.Mode().IsRegular() {
			return 0
		}
	}
	for e := range in.entries() {
		if !e.fatal {
			n++
		}
	}
	return n
}

func (in inputs) readArgument(arg string, yield func(entry) bool) bool {
	if arg == "-" {
		if isTerminal(os.Stdin) {
			warn("reading puzzles from the terminal; end with Ctrl-D")
		}
		return in.readFile("stdin", os.Stdin, yield)
	}
	// "." is the 1x1 board. As a folder it would be of no use.
	if _, err := os.Stat(arg); arg == "." || err != nil && looksLikePuzzle(arg, in.hints) {
		_, err := notation.Parse(arg, in.hints)
		return yield(entry{Entry: notation.Entry{Text: strings.ToValidUTF8(arg, "?"), Err: err}})
	}
	file, err := os.Open(arg)
	if err != nil {
		return yield(unreadable(arg, errors.Unwrap(err)))
	}
	defer file.Close()
	return in.readFile(arg, file, yield)
}

func (in inputs) readFile(name string, file *os.File, yield func(entry) bool) bool {
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		return yield(unreadable(name, errors.New("is a folder: name the files in it")))
	}
	var source io.Reader = file
	if in.beforeWait != nil && (err != nil || !info.Mode().IsRegular()) {
		source = waitingReader{file, in.beforeWait}
	}
	reader := notation.NewReader(source, in.hints)
	for {
		next, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return true
		}
		if err != nil {
			return yield(unreadable(name, err))
		}
		if !yield(entry{Entry: next, source: name}) {
			return false
		}
	}
}

func unreadable(name string, err error) entry {
	if errors.Is(err, fs.ErrNotExist) {
		err = errors.New("no such file")
		if strings.Trim(name, ".0123456789") == "" {
			err = errors.New("no such file; if this is part of a puzzle, put the whole puzzle in quotes")
		}
	}
	return entry{Entry: notation.Entry{Err: err}, source: name, fatal: true}
}

// fileEnding is a name's last character and its extension, or a folder's slash.
var fileEnding = regexp.MustCompile(`[^.]\.[[:alpha:]]{2,}$|[/\\]`)

// looksLikePuzzle tells a puzzle, even a mistyped one, from a mistyped path.
func looksLikePuzzle(arg string, hints notation.Hints) bool {
	if _, err := notation.Parse(arg, hints); err == nil || arg == "" || strings.Contains(arg, "\n") {
		return true
	}
	if fileEnding.MatchString(arg) && len(arg) < 81 {
		return false
	}
	letters := 0
	for _, r := range arg {
		if unicode.IsLetter(r) && r != 'x' {
			letters++
		}
	}
	return len(arg) > 4*letters && len(arg) >= 15 || len(arg) >= 100 && !strings.ContainsAny(arg, `/\`)
}

// A waitingReader announces each read, since it may have to wait.
type waitingReader struct {
	io.Reader
	beforeWait func()
}

func (w waitingReader) Read(p []byte) (int, error) {
	w.beforeWait()
	return w.Reader.Read(p)
}
