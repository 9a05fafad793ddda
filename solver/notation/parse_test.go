package notation_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/width"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func encode(e encoding.Encoding, text string) string {
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return encoded
}

func replace(text string, oldNew ...string) string {
	return strings.NewReplacer(oldNew...).Replace(text)
}

// eachRow puts a text before and after every line.
func eachRow(before, text, after string) string {
	return before + replace(strings.TrimSuffix(text, "\n"), "\n", after+"\n"+before) + after + "\n"
}

// labeled puts one of the labels before each line.
func labeled(labels, separator, text string) string {
	return layOut(labels, eachRow("@"+separator, text, ""))
}

// forms returns a 9x9 puzzle in every form that has no pencil marks.
func forms(p string) map[string]string {
	csv, tsv := rows(p, ",", ""), rows(p, "\t", "")
	return map[string]string{
		"line":                   p,
		"zeros":                  zeros(p) + "\r\n",
		"underscores":            replace(p, ".", "_"),
		"dashes":                 replace(p, ".", "-"),
		"stars":                  replace(p, ".", "*"),
		"exes":                   replace(p, ".", "x"),
		"quoted":                 `  "` + p + `"  `,
		"name and rating":        "Golden hour #12: " + p + " ED=7.2/1.2/1.2",
		"numbered":               "#12 " + p,
		"hash before":            "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08 " + zeros(p),
		"solution after":         p + ":1:" + solved,
		"solution before":        solved + "," + p,
		"link":                   "https://example.com/play?level=3&bd=" + zeros(p) + "&t=0",
		"comments":               lines("# a comment", "// another", "# "+hard, p+" # easy"),
		"titles":                 lines("Puzzle of the day", "=================", "2024-01-15", "", p, "Good luck!"),
		"count on top":           lines("1", p),
		"code fence":             lines("```text", p, "```"),
		"rows on a line":         layOut(p, "@@@@@@@@@ "),
		"rows between slashes":   layOut(p, "@@@@@@@@@/"),
		"bands on a line":        layOut(p, strings.Repeat("@", 27)+" "),
		"threes on a line":       "Today: " + layOut(p, "@@@ "),
		"spaced line":            layOut(p, "@ "),
		"commas on a line":       zeros(layOut(p, "@,")),
		"empty fields on a line": replace(strings.TrimSuffix(layOut(p, "@,"), ","), ".", ""),
		"placed digits":          replace(p, "1", "+1"),
		"ellipses":               replace(p, "...", "…"),
		"colored":                "\x1b[32m" + p + "\x1b[0m",

		"bare grid":           bare(p),
		"spaced grid":         rows(p, " ", "0"),
		"indented by a tab":   eachRow("\t", bare(p), ""),
		"double-spaced":       eachRow("", bare(p), "\n"),
		"grid of dashes":      rows(p, "", "-"),
		"dashes and rules":    replace(framed(p, "@@@|@@@|@@@", "-----------"), ".", "-"),
		"grid of stars":       replace(layOut(p, "@@@ @@@ @@@\n"), ".", "*"),
		"groups and bands":    framed(p, "@@@ @@@ @@@", ""),
		"rules like rows":     framed(p, "@@@|@@@|@@@", "---|---|---"),
		"ASCII frame":         framed(p, "| @ @ @ | @ @ @ | @ @ @ |", "+-------+-------+-------+"),
		"exclamation marks":   replace(framed(p, "@@@!@@@!@@@", "---!---!---"), ".", "X"),
		"forum frame":         replace(framed(p, "|  @  @  @ |  @  @  @ |  @  @  @ |", ":----------+----------+----------:"), " 1", "+1"),
		"box drawing":         replace(framed(p, "│ @ @ @ │ @ @ @ │ @ @ @ │", "├───────┼───────┼───────┤"), ".", "·"),
		"spaces in a frame":   replace(framed(p, "| @ @ @ | @ @ @ | @ @ @ |", "+-------+-------+-------+"), ".", " "),
		"tight frame":         replace(framed(p, " |@@@|@@@|@@@|", " +---+---+---+"), ".", " "),
		"frame for each cell": replace(layOut(p, "║ @ │ @ │ @ ║ @ │ @ │ @ ║ @ │ @ │ @ ║\n╟───┼───╢\n"), ".", " "),
		"Markdown table":      lines("|"+strings.Repeat("   |", 9), "|"+strings.Repeat(":-:|", 9)) + eachRow("| ", rows(p, " | ", " "), " |"),
		"ruler":               "1 2 3 4 5 6 7 8 9\n" + rows(p, " ", "."),
		"coordinates":         "    1 2 3 4 5 6 7 8 9\n" + labeled("ABCDEFGHI", " | ", rows(p, " ", ".")),
		"note after a row":    strings.TrimSuffix(bare(p), "\n") + " ED=2.3/1.2",
		"comment after a row": eachRow("", bare(p), " # row"),
		"sdk":                 "#A Author\n[Puzzle]\n" + bare(p) + "[State]\n" + bare(solved) + "[PencilMarks]\n,,12,,,,,,\n",

		"spreadsheet":         tsv,
		"CSV grid":            csv,
		"semicolons":          rows(p, ";", ""),
		"pipes":               rows(p, "|", ""),
		"quoted cells":        eachRow(`"`, rows(p, `","`, ""), `"`),
		"floats":              replace(rows(p, ",", ""), "1", "1.0", "2", "2.00E+00"),
		"trailing separators": eachRow("", csv, ","),
		"zeros and commas":    strings.TrimSuffix(eachRow("", rows(p, ", ", "0"), ","), ",\n"),
		"title in a cell":     "Sudoku,,,,,,,,\n,,,,,,,,\n" + csv,
		"empty rows below":    csv + ",,,,,,,,\n,,,,,,,,\n",
		"pandas":              ",0,1,2,3,4,5,6,7,8\n" + labeled("012345678", ",", rows(p, ",", "0")),

		"table":                lines("id,puzzle,solution,clues", "7,"+p+","+solved+",27"),
		"table, other order":   lines("sep=;", "Solution;Rating;Quizzes", solved+";2,5;"+zeros(p)),
		"table with quotes":    lines(`"name","puzzle"`, `"Smith, J.`, `said ""hard""","`+p+`"`),
		"stray quote":          lines("name,puzzle", `9" board,`+p),
		"grid in a field":      "puzzle,level\n\"" + bare(p) + "\",3\n",
		"array in a field":     "id,board\n1,\"" + replace(jsonRows(p), "\n", "") + "\"\n",
		"title like a header":  lines("Sudoku, hard", p),
		"column of names":      lines("puzzle,line,solution", "Monday,"+p+","+solved),
		"JSON rows":            jsonRows(p),
		"JSON cells":           "[" + strings.TrimSuffix(replace(layOut(p, "@, "), ".", "null"), ", ") + "]",
		"JSON strings":         "[" + layOut(p, `"@@@@@@@@@", `) + "]",
		"JSON characters":      "[" + layOut(p, `["@","@","@","@","@","@","@","@","@"],`) + "]",
		"JSON object":          `{"id": 4, "puzzle": "Daily", "tags": ["a", "b"], "size": [3, 3], "solution": ` + jsonRows(solved) + `, "grid": ` + jsonRows(p) + `}`,
		"JSON, unknown key":    `{"q": "` + p + `", "anti_king": false, "cages": [], "variant": "classic", "ranking": 3}`,
		"JSON with line ends":  `{"puzzle": "` + replace(bare(p), "\n", `\n`) + `"}`,
		"JSON in a code fence": lines("```json", "// mine", jsonRows(p), "```"),
		"Python":               "board = " + replace(jsonRows(p), "0", "None"),
		"Python, with NaN":     replace(jsonRows(p), "0", "NaN"),
		"NumPy":                replace(jsonRows(p), ",", " "),
		"Java":                 "int[][] board = " + replace(jsonRows(p), "[", "{", "]", "}") + ";",
		"printed lists":        zeros(layOut(p, "[@, @, @, @, @, @, @, @, @]\n")),
		"OpenSudoku":           `<?xml version="1.0" encoding="ISO-8859-2"?>` + "\n<opensudoku><name>A & B \xE8</name><game data=\"" + zeros(p) + `"/></opensudoku>`,
		"OpenSudoku export":    `<opensudoku version="2"><game data="version: 1&#10;` + replace(layOut(p, "@|-|0|"), ".|-|0", "5|1,2,|1") + `"/></opensudoku>`,
		"XML text":             "<sudoku><grid>\n" + bare(p) + "</grid><solution>" + solved + "</solution></sudoku>",

		"byte-order mark":     "\uFEFF" + bare(p),
		"UTF-16":              encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tsv),
		"UTF-16, big end":     encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), p),
		"UTF-16, unmarked":    encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), p),
		"UTF-32":              encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), p),
		"Windows-1252":        encode(charmap.Windows1252, "Très difficile\n"+rows(p, "\u00A0", ".")),
		"Shift JIS":           encode(japanese.ShiftJIS, "# 数独の問題\n"+p+" 難しい"),
		"CRLF":                replace(csv, "\n", "\r\n"),
		"CR":                  replace(bare(p), "\n", "\r"),
		"DOS end of file":     bare(p) + "\x1A",
		"non-breaking spaces": rows(p, "\u00A0", "."),
		"full width":          width.Widen.String(rows(p, " ", "0")),
	}
}

func TestEveryFormGivesTheSameBoard(t *testing.T) {
	for _, want := range []string{medium, hard, hollow} {
		for name, text := range forms(want) {
			t.Run(name, func(t *testing.T) {
				if got := describe(parseBothWays(t, text, notation.Hints{}), nil); got != want {
					t.Errorf("got %s, want %s, from:\n%s", got, want, text)
				}
			})
		}
	}
}

func TestSpreadsheetMargins(t *testing.T) {
	tsv := rows(medium, "\t", "")
	for name, text := range map[string]string{
		"left and top":         ",,,,,,,,,\n" + eachRow(",", rows(medium, ",", ""), ""),
		"all round":            eachRow(",,", rows(medium, ",", ""), ","),
		"empty row within":     strings.Replace(tsv, "\n", "\n\t\t\t\t\t\t\t\t\n", 1),
		"last tabs trimmed":    strings.TrimRight(tsv, "\t\n"),
		"all end tabs trimmed": replace(tsv, "\t\t\t\t\t\t\t\n", "\n", "\t\t\t\t\t\t\n", "\n", "\t\t\t\n", "\n", "\t\t\n", "\n", "\t\n", "\n"),
	} {
		t.Run(name, func(t *testing.T) {
			if got := describe(parseBothWays(t, text, notation.Hints{}), nil); got != medium {
				t.Errorf("got %s, want %s", got, medium)
			}
		})
	}
}

func TestAnEmptyLastCellAfterFloats(t *testing.T) {
	want := solved[:8] + "." + solved[9:]
	if got := describe(parseBothWays(t, replace(rows(want, "\t", ""), "6", "6E+00"), notation.Hints{}), nil); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSymbols(t *testing.T) {
	lettered := replace(sixteenHex, "0", "P", "1", "G", "2", "H", "3", "I", "4", "J", "5", "K", "6", "L", "7", "M", "8", "N", "9", "O")
	for _, test := range []struct{ name, text, hint, symbols, line string }{
		{"1x1", ".", "", "1", "."},
		{"2x2", "1...", "", "12", "1..."},
		{"4x4", four, "", "1234", four},
		{"4x4 grid", layOut(four, "@@@@\n"), "", "1234", four},
		{"digits then letters", sixteen, "", "123456789ABCDEFG", sixteen},
		{"0 for a blank", zeros(sixteen), "", "123456789ABCDEFG", sixteen},
		{"hexadecimal", sixteenHex, "", hex, sixteenHex},
		{"lower case", strings.ToLower(sixteenHex), "", strings.ToLower(hex), strings.ToLower(sixteenHex)},
		{"mixed case", replace(sixteenHex, "A", "a"), "", hex, sixteenHex},
		{"letters", zeros(lettered), "", "ABCDEFGHIJKLMNOP", lettered},
		{"hinted", replace(four, "1", "w", "2", "O", "3", "R", "4", "D"), "WORD", "WORD", replace(four, "1", "W", "2", "O", "3", "R", "4", "D")},
		{"hinted from 0", replace(medium, "9", "0"), "012345678", "012345678", replace(medium, "9", "0")},
		{"hinted beyond ASCII", "一..四\n.四..\n二..三\n.三.一", "一二三四", "一二三四", "一..四.四..二..三.三.一"},
	} {
		t.Run(test.name, func(t *testing.T) {
			puzzle := parseBothWays(t, test.text, notation.Hints{Symbols: test.hint})
			if line := describe(puzzle, nil); puzzle.Symbols != test.symbols || line != test.line {
				t.Errorf("got %s in %q, want %s in %q", line, puzzle.Symbols, test.line, test.symbols)
			}
		})
	}
}

func TestBoxShape(t *testing.T) {
	wide, tall := board.Shape{BoxHeight: 2, BoxWidth: 3}, board.Shape{BoxHeight: 3, BoxWidth: 2}
	for _, test := range []struct {
		name, text string
		hint, want board.Shape
	}{
		{name: "squarest", text: six, want: wide},
		{name: "hinted", text: six, hint: tall, want: tall},
		{name: "frame", text: layOut(six, strings.Repeat("@ @ | @ @ | @ @\n", 3)+"----+-----+----\n"), want: tall},
		{name: "bars alone", text: layOut(six, "@@|@@|@@\n"), want: tall},
		{name: "spaces alone", text: layOut(six, "@ @  @ @  @ @\n"), want: tall},
		{name: "gaps alone", text: layOut(six, strings.Repeat("@@@@@@\n", 3)+"\n"), want: tall},
		{name: "heavy bars", text: layOut(six, "┃ @ │ @ ┃ @ │ @ ┃ @ │ @ ┃\n┠───┼───┨\n"), want: tall},
		{name: "hint over frame", text: layOut(six, "@@|@@|@@\n"), hint: wide, want: wide},
		{name: "page break", text: layOut(sixteen, strings.Repeat(strings.Repeat("@", 16)+"\n", 8)+"\n"), want: board.Squarest(16)},
		{name: "JSON, no boxes", text: `{"puzzle": "` + six + `", "box_height": 1, "box_width": 6}`, want: board.Shape{BoxHeight: 1, BoxWidth: 6}},
		{name: "JSON", text: `{"cells": [` + zeros(layOut(six, "@,")) + `], "boxHeight": 3, "box_width": 2}`, want: tall},
	} {
		t.Run(test.name, func(t *testing.T) {
			if got := parseBothWays(t, test.text, notation.Hints{Shape: test.hint}).Board.Shape; got != test.want {
				t.Errorf("got %v, want %v", got, test.want)
			}
		})
	}
}

func TestPencilMarks(t *testing.T) {
	got := parseBothWays(t, lines(
		".---------.----------.",
		"| <1> 23  | 23  *4*  |",
		"| 23  +4  | 123 12   |",
		":---------+----------:",
		"| 2   1   | 14  3    |",
		"| 4   3   | 12  1234 |",
		"'---------'----------'",
	), notation.Hints{}).Board
	want := []board.Values{1, 6, 6, 8, 6, 8, 7, 3, 2, 1, 9, 4, 8, 4, 3, 15}
	if !slices.Equal(got.Marks, want) || lineOf(got, "1234") != "1..4.4..21.343.." {
		t.Errorf("got cells %v and marks %v, want marks %v", got.Cells, got.Marks, want)
	}
}

// refusals pairs texts with the start of what Parse says about them.
var refusals = map[string]struct{ text, want string }{
	"empty":              {"", "0:0: the input is empty"},
	"only space":         {"\uFEFF \r\n\t\n", "0:0: the input is empty"},
	"prose":              {"Dear diary,\nno sudoku today.", "0:0: no puzzle found"},
	"several":            {lines(medium, hard, medium), "0:0: 3 puzzles, expected 1"},
	"two on a line":      {medium + " " + hard, "0:0: 2 puzzles, expected 1"},
	"cell missing":       {medium[1:], "1:1: 80 cells, expected 81"},
	"cell extra":         {"id " + medium + ".", "1:4: 82 cells, expected 81"},
	"missing, and rated": {medium[1:] + " 3", "1:1: 80 cells, expected 81"},
	"missing, solved":    {medium[1:] + "," + solved, "1:1: 80 cells, expected 81"},
	"cut to a square":    {medium[:64], "1:1: 64 cells, expected 81"},
	"cut to a row":       {hard[:9], "1:1: 9 cells, expected 81"},
	"too long a square":  {medium + medium[:19], "1:1: 100 cells, expected 81"},
	"large, cut":         {sixteen[1:], "1:1: 255 cells, expected 256"},
	"space for a blank":  {hard[:64] + " " + hard[65:], "1:65: the puzzle is broken in two"},
	"unknown character":  {medium[:9] + "?" + medium[10:], `1:10: "?" is neither a blank nor one of the symbols 123456789`},
	"inserted character": {medium[:9] + "é" + medium[9:], `1:10: "é" is neither`},
	"two odd blanks":     {strings.Replace(rows(medium, " ", "?"), "?", ".", 1), `1:3: "?" is neither`},
	"escape":             {medium[:9] + "\x1b" + medium[10:], `1:10: "\x1b" is neither`},
	"slip in a grid":     {strings.Replace(bare(medium), "7", "l", 1), `4:2: "l" is neither`},
	"two digits":         {strings.Replace(rows(medium, " ", "."), "7", "17", 1), `4:3: "17" is neither`},
	"short row":          {strings.Replace(bare(medium), "7", "", 1), "4:1: row 4 has 8 cells, expected 9"},
	"short first row":    {bare(medium)[1:], "1:1: row 1 has 8 cells, expected 9"},
	"short group":        {strings.Replace(layOut(medium, "@@@ @@@ @@@\n"), "7", "", 1), "4:1: row 4 has 8 cells, expected 9"},
	"extra comma":        {strings.Replace(rows(medium, ",", ""), "7", ",7", 1), "4:1: row 4 has 10 cells, expected 9"},
	"row missing":        {bare(medium[9:]), "1:0: 8 rows, expected 9"},
	"row extra":          {bare(medium + medium[:9]), "1:0: 10 rows, expected 9"},
	"which empty row":    {",,,,,,,,\n" + rows(medium[9:], ",", "") + ",,,,,,,,\n", "1:0: empty rows above and below"},
	"which empty column": {strings.Repeat(",1,2,3,4,5,6,7,8,\n", 9), "1:0: empty columns hide"},
	"crooked frame":      {layOut(six, strings.Repeat("@@@|@@@\n", 3)+"---+---\n"), "1:0: the frame draws boxes of 3x3"},
	"0 and G":            {replace(sixteen, "1", "0"), "1:"},
	"numbers from 0":     {replace(layOut(replace(sixteen, "G", "0"), "@ "), "A", "10", "B", "11", "C", "12", "D", "13", "E", "14", "F", "15"), "1:"},
	"number too large":   {"17 " + strings.Repeat("0 ", 255), `1:1: "17" is not a number from 1 to 16`},
	"no symbols":         {strings.Repeat(".", 49*49), "1:1: a 49x49 board has no usual symbols"},
	"misplaced mark":     {"2" + strings.Repeat("123456789", 81)[1:], `1:1: "2" stands in the place of candidate 1 of r1c1`},
	"ruined":             {"quizzes,solutions\n4.30021E+78,8.64371E+80", `2:1: a spreadsheet rounded this puzzle to "4.30021E+78"`},
	"hash in a grid":     {strings.Replace(rows(medium, ",", ""), "2,8,7", "2,#,7", 1), `5:10: "#" is neither`},
	"error in a grid":    {"#N/A" + rows(medium, ",", ""), `1:1: "N/A" is neither`},
	"ruined, in Europe":  {"1;4,30021E+78;" + solved, "1:3: a spreadsheet rounded"},
	"JSON without one":   {`{"puzzle": "n/a"}`, `1:13: "n/a" is not a puzzle`},
	"JSON, cut":          {`{"puzzle": "` + medium[:40], "1:12: bad JSON: a string or comment does not end"},
	"JSON, bad cell":     {strings.Replace(jsonRows(medium), "7", "7.5", 1), `4:4: "7.5" is neither`},
	"deep JSON":          {strings.Repeat("[", 1000), "1:33: the nesting is deeper than the limit of 32"},
	"deep XML":           {strings.Repeat("<game>", 1000), "1:0: the nesting is deeper than the limit of 32"},
	"bad XML":            {"<?xml version=\"1.0\"?>\n<opensudoku><game", "2:0: bad XML"},
	"side of 65":         {strings.Repeat(strings.Repeat(". ", 65)+"\n", 65), "1:0: the board's side is 65, and the limit is 64"},
	"too many cells":     {strings.Repeat(".", 65*65+1), "1:1: 4226 cells, but the largest board is 64x64"},
	"too long":           {medium + strings.Repeat(" \n", 256<<10), "0:0: the text is longer than the limit of 512 KiB"},
	"binary":             {"\x7FELF\x02\x01\x01\x00\x00\x03", "0:0: the input is binary"},
	"workbook":           {"PK\x03\x04\x14\x00", "0:0: the input is binary, not text (a workbook"},
}

func TestRefusals(t *testing.T) {
	for name, test := range refusals {
		t.Run(name, func(t *testing.T) {
			if got := describe(notation.Parse(test.text, notation.Hints{})); !strings.HasPrefix(got, test.want) {
				t.Errorf("got %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestHintsAreChecked(t *testing.T) {
	for want, hints := range map[string]notation.Hints{
		"boxes of 9x9 do not make a board":   {Shape: board.Shape{BoxHeight: 9, BoxWidth: 9}},
		"3 symbols, but boxes of 3x3 need 9": {Shape: board.Squarest(9), Symbols: "abc"},
		`"A" appears twice`:                  {Symbols: "ABCA"},
		`"." cannot be a symbol`:             {Symbols: "12.4"},
		`"\x1b" cannot be a symbol`:          {Symbols: "12\x1b4"},
		"65 symbols":                         {Symbols: strings.Repeat("A", 65)},
		"81 cells, expected 36":              {Shape: board.Squarest(6)},
	} {
		_, parseErr := notation.Parse(medium, hints)
		_, results := readAll(t, strings.NewReader(medium+"\n"), hints)
		if parseErr == nil || !strings.Contains(parseErr.Error(), want) || !strings.Contains(results[0], want) {
			t.Errorf("%+v: got %v and %q, want %s", hints, parseErr, results, want)
		}
	}
}

// The path for clean lines works on whole words, so every byte is tried in every
// place of the first word, and where the last two overlap.
func TestCleanLinesTakeOnlyDigitsAndDots(t *testing.T) {
	for _, place := range []int{0, 1, 2, 3, 4, 5, 6, 7, 40, 72, 73, 79, 80} {
		for b := range 256 {
			text := []byte(solved)
			text[place] = byte(b)
			want := ""
			switch {
			case b >= '1' && b <= '9':
				want = string(text)
			case strings.ContainsRune("0._-*xX", rune(b)):
				want = solved[:place] + "." + solved[place+1:]
			}
			puzzle, err := notation.Parse(string(text), notation.Hints{})
			if got := describe(puzzle, err); (err == nil || want != "") && got != want {
				t.Fatalf("%q: got %s", text, got)
			}
		}
	}
}

func TestFormatMarksValuesWithoutASymbol(t *testing.T) {
	cells := make([]uint8, 81)
	cells[0], cells[1], cells[80] = 9, 10, 255
	if got, want := (notation.Puzzle{Symbols: "123456789"}).Format(cells), "9?"+strings.Repeat(".", 78)+"?"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
