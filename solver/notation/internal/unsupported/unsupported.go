// Package unsupported knows the texts that hold a puzzle but are not read, so
// that each gets one message that names it.
package unsupported

import (
	"regexp"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

const (
	classicOnly = ", and only classic rules are supported"
	copyDigits  = ", which is not read: copy the puzzle as 81 digits instead"
)

// Clues has a character of each form's clue.
const Clues = "BCI/~:^"

// A form is recognized by its pattern. A line without its clue is not tried.
type form struct {
	clue    string
	pattern func() *regexp.Regexp
	message string
}

var forms = []form{
	{"9B", lazy.Regexp(`(^|bd=)[A-Z]9B[\da-zA-Z]{100}`), "this is SudokuWiki's packed form" + copyDigits},
	{"SCv", lazy.Regexp(`\bSCv\d+_\w{16}`), "this is sudoku.coach's packed form" + copyDigits},
	{"sudoku.coach/", lazy.Regexp(`sudoku\.coach/\w+/s/\w+`), "this link to sudoku.coach does not hold its puzzle, and nothing is fetched"},
	{"sudokumaker.app/", lazy.Regexp(`sudokumaker\.app/\?puzzle=`), "this is Sudoku Maker's packed form, which is not read"},
	{"sudokupad.app/", lazy.Regexp(`^\S*sudokupad\.app/\S+$`), "this is a link to SudokuPad, which is not read"},
	{"crackingthecryptic.com/", lazy.Regexp(`^\S*crackingthecryptic\.com/\S+$`), "this is a link to SudokuPad, which is not read"},
	{"f-puzzles.com/", lazy.Regexp(`f-puzzles\.com/\?(load|id)=`), "this is a link to f-puzzles, which is not read"},
	{"N4Ig", lazy.Regexp(`^(fpuz(zles)?|scl|ctc)?N4Ig[\w+/%=hmB]{32}`), "this is the packed form of f-puzzles or SudokuPad, which is not read"},
	{"penpa-edit/", lazy.Regexp(`penpa-edit/\S*[?#&]p=`), "this is a link to Penpa, which is not read"},
	{"~", lazy.Regexp(`(^|[?&]q=)(\.+[A-Z]\w*)+~\w|^\.~[Rr]\w[Cc]`), "this is a string of the Interactive Sudoku Solver, which is not read"},
	{":k:", lazy.Regexp(`^\dx\d:d?:k:`), "the puzzle is a killer in JSudoku's form" + classicOnly},
	{"^", lazy.Regexp(`^[\w<>^\x60',.]*<[\w<>^\x60',.]{60,}$`), "the puzzle is a killer, written with arrows" + classicOnly},
}

// Open returns the reader that refuses these texts.
func Open(in *format.Input) format.Reader {
	return format.EachLine(in,
		func(line string) bool { return messageFor(line) != "" },
		func(line string, at format.Position) format.Puzzle { return format.Failf(at, "%s", messageFor(line)) })
}

func messageFor(line string) string {
	if len(line) < cell.SmallestBoard || format.IsComment(line) {
		return ""
	}
	for _, f := range forms {
		if strings.Contains(line, f.clue) && f.pattern().MatchString(line) {
			return f.message
		}
	}
	return ""
}
