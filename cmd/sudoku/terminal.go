package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/term"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// A style is the parameter of an ANSI escape that changes how text looks.
type style string

const (
	plain  style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	cyan   style = "36"
)

var (
	onTerminal = isTerminal(os.Stdout)
	colorful   = onTerminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
)

func (s style) apply(text string) string {
	if s == plain || !colorful {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

// warn prints a message on standard error.
func warn(format string, args ...any) {
	fmt.Fprintln(os.Stderr, "sudoku:", printable(fmt.Sprintf(format, args...)))
}

// printable keeps a file's name or a server's words from controlling the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) || r == '\n' || r == '\t' {
			return r
		}
		return unicode.ReplacementChar
	}, text)
}

// grouped writes a number with commas between thousands.
func grouped(n uint64) string {
	digits := strconv.FormatUint(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// counted writes a number and its noun, as in "1 guess" and "2 guesses".
func counted(n uint64, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return grouped(n) + " " + noun
}

// rounded writes a duration to about three digits.
func rounded(d time.Duration) string {
	unit := time.Duration(1)
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit).String()
}
