package notation_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// expect checks the start of each result of a file, and that Parse agrees.
func expect(t *testing.T, text string, want ...string) {
	t.Helper()
	puzzles, got := readAll(t, strings.NewReader(text), notation.Hints{})
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("got:\n%swant:\n%sfrom:\n%s", lines(got...), lines(want...), text)
	}
	if _, err := notation.Parse(text, notation.Hints{}); (err == nil) != (len(got) == 1 && len(puzzles) == 1) {
		t.Errorf("Parse gives %v, but a Reader %q", err, got)
	}
}

func TestOneCellPerLine(t *testing.T) {
	for _, puzzle := range []string{medium, hard, four, sixteen} {
		expect(t, layOut(puzzle, "@\n"), puzzle)
	}
	expect(t, zeros(layOut(medium, "@\n\n")), medium)
	expect(t, layOut(medium, "@\n")+"\n"+layOut(hard, "@\n"), medium, hard)
	expect(t, layOut(medium[1:], "@\n"), "1:1: 80 cells, expected 81")
	expect(t, "1\n.\n.\n1\n", "1:1: 4 lines of one cell each")
	expect(t, "1\n", "1")
	expect(t, "Title\n1\n", "2:1: 1 cell, expected 81")
	expect(t, lines("id,puzzle", "1,"+medium, "2,1"), medium, `3:3: "1" is not a puzzle`)
}

func TestWordsForBlanks(t *testing.T) {
	for _, blank := range []string{"NA", "NaN", "nan", "None", "null"} {
		for _, separator := range []string{",", " ", "\t"} {
			expect(t, bare(medium)+"\n"+rows(hard, separator, blank), medium, hard)
		}
	}
	expect(t, `"",`+layOut("123456789", `"V@",`)+"\n"+labeled("123456789", ",", rows(hard, ",", "NA")), hard)
}

func TestRowLabels(t *testing.T) {
	for _, prefix := range []string{"Row ", "r", "R"} {
		expect(t, bare(medium)+"\n"+eachRow(prefix, labeled("123456789", ": ", bare(hard)), ""), medium, hard)
	}
}

func TestASlipAcrossABar(t *testing.T) {
	const row = "@ @ @ | @ @ @ | @ @ @\n"
	expect(t, layOut(medium, "@ @ | @ @ @ | @ @ @ @\n"+strings.Repeat(row, 8)), "1:1: row 1 is not divided")
	expect(t, layOut(medium, strings.Repeat("@@@|@@@|@@@\n", 8)+"@@@|@@@@|@@\n"), "9:1: row 9 is not divided")
	expect(t, layOut(medium, "@ @ @ @ @ @ | @ @ @\n"+strings.Repeat(row, 8)), medium)
}

func TestDecorationIsNoPuzzle(t *testing.T) {
	for _, mark := range []string{"-", "*", "_"} {
		rule := strings.Repeat(mark, 81)
		expect(t, lines(rule, "* Puzzles", rule, medium, rule, hard, rule), medium, hard)
		expect(t, rule, strings.Repeat(".", 81))
		expect(t, lines(replace(hard, ".", mark), rule), hard, strings.Repeat(".", 81))
	}
	empty := strings.Repeat(".", 16)
	for _, mark := range []string{".", "x", "....", "0000", ". . . .", empty} {
		expect(t, lines(mark, "", medium, "", mark, "", hard, "", mark), medium, hard)
	}
	expect(t, "["+jsonRows(hard)+",["+strings.Repeat("null,", 80)+"null]]", hard, strings.Repeat(".", 81))
	expect(t, lines(empty, "", four, "", empty), empty, four, empty)
}

func TestAnUnclosedQuoteLosesNoRecord(t *testing.T) {
	const header = "id,puzzle,note"
	expect(t, lines(header, "1,"+medium+`,"hard`, "2,"+hard+",x", "3,"+hollow+`,"y"`), medium, hard, hollow)
	expect(t, lines(header, "1,"+medium+`,"a`, "2,"+hard+`,"b`, "3,"+hard[1:]+",c"), medium, hard, "4:3: 80 cells")
	expect(t, lines(header, "1,"+medium+`,"a`, "2,lost,b", "3,"+hard+",c"), "2:0: a quote opens", hard)
	expect(t, lines(header, "1,"+medium+`,"two`, `lines"`, "2,"+hard+",c"), medium, hard)
}

func TestDressedPuzzles(t *testing.T) {
	for _, p := range []string{medium, hard, hollow} {
		frame := framed(p, "@ @ @ | @ @ @ | @ @ @", "------+-------+------")
		noted := func(grid string, row int, note string) string {
			all := strings.Split(grid, "\n")
			all[row] += note
			return strings.Join(all, "\n")
		}
		var names []string
		for i := range 81 {
			names = append(names, fmt.Sprint("c", i))
		}
		header, record := strings.Join(names, ","), zeros(strings.Join(strings.Split(p, ""), ","))
		for _, text := range []string{
			"Hi\n[code]" + strings.TrimSpace(bare(p)) + "[/code]\nThanks",
			eachRow("> ", frame, ""),
			"   1 2 3 4 5 6 7 8 9\n" + labeled("ABCDEFGHJ", "  ", rows(p, " ", ".")),
			noted(frame, 11, "   ED=7.1/1.2/1.2"),
			noted(noted(frame, 1, "  SE 7.2"), 2, "  26 clues"),
			noted(bare(p), 3, "  <- stuck here"),
			lines(header, record),
			lines("id,"+header+",level", "7,"+record+",hard"),
			layOut(p, strings.Repeat("@", 27)+"\n"),
			replace(frame, ".", " "),
			"A = [" + strings.TrimSuffix(eachRow("", rows(p, " ", "0"), ";"), ";\n") + "];",
		} {
			expect(t, text, p)
		}
		expect(t, lines("id,"+header, record), "2:1: 81 fields, but the header has 82")
		expect(t, strings.Repeat(p[:27]+"\n", 4), "1:", "2:", "3:", "4:")
	}
}

func TestAPuzzleAfterASavedGame(t *testing.T) {
	state, marks := "[State]\n"+bare(solved), "[PencilMarks]\n1234,,,,,,,5,\n"+strings.Repeat(",,12,,,,,,\n", 8)
	for _, game := range []string{
		state,
		state + "\n",
		state + marks,
		state + "[Colours]\n" + bare(strings.Repeat(".", 81)),
		"[State]\n\n" + bare(solved),
		"[State]\n" + framed(solved, "@@@@@@@@@", ""),
		"[State]\n" + framed(solved, "@@@|@@@|@@@", "-----------"),
		"[State]\n" + framed(solved, "@ @ @ | @ @ @ | @ @ @", "------+-------+------"),
		"[Solution]\n" + solved + "\n",
	} {
		saved := "[Puzzle]\n" + bare(medium) + game
		expect(t, saved, medium)
		for _, next := range []string{hard, "no.2 " + hard, bare(hard), "Grid 02\n" + bare(hard), "[Puzzle]\n" + bare(hard)} {
			expect(t, saved+next, medium, hard)
		}
	}
	cut := "[Puzzle]\n" + bare(medium) + "[State]\n" + bare(solved[:45])
	expect(t, cut+hard, medium, hard)
	expect(t, cut+"Grid 02\n"+bare(hard), medium, hard)
	small := layOut(four, "@@@@\n")
	expect(t, "[Puzzle]\n"+small+"[State]\n"+small+bare(hard), four, hard)
}

func TestADotAfterAPuzzle(t *testing.T) {
	expect(t, "Try this: "+zeros(hard)+".", hard)
	expect(t, "Can you solve "+hard+"?", hard)
	expect(t, "Try this: "+zeros(hard[1:])+".", "1:11: 80 cells, expected 81")
	expect(t, "Try this: "+hard, hard)
	// With dots for blanks, the cell too many may be any of them.
	expect(t, "Try this: "+hard+".", "1:11: 82 cells, expected 81; if the last dot is a full stop")
	expect(t, "Golden Nugget ."+hard, "1:15: 82 cells, expected 81; if the last dot is a full stop")
}

func TestARoundedPuzzleWrittenInFull(t *testing.T) {
	pad := func(start string) string { return start + strings.Repeat(".", 81-len(start)) }
	for _, start := range []string{"4..3..2.9..5..1", "43..21", "8..........36", "5.3", "43", "8", "..3.2.6"} {
		rounded := zeros(pad(start))
		expect(t, rounded, "1:1: a spreadsheet rounded")
		expect(t, strings.TrimLeft(rounded, "0"), "1:1: a spreadsheet rounded")
		expect(t, lines(hard, rounded, hard), hard, "2:1: a spreadsheet rounded", hard)
		expect(t, lines("id,puzzle", "1,"+rounded), "2:3: a spreadsheet rounded")
		expect(t, "["+`"`+rounded+`"]`, "1:3: a spreadsheet rounded")
		expect(t, `"`+strings.TrimSuffix(layOut(rounded, "@@@,"), ",")+`"`, "1:2: a spreadsheet rounded")
		expect(t, pad(start), pad(start))
		expect(t, zeros(bare(pad(start))), pad(start))
	}
	// These are typed to try a solver out, and begin no real puzzle.
	for _, start := range []string{"", "1", "123", "987654321", "....5", "55", "5.......5", "1........1"} {
		expect(t, zeros(pad(start)), pad(start))
	}
}
