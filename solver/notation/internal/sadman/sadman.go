// Package sadman reads what is peculiar to the files of SadMan Sudoku. The puzzle
// of an .sdk file is loose text, but the sections after it hold a game in progress,
// which must not be taken for more puzzles. An .sdx file is such a game alone.
package sadman

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// savedSections are those that hold a board but not the puzzle.
var savedSections = []string{"[state]", "[pencilmarks]", "[colours]", "[colors]", "[solution]"}

type sdkReader struct{ in *format.Input }

// OpenSDK returns the reader that skips the saved sections of an .sdk file.
func OpenSDK(in *format.Input) format.Reader { return sdkReader{in} }

func (sdkReader) Recognize(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "[") && slices.Contains(savedSections, strings.ToLower(line))
}

// Read skips a section, which ends with the last row of its board.
func (r sdkReader) Read() (more bool, err error) {
	lines, rows, side := 1, 0, 0
	for i, line := range r.in.Ahead() {
		line = strings.TrimSpace(line)
		width := widthOf(line)
		isGap := line == "" && rows%3 == 0 || line != "" && strings.Trim(line, "-+=|*: ") == "" || strings.HasPrefix(line, "#")
		if i == 0 || isGap { // a gap may lie between two bands
			continue
		}
		isCutShort := width == 0 || rows > 0 && width != side && width >= cell.SmallestBoard
		if isCutShort {
			break
		}
		if rows == 0 {
			side = width
		}
		lines, rows = i+1, rows+1
		if rows == side || side > cell.WidestRow {
			break
		}
	}
	_, err = r.in.TakeLines(lines)
	return false, err
}

// widthOf returns the number of cells in a row, or 0 if the line is no row.
func widthOf(line string) int {
	words := cell.Words(line, 0, cell.Breaks)
	isWord := func(word cell.Token) bool {
		return 2*cell.ClassicChars.Count(word.Text) < word.Len() && word.Text != strings.ToUpper(word.Text)
	}
	switch commas := strings.Count(line, ","); {
	case slices.ContainsFunc(words, isWord):
		return 0
	case commas >= 3: // pencil marks, of which any may be empty
		return commas + 1
	case len(words) >= 4 && len(words[0].Text) <= 2 || len(words) == cell.ClassicSide:
		return len(words)
	}
	return len(cell.Join(words, ""))
}
