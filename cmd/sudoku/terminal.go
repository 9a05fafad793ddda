package main

import (
	"fmt"
	"os"
	"strings"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/width"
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

// columns returns how much of a terminal's line a text takes.
func columns(text string) (n int) {
	for _, r := range text {
		switch width.LookupRune(r).Kind() {
		case width.EastAsianWide, width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
