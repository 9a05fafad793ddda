package notation_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// unknownForms returns a puzzle in forms that the reader was never taught.
func unknownForms(p string, side int) map[string]string {
	lay := func(before, separator, blank, after string) string {
		return eachRow(before, replace(layOut(p, strings.Repeat("@"+separator, side-1)+"@\n"), ".", blank), after)
	}
	return map[string]string{
		"hashes":            lay("", "", "#", ""),
		"spaced hashes":     lay("", " ", "#", ""),
		"question marks":    lay("", "", "?", ""),
		"spaced questions":  lay("", " ", "?", ""),
		"letter o":          lay("", "", "o", ""),
		"words":             lay("", " ", "blank", ""),
		"entities":          lay("", "&nbsp;", ".", ""),
		"statements":        lay(`rows.append("`, "", ".", `")`),
		"calls":             lay("row(", ", ", "0", ")"),
		"LaTeX":             lay("", " & ", "", " \\\\\n\\hline"),
		"LaTeX macros":      lay(`\setrow{`, "}{", " ", "}"),
		"wiki table":        lay("|-\n| align=center | ", " || ", "&nbsp;", ""),
		"HTML":              lay("<tr><td>", "</td><td>", "", "</td></tr>"),
		"numbered rows":     labeled("123456789ABCDEFG"[:side], " is ", lay("", "", "?", "")),
		"keycaps":           replace(lay("", "\uFE0F\u20E3", ".", "\uFE0F\u20E3"), ".\uFE0F\u20E3", "⬜"),
		"circled digits":    replace(lay("", "", "○", ""), "1", "①", "2", "②", "3", "③", "4", "④", "5", "⑤", "6", "⑥", "7", "⑦", "8", "⑧", "9", "⑨"),
		"line of hashes":    replace(p, ".", "#") + "\n",
		"line of questions": replace(p, ".", "?") + "\n",
		"line of letter o":  replace(p, ".", "o") + "\n",
		"Arabic line":       replace(p, ".", "٠", "1", "١", "2", "٢", "3", "٣", "4", "٤", "5", "٥", "6", "٦", "7", "٧", "8", "٨", "9", "٩") + "\n",
	}
}

func TestAPuzzleInAnUnknownFormIsNeverLost(t *testing.T) {
	const sparse = "...3.4....2.1..." // as few givens as a 4x4 puzzle can have
	for side, puzzles := range map[int][]string{4: {four, sparse}, 6: {six}, 9: {medium, hard}, 16: {sixteen, "." + sixteen[1:]}} {
		for _, p := range puzzles {
			for name, text := range unknownForms(p, side) {
				_, got := readAll(t, strings.NewReader(hollow+"\n\n"+text+"\n"+hollow), notation.Hints{})
				if len(got) < 3 || got[0] != hollow || got[len(got)-1] != hollow || got[1] != p && !strings.Contains(got[1], ": ") {
					t.Errorf("%s: got %q from:\n%s", name, got, text)
				}
			}
		}
	}
}

func TestEachUnknownGridKeepsItsPlace(t *testing.T) {
	const report = ":1: the lines from here on look like a puzzle in an unknown form"
	small, large := unknownForms(four, 4)["statements"], unknownForms(hard, 9)["statements"]
	expect(t, small+"\n"+small+hard, "1"+report, "6"+report, hard)
	expect(t, "Monday\n"+large+large+hard, "2"+report, "11"+report, hard)
}

func TestOrdinaryTextIsNotReported(t *testing.T) {
	expect(t, hard+"\n"+strings.Repeat("2024-01-11 12:30 solved\n", 9), hard)
	expect(t, hard+"\n"+strings.Repeat("Step 12: r1c3 <> 5, r2c3 <> 4, r4c5 = 9\n", 9), hard)
	expect(t, hard+"\nThen "+strings.Repeat("r1c2=5, r3c4=6, r5c6=7, ", 9), hard)
	expect(t, strings.Repeat("Daily puzzle of 2024-01-15, no. 12\n"+hard+"\n", 9), slices.Repeat([]string{hard}, 9)...)
	expect(t, "#### 1 ####\n"+eachRow("# ", zeros(bare(medium)), "")+hard+"\n"+strings.Repeat("Naked single: r1c2 = 5\n", 20), hard)
	for _, text := range []string{
		lines("Puzzle 1: 3 ms", "Puzzle 2: 12 ms", "Puzzle 3: 4 ms", "Puzzle 4: 1 ms", "Puzzle 5: 20 ms"),
		lines("Level 1", "Level 2", "Level 3", "Level 4"),
		lines("1. Scan the rows", "2. Scan the columns", "3. Scan the boxes", "4. Guess"),
		lines("Rating 2.5, 30 clues", "Rating 3.0, 28 clues", "Rating 1.2, 36 clues", "Rating 7.1, 24 clues", "Rating 4.0, 25 clues", "Rating 9.3, 21 clues"),
		lines("Locked: r1c2<>3", "Locked: r13c2<>4", "Locked: r1c234<>5", "Locked: r2c1<>4", "Locked: r45c1<>2", "Locked: r3c12<>6"),
		lines("Saved 2013-01-04 12:30:14"),
		lines("###### 2314 ######", "## 1", "## 2", "#3"),
	} {
		expect(t, hard+"\n\n"+text+"\n"+hard, hard, hard)
	}
}
