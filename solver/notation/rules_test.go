package notation_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// jigsaw maps nine regions that are not the boxes.
const jigsaw = "111122333111222333112222333444455666444555666445555666777788999777888999778888999"

const (
	diagonals = "rising-diagonal; falling-diagonal"
	asJigsaw  = "jigsaw " + jigsaw
)

// variants pairs texts that state a rule beside a puzzle with the rules that they give it.
func variants(p string) map[string]string {
	lettered := replace(jigsaw, "1", "A", "2", "B", "3", "C", "4", "D", "5", "E", "6", "F", "7", "G", "8", "H", "9", "I")
	fromZero, scattered := replace(jigsaw, "9", "0"), strings.Repeat("123123123", 3)+strings.Repeat("456456456", 3)+strings.Repeat("789789789", 3)
	var pairs [9][]string
	for i, label := range jigsaw {
		pairs[label-'1'] = append(pairs[label-'1'], fmt.Sprintf("[%d, %d]", i/9, i%9))
	}
	with := func(members string) string { return `{"puzzle": "` + p + `", ` + members + "}" }
	return map[string]string{
		lines("id,variant,puzzle", "1,diagonal,"+p):               diagonals,
		lines("puzzle;Type", p+";Anti-Knight Sudoku X"):           "anti-knight; " + diagonals,
		lines("puzzle,is_anti_knight", p+",TRUE"):                 "anti-knight",
		lines("| puzzle | kind |", "|--|--|", "| "+p+" | X |"):    diagonals,
		`<games><game type="windoku" data="` + p + `"/></games>`:  "windoku",
		"<sudoku><grid>" + p + "</grid><rules>X</rules></sudoku>": diagonals,
		with(`"kind": "9x9 x-sudoku"`):                            diagonals,
		with(`"diagonal+": true, "anti_king": false`):             "rising-diagonal",
		with(`"rules": {"nonConsecutive": 1}`):                    "non-consecutive",
		with(`"constraints": ["row", "disjoint groups"]`):         "disjoint-groups",
		lines("# variant: anti-king", p):                          "anti-king",
		bare(p) + "\nType: Sudoku X\n":                            diagonals,
		"Variant: hyper\n" + jsonRows(p):                          "windoku",
		"https://example.org/sudokux.aspx?bd=" + zeros(p):         diagonals,
		"https://example.org/play?p=" + p + "&antiking=1":         "anti-king",
		"3x3x:" + soloGivens(p):                                   diagonals,

		with(`"type": "killer", "cages": [{"sum": 9, "cells": [[0, 0], [0, 1]]}]`):                           "cage 9 r1c1 r1c2",
		with(`"cages": [{"total": 9, "cells": [{"row": 9, "col": 1}]}, {"cells": [[1, 2]]}]`):                "cage 9 r9c1; cage r1c2",
		with(`"killer_cages": [{"sum": 3, "cells": [0, 9]}]`):                                                "cage 3 r1c1 r2c1",
		"puzzle: '" + p + "'\ncages:\n- sum: 4\n  cells: [r2c2, R2C3]\n":                                     "cage 4 r2c2 r2c3",
		with(`"constraints": [{"kind": "sum", "number": 0, "cells": ["r1c1", "r1c2"], "numbers": [2, -1]}]`): "sum r1c1 r1c2 [2 -1]",

		with(`"rules": [{"antiKing": {}}, {"cage": {"sum": 3, "cells": ["r1c1", "r1c2"]}}]`):               "anti-king; cage 3 r1c1 r1c2",
		with(`"rules": [{"little_killer": {"from": "r2c1", "to": "r1c2", "sum": 4}}]`):                     "little-killer 4 r2c1 r1c2",
		`{"variant": {"rules": [{"no_boxes": {}}], "grid": {"cells": ` + jsonRows(p) + `}}}`:               "no-boxes",
		with(`"variant": {"grid": "9x9", "windoku": true}`):                                                "windoku",
		`{"variant": ` + with(`"rules": [{"rising_diagonal": {}}]`) + `, "options": {"max_solutions": 2}}`: "rising-diagonal",

		lines("puzzle,regions", p+","+jigsaw):                                  asJigsaw,
		lines("type,puzzle,solution,map", "jigsaw,"+p+","+solved+","+lettered): asJigsaw,
		p + " " + jigsaw:                        asJigsaw,
		p + " " + scattered:                     "jigsaw " + scattered,
		fromZero + "," + zeros(p):               asJigsaw,
		p + jigsaw:                              asJigsaw,
		"no.7\t" + p + lettered + "\t" + solved: asJigsaw,
		lines(p, jigsaw):                        asJigsaw,
		lines(jigsaw, p):                        asJigsaw,
		"9 9\n" + rows(p, " ", "-") + rows(jigsaw, " ", ""):                             asJigsaw,
		bare(p) + "\nRegions:\n" + bare(lettered):                                       asJigsaw,
		with(`"shapes": ` + jsonRows(fromZero)):                                         asJigsaw,
		with(`"jigsaw": "` + jigsaw + `"`):                                              asJigsaw,
		`{"layout": "` + jigsaw + `", "grid": "` + p + `"}`:                             asJigsaw,
		with(`"regions": ` + replace(fmt.Sprint(pairs), "] [", "], [")):                 asJigsaw,
		"https://example.org/jigsaw.aspx?shape=33&bd=" + zeros(p) + "&jigmap=" + jigsaw: asJigsaw,
		"[" + layOut(interleave(p, jigsaw), `{"value": "@", "region": @},`) + "]":       asJigsaw,
	}
}

func interleave(first, second string) string {
	var both []byte
	for i := range len(first) {
		both = append(both, first[i], second[i])
	}
	return string(both)
}

func TestAStatedRuleIsApplied(t *testing.T) {
	for text, rules := range variants(medium) {
		for how, save := range savedAgain {
			puzzles, got := readAll(t, strings.NewReader(save(text)), notation.Hints{})
			if !slices.Equal(got, []string{rules + " on " + medium}) || puzzles[0].Unapplied != nil {
				t.Errorf("%s: got %q, want %s, from:\n%s", how, got, rules, text)
				break
			}
		}
	}
}

func TestARuleThatCannotBeAppliedIsRefusedByName(t *testing.T) {
	with := func(members string) string { return `{"puzzle": "` + medium + `", ` + members + "}" }
	for text, want := range map[string]string{
		lines("puzzle,variant", medium+",Frobnitz"):                                                                                          `the rule "Frobnitz", which is not supported`,
		lines("puzzle,variant", medium+",anti-diagonal"):                                                                                     `the rule "anti-diagonal", which`,
		lines("puzzle;Type", medium+";Killer Sudoku"):                                                                                        `the rule "Killer Sudoku", but not its cells`,
		lines("puzzle,regions", medium+",1.11122E+80"):                                                                                       `a spreadsheet ruined the jigsaw's "regions"`,
		lines("puzzle,regions", medium+","+jigsaw[1:]):                                                                                       `"regions" has 80 labels`,
		medium + " " + jigsaw[3:]:                                                                                                            `"regions" has 78 labels`,
		medium + "2" + jigsaw[1:]:                                                                                                            "the regions differ in size: that of r1c1 has 10 cells, expected 9",
		"https://example.org/jigsaw.aspx?shape=4&bd=" + zeros(medium):                                                                        `the rule "jigsaw", but no map of its regions`,
		`<sudoku><grid>` + medium + `</grid><cage sum="3"/></sudoku>`:                                                                        `"cage"`,
		with(`"meta": {"tags": ["hard", "arrow"]}`):                                                                                          `"arrow"`,
		with(`"constraints": {"sums": [[3, 1]]}`):                                                                                            `"sums"`,
		with(`"constraints": [{"kind": "taxicab"}]`):                                                                                         `the rule "taxicab", which`,
		with(`"constraints": [{"kind": "cage", "cells": "r1c1", "op": "*"}]`):                                                                `cage: there is no field "op"`,
		with(`"rules": [{"anti_king": {}}, {"taxicab": {}}]`):                                                                                `the rule "taxicab", which`,
		with(`"rules": [{"anti_king": {}}, "windoku"]`):                                                                                      "rule 2 must be one object in another",
		with(`"rules": [{"anti_king": {}, "windoku": {}}]`):                                                                                  "rule 1 must be one object in another",
		with(`"rules": [{"cage": {"cells": ["r1c1"], "total": 3}}]`):                                                                         `rule 1 (cage): there is no field "total"`,
		with(`"rules": [{"cage": {"cells": ["r1c1"], "sum": 3, "sum": 4}}]`):                                                                 `"sum" comes twice`,
		with(`"rules": [{"cage": {"cells": ["r1c1"], "sum": [3]}}]`):                                                                         "sum: a list is not a number",
		with(`"rules": [{"sandwich": {"from": "r1c1", "to": "r2c9"}}]`):                                                                      "along no row, column or diagonal",
		with(`"rules": [{"sandwich": {"to": "r1c9"}}]`):                                                                                      "from: there must be one cell",
		with(`"rules": [{"arrow": {"shaft": ["r1c1", "r1c2"]}}]`):                                                                            "circle: there must be a cell",
		with(`"rules": [{"clone": {"cells": ["r1c1"], "copy": ["r2c4", "r3c7", "r4c2"]}}]`):                                                  "copy: it has 3 cells, expected 1",
		with(`"rules": [{"pair_table": {"cells": ["r1c1", "r1c2"], "allowed": [{"first": 10}]}}]`):                                           `"10" is not a number from 1 to 9`,
		with(`"rules": [{"equal_sums": {"pieces": [{"cells": ["r1c1"], "weight": 2}]}}]`):                                                    `there is no field "weight"`,
		with(`"constraints": {"product": {"cells": ["r1c1", "r1c2"]}}`):                                                                      `"product"`,
		`{"puzzles": ["` + medium + `"], "variants": [{"rules": [{"anti_king": {}}]}]}`:                                                      `"variants"`,
		with(`"diagonal": {"main": true, "anti": false}`):                                                                                    `the rule "diagonal: in part"`,
		with(`"constraints": [` + strings.Repeat(`{"kind": "anti-king"},`, 5000) + `{"kind": "windoku"}]`):                                   `"constraints" is too long`,
		with(`"thermos": [[1, 2]]`):                                                                                                          `"thermos"`,
		with(`"cages": [{"cells": [[1, 1], [1, 2]], "sum": 3}]`):                                                                             "may be counted from 0 or from 1",
		with(`"cages": [{"cells": [[0, 9]], "sum": 3}]`):                                                                                     `the cell "r1c10" is off the board`,
		with(`"cages": [{"cells": [0, 1], "target": 3, "op": "-"}]`):                                                                         `a cage has "op"`,
		`{"cages": [{"cells": [0, 1], "sum": 3}]}`:                                                                                           "there are rules, but no grid",
		`{"variant": "windoku", "puzzle": "` + six + `"}`:                                                                                    "needs square boxes",
		"[" + eachCell(medium, `{"value": {v}, "diagonal": true}`, ",", "0") + "]":                                                           `the rule "diagonal", which`,
		"<ksudoku><puzzle><graph type='sudoku' specific-type='Aztec'/><values>" + replace(medium, ".", "_") + "</values></puzzle></ksudoku>": `"Aztec"`,
	} {
		expectFault(t, text, want)
	}
}

func expectFault(t *testing.T, text, cause string) {
	t.Helper()
	puzzles, got := readAll(t, strings.NewReader(text), notation.Hints{})
	if len(puzzles) > 0 || len(got) != 1 || !strings.Contains(got[0], cause) {
		t.Errorf("got %.300q, want %s, from:\n%.500s", got, cause, text)
	}
}

func TestARuleHoldsForItsOwnPuzzles(t *testing.T) {
	const refused = "the puzzle has the rule"
	expect(t, lines("variant,puzzle", "classic,"+medium, "killer,"+hard, ",", "# more", ","+hollow, "X,"+hard), medium, "3:0: "+refused, hollow, diagonals)
	expect(t, lines("Type: hyper", medium, hard, hard, "Type: classic", hollow), "windoku", "windoku", "windoku", hollow)
	expect(t, lines(medium, jigsaw, hard, jigsaw, hollow), asJigsaw+" on "+medium, asJigsaw+" on "+hard, hollow)
	expect(t, lines(medium+jigsaw, four+" 1112312234423344"), asJigsaw, "jigsaw 1112312234423344 on "+four)
	expect(t, `{"diagonal": true, "puzzles": ["`+medium+`", "`+hard+`"]}`, diagonals, diagonals)
	// Records are handed on before their document ends, but never before they do.
	const count = 1000
	records := strings.Repeat(`{"puzzle": "`+medium+`", "anti_king": true},`, count)
	expect(t, `{"records": [`+records+"]}", slices.Repeat([]string{"anti-king"}, count)...)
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
