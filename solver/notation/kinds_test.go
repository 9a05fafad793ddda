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

func TestAGridAfterASavedGame(t *testing.T) {
	expect(t, "[Puzzle]\n"+bare(medium)+"[State]\n"+bare(solved)+"\n"+bare(hard), medium, hard)
	expect(t, "[Puzzle]\n"+bare(medium)+"[State]\n"+framed(solved, "@@@@@@@@@", ""), medium)
}

func TestUnknownFormsAreReported(t *testing.T) {
	for _, text := range []string{
		replace(hard, ".", "#") + "\n",
		replace(zeros(hard), "0", "٠", "1", "١", "2", "٢", "3", "٣", "4", "٤", "5", "٥", "6", "٦", "7", "٧", "8", "٨", "9", "٩") + "\n",
		rows(hard, "", "#"),
		rows(hard, " ", "#"),
		rows(hard, "&nbsp;", "."),
		eachRow(`rows.append("`, bare(hard), `")`),
		replace(layOut(hard, strings.Repeat("@\uFE0F\u20E3", 9)+"\n"), ".\uFE0F\u20E3", "⬜"),
	} {
		expect(t, medium+"\n\n"+text+"\n"+medium, medium, "3:", medium)
	}
}

func TestOrdinaryTextIsNotReported(t *testing.T) {
	expect(t, hard+"\n"+strings.Repeat("2024-01-11 12:30 solved\n", 9), hard)
	expect(t, hard+"\n"+strings.Repeat("Step 12: r1c3 <> 5, r2c3 <> 4, r4c5 = 9\n", 9), hard)
	expect(t, hard+"\nThen "+strings.Repeat("r1c2=5, r3c4=6, r5c6=7, ", 9), hard)
	expect(t, strings.Repeat("Daily puzzle of 2024-01-15, no. 12\n"+hard+"\n", 9), slices.Repeat([]string{hard}, 9)...)
	expect(t, "#### 1 ####\n"+eachRow("# ", zeros(bare(medium)), "")+hard+"\n"+strings.Repeat("Naked single: r1c2 = 5\n", 20), hard)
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

func TestARoundedPuzzleWrittenInFull(t *testing.T) {
	const start = "4..3..2.9..5..1"
	meant := start + strings.Repeat(".", 66)
	expect(t, zeros(meant), "1:1: a spreadsheet rounded")
	expect(t, lines(hard, zeros(meant), hard), hard, "2:1: a spreadsheet rounded", hard)
	expect(t, lines("id,puzzle", "1,"+zeros(meant)), "2:3: a spreadsheet rounded")
	expect(t, meant, meant)
	expect(t, "123456789"+strings.Repeat("0", 72), "123456789...")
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
			"Try this: " + p + ".",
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
