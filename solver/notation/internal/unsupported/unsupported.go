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

const copyDigits = ", which is not read: copy the puzzle as 81 digits instead"

const notFetched = " does not hold its puzzle, and nothing is fetched: use one that has the puzzle in it"

// Clues has a character of each form's clue.
const Clues = "BCI/"

// A form is recognized by its pattern. A line without its clue is not tried.
type form struct {
	clue    string
	pattern func() *regexp.Regexp
	message string
}

var forms = []form{
	{"9B", lazy.Regexp(`(^|bd=)[A-Z]9B[\da-zA-Z]{100}`), "this is SudokuWiki's packed form" + copyDigits},
	{"SCv", lazy.Regexp(`\bSCv\d+_\w{16}`), "this is sudoku.coach's packed form" + copyDigits},
	{"sudoku.coach/", lazy.Regexp(`sudoku\.coach/\w+/s/\w+`), "this link to sudoku.coach" + notFetched},
	{"sudokumaker.app/", lazy.Regexp(`sudokumaker\.app/\?puzzle=`), "this is Sudoku Maker's packed form, which is not read"},
	{"c", lazy.Regexp(`(^(scl|ctc)N4|(pad\.app|cryptic\.com)/(sudoku/|\S*puzzleid=)?(scl|ctc|scf|pack))[\w+/%]{32}`), "this is SudokuPad's own packed form, which is not read, since it has drawings in place of rules"},
	{"/", lazy.Regexp(`^\S*(sudokupad\.app|crackingthecryptic\.com)/\S+$`), "this link to SudokuPad" + notFetched},
	{"f-puzzles.com", lazy.Regexp(`f-puzzles\.com/?\?id=`), "this link to f-puzzles" + notFetched},
	{"penpa-edit/", lazy.Regexp(`penpa-edit/\S*[?#&]p=`), "this is a link to Penpa, which is not read"},
}

// Open returns the reader that refuses these texts.
func Open(in *format.Input) format.Reader {
	return format.EachLine(in,
		func(line string) bool { return messageFor(line) != "" },
		func(line string, number int) []format.Puzzle {
			return []format.Puzzle{format.Failf(format.Position{Line: number}, "%s", messageFor(line))}
		})
}

func messageFor(line string) string {
	if len(line) < cell.SmallestBoard {
		return ""
	}
	for _, f := range forms {
		if strings.Contains(line, f.clue) && f.pattern().MatchString(line) {
			return f.message
		}
	}
	return ""
}
