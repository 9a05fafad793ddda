package notation

import (
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/csv"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/fpuzzles"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/freetext"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/hodoku"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/html"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/iss"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/jigsaw"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/json"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/killer"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/link"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/sadman"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/solo"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/sudokuwiki"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/triples"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/unsupported"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/xml"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/yaml"
)

// formats are tried in this order at each line, and the first that recognizes
// the line reads on from it. Whatever none recognizes is loose text.
var formats = []struct {
	// name is for [Hints.Format]. A format without one cannot be asked for.
	name string
	// clues are characters of which a line must have one to be shown to the
	// format. Without clues, the format is shown every line.
	clues string
	open  func(*format.Input) format.Reader
}{
	{"triples", "", triples.Open},
	{"csv", "", csv.Open}, // before the formats that its fields may hold
	{"", "[", sadman.OpenSDK},
	{"yaml", ":-", yaml.Open},
	{"json", "[{", json.Open},
	{"html", "<", html.Open},
	{"xml", "<", xml.Open},
	{"sdx", " \t", sadman.OpenSDX},
	{"hodoku", ":", hodoku.Open},
	{"fpuzzles", "I?", fpuzzles.Open},
	{"iss", "~%AWDNSG", iss.Open},
	{"solo", ":#", solo.Open},
	{"jsudoku", ":", killer.OpenColons},
	{"killer", "<>^v`'", killer.OpenPointers},
	{"sudokuwiki", "=", sudokuwiki.Open},
	{"", unsupported.Clues, unsupported.Open},
	{"jigsaw", "", jigsaw.Open},
	{"", "/=", link.Open},
}

// formatsWithClue has, for each byte, a bit for each format that has it as a clue.
var formatsWithClue = func() (table [256]uint64) {
	for i, f := range formats {
		for b := range table {
			if f.clues == "" || strings.IndexByte(f.clues, byte(b)) >= 0 {
				table[b] |= 1 << i
			}
		}
	}
	return table
}()

// formatsFor returns a bit for each format that a line is shown to.
func formatsFor(line string) (candidates uint64) {
	for _, b := range []byte(line) {
		candidates |= formatsWithClue[b]
	}
	return candidates
}

// Formats returns the names that [Hints.Format] may have.
func Formats() []string {
	names := []string{freetext.Lines, freetext.Grids, freetext.Only}
	for _, f := range formats {
		if f.name != "" {
			names = append(names, f.name)
		}
	}
	return names
}
