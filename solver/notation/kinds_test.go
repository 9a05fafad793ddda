package notation_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// eachCell writes each cell of a 9x9 puzzle by a pattern, in which {r} and {c}
// are its coordinates from 0, {R} and {C} those from 1, {i} its index and {v} its
// value. Blank is the value of a blank cell, or "skip" to leave such cells out.
func eachCell(puzzle, pattern, separator, blank string) string {
	var cells []string
	for i, r := range puzzle {
		value := replace(string(r), ".", blank)
		if value != "skip" {
			cells = append(cells, replace(pattern, "{r}", fmt.Sprint(i/9), "{c}", fmt.Sprint(i%9),
				"{R}", fmt.Sprint(i/9+1), "{C}", fmt.Sprint(i%9+1), "{i}", fmt.Sprint(i), "{v}", value))
		}
	}
	return strings.Join(cells, separator)
}

// byBox returns the cells of a 9x9 puzzle box by box.
func byBox(puzzle string) string {
	var cells []byte
	for box := range 9 {
		for i := range 9 {
			cells = append(cells, puzzle[(box/3*3+i/3)*9+box%3*3+i%3])
		}
	}
	return string(cells)
}

// soloGivens writes the cells of a puzzle as Solo does.
func soloGivens(puzzle string) string {
	var text strings.Builder
	for rest := puzzle; rest != ""; {
		blanks := min(len(rest)-len(strings.TrimLeft(rest, ".")), 26)
		switch {
		case blanks > 0:
			text.WriteByte('a' + byte(blanks-1))
		case len(rest) > 1 && rest[1] != '.':
			text.WriteString(rest[:1] + "_")
		default:
			text.WriteString(rest[:1])
		}
		rest = rest[max(blanks, 1):]
	}
	return text.String()
}

// kinds returns a 9x9 puzzle as other programs and data sets save it. It must be
// one of those whose solution is the constant solved.
func kinds(p string) map[string]string {
	spaced, entry := rows(p, " ", "0"), strings.Index(p, ".")
	played := p[:entry] + solved[entry:entry+1] + p[entry+1:]
	htmlRows := eachRow("<tr><td>", rows(p, "</td><td>", ""), "</td></tr>")
	nulls := "[" + strings.Repeat("null,", 80) + "null]"
	return map[string]string{
		"size above":            "9 9\n" + spaced,
		"size above a bare one": "9 9\n" + zeros(bare(p)),
		"size and boxes above":  "9 9\n3 3\n\n" + spaced,
		"size above a line":     "9 9\n" + p,
		"order and count above": "3\n1\n" + rows(p, "\t", "-1"),
		"size and count above":  "3 3 26\n" + spaced,
		"size in CSV":           "9,9\n" + rows(p, ",", "0"),
		"photo":                 "Some camera\n640x480:24 JPG\n" + spaced,
		"photo, nine wide":      "iphone 3gs\n640x480:24\n" + spaced,
		"photo, large":          "2448x3264:24 JPG\n" + spaced,
		"time below":            spaced + "12 34\n",
		"size in a string":      `{"problem": "9 9\n` + replace(rows(p, " ", "-"), "\n", `\n`) + `"}`,

		"prose below":     spaced + "\n1. Row 1 lacks 2, 4, 6, 7, 8, 9.\n2. So r1c1 = 6.\n",
		"prose on rows":   spaced + lines("Row 1 lacks 2, 4, 6", "Row 2 lacks 1, 5, 6, 7, 9", "Row 3 lacks 1, 2", "Row 4 lacks 3, 4, 5, 8", "Row 5 lacks 9", "Row 6 lacks 1, 2, 3"),
		"solution below":  "Puzzle:\n" + spaced + "\nSolution:\n" + bare(solved),
		"solution's line": lines("puzzle: "+p, "solution: "+solved),
		"empty entries":   `{"puzzle": ` + jsonRows(p) + `, "user_inputs": ` + nulls + `, "mine": ` + jsonRows(testboard.Empty) + `}`,
		"answer":          `{"input": "` + p + `", "target": "` + solved + `", "ground_truth": ` + jsonRows(solved) + `}`,
		"game so far":     `{"board": ` + jsonRows(played) + `, "givens": "` + p + `"}`,
		"initial state":   `{"current_state": "` + played + `", "initial_state": "` + p + `"}`,
		"mask":            `{"grid": "` + p + `", "fixed": ` + jsonRows(strings.Repeat("1.1", 27)) + `}`,
		"statistics":      `{"values": "` + p + `", "info": {"steps": [` + eachCell(p[:49], "{i}", ",", "") + `], "rows": [3, 4, 2, 1]}}`,
		"highlight":       `{"puzzle": "` + p + `", "selection": {"cells": ["R1C1", "R1C2"]}}`,
		"everyday words":  `{"puzzle": "` + p + `", "kingdom": "UK", "region": "Europe", "king": "Arthur", "minimum": 17, "show_cages": true, "type": "daily"}`,
		"classic rules":   `{"puzzle": "` + p + `", "rules": "Normal sudoku rules apply.", "constraints": ["row", "column", "box"], "variant": "9x9"}`,
		"regular regions": lines("puzzle,regions", p+","+strings.Repeat("111222333", 3)+strings.Repeat("444555666", 3)+strings.Repeat("777888999", 3)),

		"records":               "[" + eachCell(p, `{"val": {v}}`, ", ", "null") + "]",
		"records of givens":     `{"cells": [` + eachCell(p, `{"row": {R}, "col": {C}, "value": {v}}`, ",\n", "skip") + "]}",
		"records with x and y":  "[" + eachCell(p, `{"x": {c}, "y": {r}, "number": "{v}"}`, ",", "") + "]",
		"records with an index": `{"clues": [` + eachCell(p, `{"index": {i}, "digit": {v}}`, ",", "skip") + "]}",
		"rows of records":       `{"size": 9, "grid": [` + replace(layOut(p, "["+strings.Repeat(`{"value":@,"given":true},`, 9)+"],"), `{"value":.,"given":true}`, "{}") + "]}",
		"GNOME Sudoku": `{"time_elapsed": 3.0, "cells": [` + fmt.Sprintf(`{"position": [%d, %d], "value": 1, "fixed": false, "earmarks": [1, 2]},`, entry/9, entry%9) +
			eachCell(p, `{"position": [{r}, {c}], "value": {v}, "fixed": true, "earmarks": []}`, ", ", "skip") + "]}",
		"placed records in rows": `{"rows": [{"cols": [` + replace(eachCell(p, `{"col": {c}, "row": {r}, "value": {v}}`, ",", "null"), `,{"col": 0`, `]}, {"cols": [{"col": 0`) + "]}]}",
		"numbered rows":          "{" + eachRow(`"row`, labeled("123456789", `": [`, rows(p, ",", "0")), "],") + "}",
		"conversation":           `[{"role": "user", "content": "Solve ` + p + `"}, {"role": "model", "content": "` + solved + `"}]`,
		"XML from .NET":          "<Rows>\n" + eachRow("<Row><Cells><int>", rows(p, "</int><int>", "0"), "</int></Cells></Row>") + "</Rows>",
		"keyed by cell":          `{"givens": {` + eachCell(p, `"r{R}c{C}": {v}`, ",", "skip") + "}}",
		"JSON triples":           `{"givens": [` + eachCell(p, "[{r},{c},{v}]", ",", "skip") + "]}",
		"JSON boxes":             `{"boxes": ` + jsonRows(byBox(p)) + "}",
		"XML attributes":         "<sudoku>\n" + eachCell(p, `<cell row="{R}" column="{C}" value="{v}"/>`, "\n", "skip") + "\n</sudoku>",
		"XML cell text":          `<?xml version="1.0"?><Puzzle size="9">` + eachCell(p, `<Cell x="{c}" y="{r}">{v}</Cell>`, "", "") + "</Puzzle>",
		"XML children":           "<Sudoku>\n<Cells>" + eachCell(p, "<Cell><Row>{r}</Row><Column>{c}</Column><Value>{v}</Value></Cell>", "\n", "0") + "</Cells></Sudoku>",
		"XML rows of cells":      "<board>\n" + eachRow(`<row n="x"><cell>`, rows(p, "</cell><cell>", ""), "</cell></row>") + "</board>",
		"XML boxes":              "<sudoku>\n" + replace(layOut(byBox(p), "<region>"+strings.Repeat("<row>"+strings.Repeat(`<col name="c" val="@"/>`, 3)+"</row>", 3)+"</region>\n"), ` val="."`, "") + "</sudoku>",
		"techniques":             "# Skyscraper, naked quadruple; diagonal symmetry\n" + `{"puzzle": "` + p + `", "tags": ["skyscraper"], "steps": [{"type": "arrow"}]}`,
		"XML rows of text":       "<grid>\n" + eachRow("<row>", rows(p, ",", "0"), "</row>") + "</grid>",
		"KSudoku": `<!DOCTYPE ksudoku>` + "\n" + `<ksudoku><game><puzzle><graph order="9" type="sudoku" specific-type="Plain"/><values>` +
			replace(p, ".", "_", "1", "b", "2", "c", "3", "d", "4", "e", "5", "f", "6", "g", "7", "h", "8", "i", "9", "j") + `</values></puzzle><history/></game></ksudoku>`,

		"triples":            eachCell(p, "{r} {c} {v}", "\n", "skip"),
		"triples from 1":     "9\n" + eachCell(p, "{R},{C},{v}", "\n", "skip") + "\n0,0,0\n",
		"triples and blanks": eachCell(p, "{R}\t{C}\t{v}", "\n", "0"),
		"triples, counted":   fmt.Sprintln(9, 9, 81-strings.Count(p, ".")) + eachCell(p, "{R} {C} {v}", "\n", "skip"),
		"triples, named":     "value,col,row\n" + eachCell(p, "{v},{c},{r}", "\n", "skip"),
		"triples as floats":  "row,col,value\n" + eachCell(p, "{r}.0,{c}.0,{v}.0", "\n", "skip"),
		"tuples":             eachCell(p, "({R}, {C}, {v})", ", ", "skip"),
		"tuples in a list":   "givens = [" + eachCell(p, "({R}, {C}, {v})", ", ", "skip") + "]",
		"array elements":     eachCell(p, "grid[{r}][{c}] = {v};", "\n", "skip"),
		"Prolog, one list":   "?- sudoku([" + strings.TrimSuffix(eachRow("", rows(p, ",", "_"), ","), ",\n") + "], S).",
		"assignments":        eachCell(p, "r{R}c{C}={v}", " ", "skip"),
		"facts":              "% an instance\n" + eachCell(p, "initial({R},{C},{v}).", "\n", "skip"),
		"Prolog":             "% . . 4 | 8 . . | . 1 7\nproblem(1, " + replace(jsonRows(p), "0", "_") + ").\n",
		"Prolog, in a body":  "problem(1, P) :-\n  P = " + replace(jsonRows(p), "0", "_") + ".\n",
		"holes":              "var board = [\n" + replace(strings.TrimSuffix(layOut(p, "@,"), ","), ".", " ") + "\n];",
		"rows with holes":    "const grid: number[][] = [\n" + eachRow("  [", rows(p, ",", ""), ",],") + "]",
		"NumPy call":         "import numpy as np\ngrid = np.array(" + jsonRows(p) + ")\nsolution = np.array(" + jsonRows(solved) + ")\n",
		"printed strings":    layOut(p, "['@', '@', '@', '@', '@', '@', '@', '@', '@']\n"),
		"printed None":       replace(layOut(p, "[@, @, @, @, @, @, @, @, @]\n"), ".", "None"),
		"spaces in strings":  "[" + replace(layOut(p, `"@@@@@@@@@",`), ".", " ") + "]",

		"YAML rows":           "puzzle:\n" + eachRow("  - ", bare(p), ""),
		"YAML in brackets":    "---\nname: Monday # easy\nboard:\n" + eachRow("- [", rows(p, ", ", "0"), "]") + "solution: '" + solved + "'\n",
		"YAML cell by cell":   "grid:\n" + zeros(layOut(p, "- - @\n"+strings.Repeat("  - @\n", 8))),
		"YAML without a key":  zeros(layOut(p, "- - @\n"+strings.Repeat("  - @\n", 8))),
		"YAML block":          "id: 7\npuzzle: |\n" + eachRow("  ", spaced, "") + "solution: |\n" + eachRow("  ", bare(solved), ""),
		"YAML records":        "cells:\n" + eachCell(p, "  - row: {r}\n    col: {c}\n    value: {v}", "\n", "skip"),
		"YAML list":           lines("- id: 1", `  puzzle: "`+p+`"`, "  solution: "+solved),
		"YAML on many lines":  "grid: [\n" + eachRow("  [", rows(p, ",", "0"), "],") + "]\nlevel: easy\n",
		"bullets":             eachRow("- ", bare(p), ""),
		"title and dash rows": "Puzzle:\n" + rows(p, " ", "-"),

		"HTML table":        "<table>\n" + htmlRows + "</table>",
		"HTML with answer":  "<table>" + htmlRows + "</table><table>" + eachRow("<tr><td>", rows(solved, "<td>", ""), "") + "</table>",
		"HTML rows":         htmlRows,
		"HTML, tags open":   "<TABLE border=1>" + eachRow("<TR><TD>", rows(p, "<TD>", "&nbsp;"), "") + "</TABLE>",
		"HTML inputs":       "<table>" + eachRow(`<tr><td><input value="`, rows(p, `"></td><td><input value="`, ""), `"></td></tr>`) + "</table>",
		"HTML boxes":        "<table>" + replace(layOut(byBox(p), "<tr>"+strings.Repeat("<td><table>"+strings.Repeat("<tr><td>@<td>@<td>@", 3)+"</table></td>", 3)+"</tr>\n"), ".", "") + "</table>",
		"HTML with columns": "<table><tr><th>id<th>puzzle<th>solution<tr><td>1<td>" + p + "<td>" + solved + "</table>",
		"web page": "<!DOCTYPE html>\n<html><head><script>if (a<b) { x = [1, 2, 3, 4] }</script></head><body><a href=k>Killer Sudoku</a>\n" +
			`<input type=hidden value="` + solved + `"><table><tr><td>Time<td>12:30</table><table><tr><td><table>` + htmlRows + "</table></table></body></html>",
		"Markdown":              eachRow("| ", rows(p[:9], " | ", " "), " |") + strings.Repeat("|---", 9) + "|\n" + eachRow("| ", rows(p[9:], " | ", " "), " |"),
		"Markdown, labeled":     "|   |" + layOut("123456789", " C@ |") + "\n" + strings.Repeat("|:-:", 10) + "|\n" + eachRow("| **R", labeled("123456789", "** | ", rows(p, " | ", " ")), " |"),
		"Markdown, bold":        layOut("123456789", "| @ ") + "|\n" + strings.Repeat("|---", 9) + "|\n" + replace(eachRow("| **", rows(p, "** | **", "?"), "** |"), "**?**", "."),
		"Markdown with columns": lines("| id | puzzle | solution |", "|---|---|---|", "| 1 | `"+p+"` | "+solved+" |"),

		"LaTeX":             "\\begin{sudoku}\n" + eachRow("|", rows(p, "|", " "), "|.") + `\end{sudoku}`,
		"LaTeX table":       eachRow("", rows(p, " & ", " "), ` \\ \hline`),
		"spaces":            rows(p, "", " "),
		"letter e":          rows(p, " ", "e"),
		"letter O":          replace(p, ".", "O"),
		"question marks":    "id," + replace(p, ".", "?") + "," + solved,
		"hashes":            rows(p, "", "#"),
		"hashes in a frame": replace(framed(p, "@ @ @ | @ @ @ | @ @ @", "------+-------+------"), ".", "#"),
		"tildes":            rows(p, ",", "~"),
		"squares":           rows(p, " ", "■"),
		"odd blank in JSON": "[" + replace(layOut(p, `"@",`), ".", "?") + "]",
		"frame of plusses":  replace(framed(p, "| @   @   @ | @   @   @ | @   @   @ |\n+   +   +   +   +   +   +   +   +   +", "+---+---+---+---+---+---+---+---+---+"), ".", " "),

		"sdx":        strings.Replace(rows(p, " ", "159"), "159", "u6", 1),
		"Solo":       "3x3:" + soloGivens(p),
		"Solo, link": "https://example.org/puzzles/js/solo.html#3x3:" + soloGivens(p),
		"HoDoKu":     ":0000:x:" + p + ":::",
		"link":       "Try www.example.org/play?level=3&bd=" + replace(p, ".", "%2E"),
	}
}

// savedAgain has what Windows, editors and people do to a file.
var savedAgain = map[string]func(string) string{
	"as it is":        func(text string) string { return text },
	"CRLF and a mark": func(text string) string { return "\uFEFF" + replace(text, "\n", "\r\n") },
	"UTF-16":          func(text string) string { return encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text) },
	"empty lines":     func(text string) string { return "\n\n" + text + "\n\n\n" },
	"no last newline": func(text string) string { return strings.TrimRight(text, "\n") },
	"trailing spaces": func(text string) string { return replace(text, "\n", " \n") },
}

func TestEveryKindOfFileGivesItsPuzzleAlone(t *testing.T) {
	for _, want := range []string{medium, hollow} {
		all := kinds(want)
		for _, name := range slices.Sorted(maps.Keys(all)) {
			t.Run(name, func(t *testing.T) {
				for how, save := range savedAgain {
					puzzles, got := readAll(t, strings.NewReader(save(all[name])), notation.Hints{})
					if !slices.Equal(got, []string{want}) || puzzles[0].Unapplied != nil || puzzles[0].Board.Marks != nil {
						t.Fatalf("%s: got %q, %v, from:\n%s", how, got, puzzles, all[name])
					}
				}
			})
		}
	}
}

func TestFormatsMixInOneFile(t *testing.T) {
	all := kinds(medium)
	for _, name := range []string{"Solo", "HoDoKu", "link", "Prolog", "HTML table", "records", "sdx", "hashes", "frame of plusses", "Markdown with columns"} {
		expect(t, lines(hard, "", all[name], "", hard), hard, medium, hard)
	}
	for _, name := range []string{"triples", "YAML list", "XML attributes", "size above", "photo", "holes"} {
		expect(t, lines(all[name], "", kinds(hollow)[name], "", hard), medium, hollow, hard)
	}
	expect(t, "puzzle,row,col,value\n"+eachCell(medium, "1,{r},{c},{v}", "\n", "skip")+"\n"+eachCell(hard, "2,{r},{c},{v}", "\n", "skip"), medium, hard)
}

func TestLargeBoardsInTheNewForms(t *testing.T) {
	lettered := lineOf(testboard.Solvable(testboard.Rand(2), board.Squarest(16), 0.6), "abcdefghijklmnop")
	row := "|" + strings.Repeat(" @   @   @   @ |", 4) + "\n" + strings.Repeat("+   ", 16) + "+\n"
	expect(t, lines(medium, replace(layOut(lettered, row), ".", " ")), medium, lettered)
	expect(t, "16 16\n"+replace(layOut(sixteen, strings.Repeat("@ ", 16)+"\n"), ".", "?"), sixteen)
	expect(t, "4 4\n"+replace(layOut(four, "@@@@\n"), ".", "?"), four)
	expect(t, replace(four, ".", "o"), four)
	if got := parseBothWays(t, "3x2:"+soloGivens(six), notation.Hints{}); got.Board.Shape != (board.Shape{BoxHeight: 3, BoxWidth: 2}) || describe(got, nil) != six {
		t.Errorf("got %v", got)
	}
}

func TestFaultsInTheNewFormsNameTheirCause(t *testing.T) {
	triples := eachCell(medium, "{r} {c} {v}", "\n", "skip")
	var wide strings.Builder
	for row := range 81 {
		for column := range 81 {
			fmt.Fprint(&wide, (row+column)%81+1, " ")
		}
		wide.WriteString("\n")
	}
	for text, want := range map[string]string{
		"row col value\n#N/A 2 3\n" + triples:                                                      "2:1: this cell lacks the number of its row or column",
		triples + "\n0 4 9":                                                                        "27:0: row 0, column 4 is listed twice",
		strings.Replace(triples, "3 1 7", "3 1", 1):                                                "10:0: expected a row, a column and a value",
		lines("1 1 9", "2 2 8", "3 3 7", "8 8 1"):                                                  "1:0: no cell has the coordinate 0 or 9",
		"[" + eachCell(medium[1:], `{"v":{v}}`, ",", "0") + "]":                                    "1:7: 80 cells, expected 81",
		"<table>" + eachRow("<tr><td>", rows(medium[9:]+"1.......l", "<td>", ""), "") + "</table>": `9:0: "l" is neither`,
		"3x3:" + soloGivens(medium[1:]):                                                            "1:0: 80 cells, but Solo's boxes of 3x3 need 81",
		"3x3db#123456789012345":                                                                    "1:0: this is a random seed of Solo",
		":0000:x:" + medium + ":211 61:::":                                                         `1:95: "61" is not a deleted candidate`,
		wide.String():                                                                              "1:1: the board's side is 81, and the limit is 64",
		"[" + eachRow("[", replace(wide.String(), " ", ","), "],") + "]":                           "1:0: the board's side is 81, and the limit is 64",
		"SCv7_32_" + strings.Repeat("f2e3r29r", 18):                                                "1:0: this is sudoku.coach's packed form",
		"https://example.org/s.htm?bd=S9B" + strings.Repeat("ac7w3e", 27):                          "1:0: this is SudokuWiki's packed form",
		"PAR1\x15\x04\x15":                                                                         "end: 0:0: the input is binary, not text (Parquet",
	} {
		expect(t, text, want)
	}
}

func TestAFormatCanBeNamed(t *testing.T) {
	sparse := "1..............2\n"
	for _, test := range []struct{ format, text, want string }{
		{"lines", strings.Repeat("1234............\n", 16), "1234............"},
		{"grids", strings.Repeat(four+"\n", 16), strings.Repeat(four, 16)},
		{"lines", medium + "\n" + sparse, medium},
		{"text", "[1, 2] " + medium, medium},
		{"triples", lines("0 0 1", "3 3 2"), "1..............2"},
		{"csv", "a,b\n1," + medium, `end: 1:0: the header names no column of puzzles`},
		{"json", "7 " + jsonRows(medium), medium},
		{"iss", lines("#NULL!", medium), "1:0: this line holds no string"},
		{"hodoku", medium, "1:0: not a line of HoDoKu's library"},
		{"pdf", medium, `end: there is no format "pdf": choose one of lines, grids`},
	} {
		puzzles, got := readAll(t, strings.NewReader(test.text), notation.Hints{Format: test.format})
		if !strings.HasPrefix(got[0], test.want) || len(puzzles) > 0 && len(puzzles) < len(got) {
			t.Errorf("%s: got %q, want %s", test.format, got, test.want)
		}
	}
}
