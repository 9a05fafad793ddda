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

// A style is an ANSI escape that changes how text looks.
type style string

const (
	plain  style = ""
	bold   style = "\x1b[1m"
	faint  style = "\x1b[2m"
	red    style = "\x1b[1;31m"
	green  style = "\x1b[1;32m"
	yellow style = "\x1b[1;33m"
	cyan   style = "\x1b[36m"
)

var (
	onTerminal = isTerminal(os.Stdout)
	colorful   = onTerminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
)

func (s style) apply(text string) string { return s.begin() + text + s.end() }

// begin and end return the escapes that go around a text of this style.
func (s style) begin() string {
	if s == plain || !colorful {
		return ""
	}
	return string(s)
}

func (s style) end() string {
	if s == plain || !colorful {
		return ""
	}
	return "\x1b[0m"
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
		n++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n++
		}
	}
	return n
}
