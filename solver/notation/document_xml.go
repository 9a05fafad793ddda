package notation

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

// An xmlSource yields the puzzles in the attributes and text of XML, such as
// OpenSudoku's <game data="..."/>.
type xmlSource struct {
	*document
	decoder *xml.Decoder
	open    []string // the names of the elements
}

func newXMLSource(d *document) *xmlSource {
	decoder := xml.NewDecoder(d)
	decoder.Strict = false // titles have bare ampersands
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return &xmlSource{document: d, decoder: decoder}
}

func (s *xmlSource) read(lines []line) ([]line, error) {
	number, _ := s.decoder.InputPos()
	at := position{line: s.linesAbove + number}
	next, err := s.decoder.Token()
	s.sinceToken = 0
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return lines, errorAt(position{line: s.linesAbove + syntax.Line}, "bad XML: %.80q", syntax.Msg)
	}
	if err != nil && !errors.Is(err, s.err) {
		return lines, errorAt(at, "bad XML: %s", quote(err.Error()))
	}
	switch next := next.(type) {
	case xml.StartElement:
		if s.open = append(s.open, next.Name.Local); len(s.open) > maxNesting {
			return lines, tooDeep(at)
		}
		return s.readAttributes(lines, next, at), nil
	case xml.EndElement:
		s.open = s.open[:len(s.open)-1]
	case xml.CharData:
		value, name := token{text: strings.TrimSpace(string(next)), position: at}, ""
		if len(s.open) > 0 {
			name = s.open[len(s.open)-1]
		}
		if len(value.text) >= shortestBoard && !names.Split(name).IsSolution() && (names.Split(name).PuzzleRank() > 0 || s.holdsBoard(value)) {
			lines = append(lines, settle(readField(value, s.hints, s.depth)))
		}
	}
	return lines, err
}

func (s *xmlSource) readAttributes(lines []line, element xml.StartElement, at position) []line {
	for _, attribute := range element.Attr {
		name, value := attribute.Name.Local, token{text: givensOfSavedGame(attribute.Value), position: at}
		isGame := element.Name.Local == "game" && name == "data"
		isNamed := names.Split(name).PuzzleRank() > 0 && len(value.text) >= shortestBoard
		if isGame || !names.Split(name).IsSolution() && !names.Split(element.Name.Local).IsSolution() && (isNamed || s.holdsBoard(value)) {
			lines = append(lines, settle(readField(value, s.hints, s.depth)))
		}
	}
	return lines
}

// givensOfSavedGame returns the puzzle in what OpenSudoku exports: a version,
// then "value|notes|editable|" for each cell. Other data it returns as it is.
func givensOfSavedGame(data string) string {
	rest, ok := strings.CutPrefix(data, "version: ")
	if !ok || rest == "" {
		return data
	}
	fields := strings.Split(strings.Trim(rest[1:], " \n|"), "|")
	if len(fields) != 3*classicSize {
		return data
	}
	var givens strings.Builder
	for i := 0; i < len(fields); i += 3 {
		if fields[i+2] == "1" {
			fields[i] = "0"
		}
		givens.WriteString(fields[i])
	}
	return givens.String()
}
