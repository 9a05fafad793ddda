// Package solo reads the game IDs of Solo, in Simon Tatham's puzzle collection,
// such as "2x2:1b4a4b2b3a3a1". Before the colon are the boxes and the variant's
// letters. After it, a number is a given, a letter skips 1 to 26 cells, and "_"
// stands between two numbers.
package solo

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

var (
	// gameID matches an ID by itself, after a label, or at the end of a link. With
	// "#" for the colon it is a random seed.
	gameID = lazy.Regexp(`(?:^|[\s#"])(\d{1,2})(?:x(\d{1,2})|j)([jxk]*)(?:[rm]d?\d|a|d[a-z])*(?::([a-z\d_]+)(,[a-z\d_,]*)?|#(\d{6,}))"?$`)
	item   = lazy.Regexp(`\d+|[a-z]`)
)

// Open returns the reader of game IDs.
func Open(in *format.Input) format.Reader {
	return format.EachLine(in, recognize, func(line string, at format.Position) format.Puzzle { return read(line, at, in.Hints) })
}

func recognize(line string) bool {
	if !strings.ContainsAny(line, "xj") || format.IsComment(line) {
		return false
	}
	// "9x9:0030206…" is a label before a puzzle, and "640x480:24" is no board.
	match := gameID().FindStringSubmatch(line)
	return match != nil && (match[6] != "" || len(match[4]) >= 8 && cell.HasLetter(match[4]) || strings.Contains(match[3], "k") || match[5] != "")
}

func read(line string, at format.Position, hints format.Hints) format.Puzzle {
	match := gameID().FindStringSubmatch(line)
	switch {
	case match == nil:
		return format.Failf(at, "not a game ID of Solo, which begins as 3x3: does")
	case match[6] != "":
		return format.Failf(at, "this is a random seed of Solo, which only Solo can make a puzzle of: copy the game ID instead")
	}
	height, _ := strconv.Atoi(match[1])
	width, _ := strconv.Atoi(cmp.Or(match[2], "1"))
	shape := board.Shape{BoxHeight: height, BoxWidth: width}
	if err := shape.Validate(); err != nil {
		return format.Failf(at, "%v", err)
	}
	var cells []cell.Token
	for _, text := range item().FindAllString(match[4], shape.Size()+1) {
		if blanks := cell.LetterRank(rune(text[0])); blanks > 0 {
			cells = append(cells, make([]cell.Token, blanks)...)
		} else {
			cells = append(cells, cell.Token{Text: text, Position: at})
		}
	}
	p := format.Failf(at, "%s, but Solo's boxes of %dx%d need %d", format.Counted(len(cells), "cell"), height, width, shape.Size())
	if hints.Side() > 0 && hints.Side() != shape.Side() {
		p = format.Failf(at, "%d cells, expected %d", shape.Size(), hints.Side()*hints.Side())
	} else if len(cells) == shape.Size() {
		p = cell.Board(cells, true, format.Hints{Shape: cmp.Or(hints.Shape, shape), Symbols: hints.Symbols})
	}
	letters := match[3]
	if match[2] == "" {
		letters += "j"
	}
	for _, letter := range letters {
		variant := map[rune]string{'j': "jigsaw", 'x': "diagonal", 'k': "killer"}[letter]
		p.Said = append(p.Said, format.Statement{Name: "variant", Value: variant})
	}
	return p
}
