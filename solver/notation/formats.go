package notation

import (
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/csv"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/freetext"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/hodoku"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/json"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/link"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/sadman"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/solo"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/unsupported"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/xml"
)

// formats are tried in this order at each line, and the first that recognizes
// the line reads on from it. Whatever none recognizes is loose text.
var formats = []struct {
	// name is for [Hints.Format]. A format without one cannot be asked for.
	name string
	open func(*format.Input) format.Reader
}{
	// A table comes first, since its fields may hold any of the others.
	{"csv", csv.Open},
	{"", sadman.OpenSDK},
	{"json", json.Open},
	{"xml", xml.Open},
	{"sdx", sadman.OpenSDX},
	{"hodoku", hodoku.Open},
	{"solo", solo.Open},
	{"", unsupported.Open},
	{"", link.Open},
}

// Formats returns the names that [Hints.Format] may have.
func Formats() []string {
	names := []string{freetext.Lines, freetext.Grids, "text"}
	for _, f := range formats {
		if f.name != "" {
			names = append(names, f.name)
		}
	}
	return names
}
