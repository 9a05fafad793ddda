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

	"github.com/sudokutrace/sudokutrace/cmd/sudoku/internal/unpack"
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
	// quiet is set when the input is read a second time.
	quiet bool
}

// entries yields every puzzle. It reports the rules that were stated in words and
// not applied as it goes, so that no command can leave them unsaid.
func (in inputs) entries() iter.Seq[entry] {
	return func(yield func(entry) bool) {
		report := func(e entry) bool {
			for _, sentence := range e.Unapplied() {
				in.remark(e, sentence)
			}
			return yield(e)
		}
		for _, arg := range in.args {
			if !in.readArgument(arg, report) {
				return
			}
		}
	}
}

// remark prints a message that is no error, over the progress bar if there is one.
func (in inputs) remark(e entry, message string) {
	if in.quiet {
		return
	}
	if isTerminal(os.Stderr) {
		fmt.Fprint(os.Stderr, clearLine)
	}
	warn("%s", e.locate(message))
}

// only returns the one puzzle of the input.
func (in inputs) only() (entry, error) {
	var found []entry
	for e := range in.entries() {
		if e.Err != nil {
			return e, e.fault()
		}
		found = append(found, e)
		if len(found) > 1 {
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
	in.quiet = true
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
	if _, err := os.Stat(arg); arg == "." || err != nil {
		if e := notation.ParseEntry(arg, in.hints); e.Err == nil || looksLikePuzzle(arg) {
			e.Line = 0 // an argument needs no place, unless its error has one
			return yield(entry{Entry: e})
		}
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
	// An archive may have a README beside its puzzles, and a workbook a sheet of
	// notes. A text without a puzzle is an error only if all are.
	var withoutPuzzles []entry
	hasPuzzles := false
	for text, err := range unpack.Texts(name, source) {
		if err != nil {
			return yield(unreadable(text.Name, err))
		}
		isFirst := true
		for e := range in.readText(text) {
			if fault, ok := errors.AsType[*notation.Error](e.Err); ok && e.fatal && isFirst && fault.Line == 0 {
				withoutPuzzles = append(withoutPuzzles, e)
				continue
			}
			isFirst, hasPuzzles = false, true
			if more := yield(e); !more || e.fatal && errors.Is(e.Err, unpack.ErrTooLarge) {
				return more
			}
		}
	}
	for _, e := range withoutPuzzles {
		if hasPuzzles {
			in.remark(e, "skipped: "+e.Err.Error())
		} else if !yield(e) {
			return false
		}
	}
	return true
}

// readText yields the entries of a text, and last the error that ends it, if any.
func (in inputs) readText(text unpack.Text) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		reader := notation.NewReader(text.Reader, in.hints)
		for {
			next, err := reader.Next()
			if err != nil && !errors.Is(err, io.EOF) {
				yield(unreadable(text.Name, err))
			}
			if err != nil || !yield(entry{Entry: next, source: text.Name}) {
				return
			}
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

// variantBeginning is how even a short string of the Interactive Sudoku Solver, or
// a game ID of Solo, begins.
var variantBeginning = regexp.MustCompile(`^(\.[A-Z][[:alpha:]]*)*\.([A-Z][[:alpha:]]*)?~[^/\\]|^\d+(x\d+|j)[a-z]*[:#]`)

// looksLikePuzzle tells a mistyped puzzle from a mistyped path.
func looksLikePuzzle(arg string) bool {
	// These are lengths: a 4x4 puzzle that lacks a cell, a 9x9 one, and more than a
	// file's name is likely to have.
	const shortest, classic, long = 15, 81, 100
	hasVariantPunctuation := strings.ContainsAny(arg, "~:{<^`") && len(arg) >= 2*shortest && !fileEnding.MatchString(arg)
	if arg == "" || strings.Contains(arg, "\n") || strings.Contains(arg, "://") || variantBeginning.MatchString(arg) || hasVariantPunctuation {
		return true
	}
	if fileEnding.MatchString(arg) && len(arg) < classic {
		return false
	}
	letters := 0
	for _, r := range arg {
		if unicode.IsLetter(r) && r != 'x' {
			letters++
		}
	}
	isMostlyDigits := len(arg) > 4*letters
	return isMostlyDigits && len(arg) >= shortest || len(arg) >= long && (strings.Contains(arg, "N4Ig") || !strings.ContainsAny(arg, `/\`))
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
