package notation_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// jigsaw maps nine regions that are not the boxes.
const jigsaw = "111122333111222333114222333444525666444555666447555666777888699777888999778889999"

// variants pairs texts that state a rule with the name by which it is refused.
func variants(p string) map[string]string {
	lettered := replace(jigsaw, "1", "A", "2", "B", "3", "C", "4", "D", "5", "E", "6", "F", "7", "G", "8", "H", "9", "I")
	fromZero := replace(jigsaw, "9", "0")
	return map[string]string{
		lines("id,variant,puzzle", "1,diagonal,"+p):                      "diagonal",
		lines("puzzle;Type", p+";Killer Sudoku"):                         "Killer Sudoku",
		lines("puzzle,anti_knight", p+",TRUE"):                           "anti_knight",
		lines("puzzle,variant", p+",Frobnitz"):                           "Frobnitz",
		lines("| puzzle | kind |", "|--|--|", "| "+p+" | X |"):           "X",
		`<games><game type="windoku" data="` + p + `"/></games>`:         "windoku",
		"<sudoku><grid>" + p + "</grid><rules>X</rules></sudoku>":        "X",
		`<sudoku><grid>` + p + `</grid><cage sum="3"/></sudoku>`:         "cage",
		`{"kind": "x-sudoku", "givens": "` + p + `"}`:                    "x-sudoku",
		`{"meta": {"tags": ["hard", "arrow"]}, "q": "` + p + `"}`:        "arrow",
		`{"puzzle": "` + p + `", "constraints": {"sums": [[3, 1]]}}`:     "sums",
		`{"puzzle": "` + p + `", "diagonal+": true}`:                     "diagonal+",
		`{"size": 9, "killercage": [{"cells": ["R1C1", "R1C2"]}]}`:       "killercage",
		"puzzle:\n" + eachRow("- ", bare(p), "") + "thermos: [[1, 2]]\n": "thermos",
		lines("# variant: anti-king", p):                                 "anti-king",
		bare(p) + "\nType: Sudoku X\n":                                   "Sudoku X",
		"Variant: hyper\n" + jsonRows(p):                                 "hyper",
		"https://example.org/sudokux.aspx?bd=" + zeros(p):                "sudokux",
		"https://example.org/play?p=" + p + "&antiking=1":                "antiking",
		"3x3x:" + soloGivens(p):                                          "diagonal",
		"<ksudoku><puzzle><graph type='sudoku' specific-type='Aztec'/><values>" + replace(p, ".", "_") + "</values></puzzle></ksudoku>": "Aztec",

		lines("puzzle,regions", p+","+jigsaw):                   "regions",
		lines("puzzle,solution,map", p+","+solved+","+lettered): "regions",
		p + " " + jigsaw:          "regions",
		fromZero + "," + zeros(p): "regions",
		p + jigsaw:                "regions",
		p + lettered:              "regions",
		lines(p, jigsaw):          "regions",
		lines(jigsaw, p):          "regions",
		"9 9\n" + rows(p, " ", "-") + rows(jigsaw, " ", ""):                                                              "regions",
		bare(p) + "\nRegions:\n" + bare(lettered):                                                                        "regions",
		`{"grid": "` + p + `", "shapes": ` + jsonRows(fromZero) + `}`:                                                    "regions",
		`{"layout": "` + jigsaw + `", "grid": "` + p + `"}`:                                                              "layout",
		`{"grid": "` + p + `", "regions": [[[0, 0], [0, 1], [1, 1], [2, 1], [2, 2]], [[0, 2], [0, 3], [1, 3], [2, 3]]]}`: "regions",
		"https://example.org/j.aspx?bd=" + zeros(p) + "&jigmap=" + jigsaw:                                                "jigmap",
		"[" + replace(eachCell(p, `{"value": {v}, "region": {i}}`, ",", "0"), `"region": 1`, `"region": `) + "]":         "regions",
	}
}

func TestAStatedRuleIsRefusedByName(t *testing.T) {
	for text, name := range variants(medium) {
		for how, save := range savedAgain {
			_, got := readAll(t, strings.NewReader(save(text)), notation.Hints{})
			if len(got) != 1 || !strings.Contains(got[0], `the puzzle has the extra rule "`+name+`"`) {
				t.Errorf("%s: got %q, want %s refused, from:\n%s", how, got, name, text)
				break
			}
		}
	}
}

func TestARuleHoldsForItsOwnPuzzles(t *testing.T) {
	const refused = "the puzzle has the extra rule"
	expect(t, lines("variant,puzzle", "classic,"+medium, "killer,"+hard, ",", "# more", ","+hollow, "X,"+hard), medium, "3:0: "+refused, hollow, "7:0: "+refused)
	expect(t, lines("Type: killer", medium, hard, hard, "Type: classic", hollow), "2:0: "+refused, "3:0: "+refused, "4:0: "+refused, hollow)
	expect(t, lines(medium, jigsaw, hard, jigsaw, hollow), "1:0: "+refused, "3:0: "+refused, hollow)
	expect(t, `{"diagonal": true, "puzzles": ["`+medium+`", "`+hard+`"]}`, "1:0: "+refused, "1:0: "+refused)
}

func TestProseIsReported(t *testing.T) {
	const prose = "Usual rules. Neither long diagonal repeats a digit."
	for text, want := range map[string]string{
		lines("id,rules,board", `a1,"`+prose+`",`+medium):                   `"rules" states a rule that was not applied: "` + prose + `"`,
		`{"ruleset": "Gray cells\nare \u001b odd.", "q": "` + medium + `"}`: `"ruleset" states a rule that was not applied: "Gray cells are \x1b odd."`,
		`{"title": "A little killer", "q": "` + medium + `"}`:               `"title" speaks of a rule that was not applied: "A little killer"`,
		"Rules: Digits a knight's move apart must differ.\n" + bare(medium): `"Rules" states a rule`,
		"# Sudoku X of the day\n" + medium:                                  `a title or comment speaks of a rule that was not applied: "Sudoku X of the day"`,
		bare(medium) + "Both diagonals hold 1 to 9.":                        "a title or comment speaks of a rule",
		"windoku 7 " + medium:                                               "a title or comment speaks of a rule",
		"<html><h1>Anti-knight</h1><pre>" + bare(medium) + "</pre></html>":  "a title or comment speaks of a rule",
	} {
		got := parseBothWays(t, text, notation.Hints{})
		if describe(got, nil) != medium || len(got.Unapplied) != 1 || !strings.HasPrefix(got.Unapplied[0], want) {
			t.Errorf("got %q, want %s, from:\n%s", got.Unapplied, want, text)
		}
		if again := parseBothWays(t, got.Text(notation.JSON, notation.Hints{}), notation.Hints{}); !reflect.DeepEqual(again, got) {
			t.Errorf("JSON turns %v into %v", got, again)
		}
	}
}

func TestAHoDoKuLineIsReadWhole(t *testing.T) {
	got := parseBothWays(t, ":0708-1:8:+6"+medium[1:9]+"+1"+medium[10:]+":212 412 913 115:886 898::13", notation.Hints{})
	all := board.UpTo(9)
	if describe(got, nil) != "6"+medium[1:9]+"1"+medium[10:] || !slices.Equal(got.Placed, []board.Cell{0, 9}) {
		t.Errorf("got %s, with %v placed", describe(got, nil), got.Placed)
	}
	want := []board.Values{board.Only(6), all &^ board.Only(2) &^ board.Only(4), all &^ board.Only(9), all, board.Only(1)}
	if !slices.Equal(got.Board.Marks[:5], want) {
		t.Errorf("got the marks %v, want %v", got.Board.Marks[:5], want)
	}
	// A cell with one candidate left is still to be filled.
	single := parseBothWays(t, ":0000:x:"+medium+":111 211 311 411 511 711 811 911:::", notation.Hints{})
	if single.Board.Cells[0] != 0 || single.Board.Marks[0] != board.Only(6) {
		t.Errorf("got %v", single.Board)
	}
}
