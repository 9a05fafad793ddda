package notation_test

import (
	"math/bits"
	"net/url"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// pack writes a text in the base64 form of lz-string.
func pack(text string) string {
	const end = 2
	var stream []int
	codes, next, isSpelled := map[string]int{}, end+1, map[string]bool{}
	// known is the number of codes that the decoder has by then.
	known := end + 1
	put := func(n, width int) {
		for i := range width {
			stream = append(stream, n>>i&1)
		}
	}
	emit := func(phrase []rune) {
		width, isFirst := bits.Len(uint(known)), len(stream) == 0
		if key := keyOf(phrase); len(phrase) == 1 && !isSpelled[key] {
			wide := min(1, int(phrase[0]>>8))
			put(wide, width)
			put(int(phrase[0]), 8<<wide)
			isSpelled[key], known = true, known+1
		} else {
			put(codes[key], width)
		}
		if !isFirst {
			known++
		}
	}
	var phrase []rune
	for _, unit := range utf16.Encode([]rune(text)) {
		if char := keyOf([]rune{rune(unit)}); codes[char] == 0 {
			codes[char], next = next, next+1
		}
		phrase = append(phrase, rune(unit))
		if codes[keyOf(phrase)] == 0 {
			emit(phrase[:len(phrase)-1])
			codes[keyOf(phrase)], next, phrase = next, next+1, []rune{rune(unit)}
		}
	}
	emit(phrase)
	put(end, bits.Len(uint(known)))
	put(0, 5)
	var packed []byte
	for digit := range slices.Chunk(stream[:len(stream)/6*6], 6) {
		n := 0
		for _, bit := range digit {
			n = 2*n + bit
		}
		packed = append(packed, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[n])
	}
	return string(packed) + "=="
}

// keyOf keeps apart the halves of surrogate pairs, which a string would not.
func keyOf(units []rune) string {
	key := make([]byte, 0, 2*len(units))
	for _, unit := range units {
		key = append(key, byte(unit>>8), byte(unit))
	}
	return string(key)
}

// fPuzzle returns a 4x4 document of f-puzzles. It has a given, a player's entry,
// and a solution that is wrong.
func fPuzzle(members string) string {
	return `{"size":4,"grid":[[{"value":1,"given":true},{"value":3},{},{}],[{},{},{},{}],[{},{},{},{}],[{},{},{},{"centerPencilMarks":[1]}]],` +
		`"solution":[4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4],` + members + "}"
}

const oneGiven = " on 1..............."

// eachRowSumsTo45 are the rules of a killer whose cages are its rows.
var eachRowSumsTo45 = strings.TrimSuffix(layOut(rowNumbers, "cage 45 r@c1 r@c2 r@c3 r@c4 r@c5 r@c6 r@c7 r@c8 r@c9; "), "; ") + " on ....."

// rowNumbers has that of each cell.
const rowNumbers = "111111111222222222333333333444444444555555555666666666777777777888888888999999999"

// setters pairs the texts that setters exchange with the start of what they describe.
func setters() map[string]string {
	thermo := pack(fPuzzle(`"title":"Étude 🙂","thermometer":[{"lines":[["R1C1","R2C1"],["R1C1","R1C2"]]}]`))
	const thermos = "thermometer r1c1 r2c1; thermometer r1c1 r1c2" + oneGiven
	texts := map[string]string{
		thermo: thermos,
		"Try https://www.f-puzzles.com/?load=" + url.QueryEscape(thermo) + " today":                                           thermos,
		"https://sudokupad.app/fpuzzles" + thermo + "?setting-nogrid=1":                                                       thermos,
		"https://app.crackingthecryptic.com/sudoku/?puzzleid=fpuz" + url.QueryEscape(thermo):                                  thermos,
		lines("name,puzzle", "Monday,"+thermo):                                                                                thermos,
		`[{"link": "https://f-puzzles.com/?load=` + thermo + `"}]`:                                                            thermos,
		`{"size":4,"grid":[[{},{},{"region":0},{}],[{"region":2},{},{},{}],[{},{"region":3},{},{"region":1}],[{},{},{},{}]]}`: "jigsaw 1112312234423344",
		`{"size":4,"grid":[` + strings.Repeat(`[{"region":null},{"region":null},{"region":null},{"region":null}],`, 3) +
			`[{"region":null},{"region":null},{"region":null},{"region":null}]],"antiking":true}`: "no-boxes; anti-king",

		".Thermo~R1C1~r2c1.~R1C1_1.Shape~4x4":                                        "thermometer r1c1 r2c1" + oneGiven,
		lines(".Shape~4x4", ".AntiKing", ".Cage~7", "  ~R2C1~R2C2", ".~R1C1_1"):      "anti-king; cage 7 r2c1 r2c2" + oneGiven,
		"[code]" + thermo + "[/code]":                                                thermos,
		`<html><a href="https://f-puzzles.com/?load=` + thermo + `">Play</a></html>`: thermos,
		".Shape ~ 4x4\t.AntiKing\t.~R1C1_1":                                          "anti-king" + oneGiven,
		".Shape~4x4\n\n.AntiKing\n\n.~R1C1_1":                                        "anti-king" + oneGiven,
		".Shape~4x4 .Diagonal~1 . ~R1C1_1":                                           "rising-diagonal" + oneGiven,
		"https://example.org/?q=.Shape%7E4x4.Diagonal%7E-1.%7ER1C1_1&x=1":            "falling-diagonal" + oneGiven,
		"Monday\t.AntiKnight.AntiConsecutive\t" + solved:                             "anti-knight; non-consecutive on .....",
		".Shape~16x16.Renban~RgCc~RcCc~RgCc.~R1C1_12":                                "renban r16c12 r12c12 on 12 . .",

		"2x2k:p,l____________,10c10c10c10c":                "cage 10 r1c1 r1c2 r1c3 r1c4; cage 10 r2c1",
		"4jx:1o,l____________":                             diagonals + oneGiven,
		"3x3:d:k:" + strings.Repeat("1:", 79) + "770:770:": diagonals + "; cage 3 r9c8 r9c9 on .....",
		strings.Repeat("j<<<<<<<<", 9):                     eachRowSumsTo45,
		strings.Repeat("j<<<<<<<<\n", 9):                   eachRowSumsTo45,
		"3>>>>>>>0" + strings.Repeat("^`^^^^^^^", 8):       "cage 3 r1c1 r2c1 r2c2 r3c1 r3c2",
		"https://example.org/killer.aspx?bd=" + strings.Repeat("111111111222222222", 5)[:81] + "," + strings.Repeat("004500000000000000", 9): eachRowSumsTo45,
		"https://example.org/sudokux.aspx?bd=03" + strings.Repeat("vu", 80):                                                                  diagonals + " on 1....",
	}
	for members, rules := range map[string]string{
		`"diagonal+":true,"diagonal-":false,"antiknight":true,"antiking":true,"disjointgroups":true`:                                   "rising-diagonal; anti-knight; anti-king; disjoint-groups",
		`"killercage":[{"cells":["R1C1","R1C2"],"value":"5"},{"cells":["R4C4"]},{"cells":["R1C1"],"value":"FOW"}]`:                     "cage 5 r1c1 r1c2; cage r4c4",
		`"nonconsecutive":true,"negative":["ratio","xv","foglight"],"ratio":[{"cells":["R1C1","R1C2"],"value":3}]`:                     "negative-difference; ratio 3 r1c1 r1c2; negative-ratio 3; negative-xv",
		`"difference":[{"cells":["R1C1","R1C2"]}],"xv":[{"cells":["R2C1","R2C2"],"value":"V"},{"cells":["R3C1","R3C2"]}]`:              "difference r1c1 r1c2; xv 5 r2c1 r2c2",
		`"minimum":[{"cell":"R1C1"},{"cell":"R1C2"}],"odd":[{"cell":"R3C3"}],"boxindexer":[{"cells":["R2C2"]}]`:                        "odd r3c3; minimum r1c1 r1c2; box-index r2c2",
		`"arrow":[{"cells":["R1C2","R1C1"],"lines":[["R1C2","R2C2","R3C2"],["R1C1","R2C1"]]}]`:                                         "arrow 2 r1c1 r1c2 r2c2 r3c2; arrow 2 r1c1 r1c2 r2c1",
		`"quadruple":[{"cells":["R1C1","R1C2","R2C1","R2C2"],"values":[1,"2"]}],"clone":[{"cells":["R1C1"],"cloneCells":["R3C3"]}]`:    "quadruple r1c1 r1c2 r2c1 r2c2 [1 2]; clone r1c1 r3c3",
		`"whispers":[{"lines":[["R1C1","R2C1"]],"value":"3"}],"line":[{"lines":[["R1C1","R2C1"]],"fromConstraint":"Whispers"}]`:        "whisper 3 r1c1 r2c1",
		`"littlekillersum":[{"cell":"R0C3","direction":"DL","value":"6"}],"sandwichsum":[{"cell":"R5C2","value":"0"},{"cell":"R0C1"}]`: "little-killer 6 r1c2 r2c1; sandwich r4c2 r3c2 r2c2 r1c2",
	} {
		texts[fPuzzle(members)], texts[pack(fPuzzle(members))] = rules+oneGiven, rules+oneGiven
	}
	for items, rules := range map[string]string{
		".NoBoxes.Jigsaw~0001201123312233":                                                 "jigsaw 1112312234423344",
		".NoBoxes.StrictKropki":                                                            "negative-difference; negative-ratio; no-boxes",
		".Jigsaw~0001011111111111":                                                         "extra-region r1c1 r1c2 r1c3 r2c1",
		".Whisper~R1C1~R1C2.Whisper~2~R2C1~R2C2":                                           "whisper 5 r1c1 r1c2; whisper 2 r2c1 r2c2",
		".Sum~0_=_2_-1~R1C1~R1C2.EqualSum~R2C1~-~R3C1~R3C2":                                "sum r1c1 r1c2 [2 -1]; equal-sums r2c1 r3c1 r3c2 [1 2]",
		".PillArrow~2~R1C2~R1C1~R2C1.Arrow~R4C4~R3C3":                                      "arrow 2 r1c1 r1c2 r2c1; arrow r4c4 r3c3",
		".GreaterThan~R2C1~R1C4~R1C1~R2C2.X~R3C3~R4C3":                                     "greater-than r2c1 r1c1; greater-than r2c1 r2c2; xv 10 r3c3 r4c3",
		".Quad~R3C3~1~2.Indexing~R~R1C1":                                                   "quadruple r3c3 r3c4 r4c3 r4c4 [1 2]; row-index r1c1",
		".LittleKiller~3~R3C1.LittleKiller~4~R1C2.LittleKiller~5~R2C4.LittleKiller~6~R4C3": "little-killer 3 r3c1 r4c2; little-killer 4 r1c2 r2c1; little-killer 5 r2c4 r1c3; little-killer 6 r4c3 r3c4",
		".XSum~C2~~7.Sandwich~5~R3":                                                        "x-sum 7 r4c2 r3c2 r2c2 r1c2; sandwich 5 r3c1 r3c2 r3c3 r3c4",
		".Pair~-~_a%20b~R1C1~R1C2~~R2C1~R2C2.Binary~_~~R3C1~R3C2":                          "pair-table r1c1 r1c2 [2 3 4] [1 2] [] []; pair-table r2c1 r2c2 [2 3 4] [1 2] [] []; pair-table r3c1 r3c2 [2 3 4] [1 2] [] []",
		".PairX~B~~R1C1~R1C2~R1C3":                                                         "pair-table r1c1 r1c2 [1] [] [] []; pair-table r1c1 r1c3 [1] [] [] []; pair-table r1c2 r1c3 [1] [] [] []",
	} {
		texts[".Shape~4x4.~R1C1_1"+items] = rules + oneGiven
	}
	return texts
}

func TestTheTextsOfSettersGiveTheirRules(t *testing.T) {
	for text, want := range setters() {
		for how, save := range savedAgain {
			puzzles, got := readAll(t, strings.NewReader(save(text)), notation.Hints{})
			if len(got) != 1 || !strings.HasPrefix(got[0], want) || puzzles[0].Unapplied != nil {
				t.Errorf("%s: got %q, %v, want %s, from:\n%s", how, got, puzzles, want, text)
				break
			}
		}
	}
}

func TestStringsOnTheirOwnLinesAreAList(t *testing.T) {
	expect(t, lines(".Shape~4x4.AntiKing", ".~R1C1_5", ".Windoku.~R1C1_1", medium), "anti-king", "5....", "windoku", medium)
}

func TestASettersPencilMarksBind(t *testing.T) {
	for _, text := range []string{
		replace(fPuzzle(`"author":"x"`), `{"value":3}`, `{"givenPencilMarks":[2,4]}`),
		".Shape~4x4.~R1C2_2_3_4~R1C1_1.~R1C2_1_2_4",
		"bd=030k" + strings.Repeat("vu", 79),
	} {
		got := parseBothWays(t, text, notation.Hints{}).Board
		if got.Cells[0] != 1 || got.Candidates(1) != board.Only(2)|board.Only(4) || got.Candidates(2) != board.UpTo(got.Shape.Side()) {
			t.Errorf("got %v from %s", got, text)
		}
	}
}

func TestALostSlashIsPutBack(t *testing.T) {
	for r := rune(0xFFFF); r > 0xFF00; r-- {
		if payload := pack(fPuzzle(`"antiking":true,"author":"` + string([]rune{r, r - 1, r - 2}) + `"`)); strings.Contains(payload, "//") {
			expect(t, "https://sudokupad.app/fpuzzles"+strings.Replace(payload, "//", "/", 1), "anti-king"+oneGiven)
			return
		}
	}
	t.Fatal("no payload has two slashes in a row")
}

func TestWordsAndDrawingsAreReported(t *testing.T) {
	for members, want := range map[string][]string{
		`"ruleset":"Normal sudoku rules apply."`:                                        nil,
		`"title":"Anti-king night","antiking":true`:                                     nil,
		`"title":"<b>Killer</b>\u001b","antiking":true`:                                 {`"title" speaks of a rule that was not applied: "<b>Killer</b>\x1b"`},
		`"ruleset":"Kings differ.","antiking":true`:                                     {`"ruleset" states rules in words, and any that the puzzle does not also list were not applied: "Kings differ."`},
		`"cage":[{"value":"rules: Gray is odd."}]`:                                      {`"ruleset" states a rule that was not applied: "Gray is odd."`},
		`"circle":[{"cells":["R1C1"]}],"cage":[{"value":"FOW"}],"text":[{"value":"7"}]`: {"drawings that may stand for a rule were not applied: circle, text"},
	} {
		for _, text := range []string{fPuzzle(members), pack(fPuzzle(members))} {
			if got := parseBothWays(t, text, notation.Hints{}).Unapplied; !slices.Equal(got, want) {
				t.Errorf("got %q, want %q, from %s", got, want, members)
			}
		}
	}
}

// malformed pairs texts with the cause for which they are refused.
func malformed() map[string]string {
	return map[string]string{
		pack(fPuzzle(`"sumdots":[{"cells":["R1C1"]}]`)):                                  `the rule "sumdots", which is not supported`,
		fPuzzle(`"negative":["knight"]`):                                                 `the rule "knight"`,
		fPuzzle(`"killercage":[{"cells":["R1C5"]}]`):                                     `"killercage": the cell "R1C5" is off the board`,
		fPuzzle(`"killercage":[{"cells":["R1C1"],"value":"<5"}]`):                        `"<5" is not a number`,
		fPuzzle(`"difference":[{"cells":["R1C1"]}]`):                                     "(difference) takes 2 cells, but has 1",
		fPuzzle(`"xsum":[{"cell":"R2C2","value":3}]`):                                    `the clue at "R2C2" does not point into the board`,
		replace(fPuzzle(`"odd":[]`), `{"value":3}`, `{"region":3}`):                      "the regions differ in size: that of r1c1 has 3 cells",
		pack(`{"size":9,"grid":[[{}]]}`):                                                 "the grid does not have 9 rows",
		pack(fPuzzle(`"odd":[]`))[:60]:                                                   "damaged or cut short",
		pack(`{"size":4,"formatVersion":"1.0"}`):                                         "Sudoku Maker",
		"https://sudokupad.app/scl" + pack(`{"id":"a long enough name","cells":[[{}]]}`): "SudokuPad's own packed form",
		"https://sudokupad.app/abc123":                                                   "nothing is fetched",
		"https://f-puzzles.com/?id=abc123":                                               "nothing is fetched",

		".Cage~3~R1C1~R1C2.NFA~VgG~R1C1":                `the rule "NFA", which is not supported`,
		".Shape~9x9~0-8.AntiKing":                       `the Shape "9x9~0-8" is not supported`,
		".Cage~3~R1C1~RaC1":                             `Cage: the cell "RaC1" is off the board`,
		".Cage~3~R1C1~R1C1":                             "has the cell r1c1 twice",
		".~R1C1_10":                                     `"10" is not a number from 1 to 9`,
		".WhiteDot~R1C9~R2C1":                           "no two of its cells are adjacent",
		".Shape~4x4.Jigsaw~0000011122223333":            "the regions differ in size",
		".PairX~B~" + strings.Repeat("~R1C1~R2C2", 100): "more rules than the limit of 2048",

		"2x2k:p,l___________,10c10c10c10c":           "the walls in Solo's game ID do not fit",
		"2x2k:p,l____________,10c10c10g":             "the cage of r4c1 has 0 sums",
		"9j:zzzc______":                              "1 part between commas, expected 2",
		"3x3::k:" + strings.Repeat("770:", 80):       "the killer has 80 numbers, expected 81",
		"A><<<<<<<" + strings.Repeat("j<<<<<<<<", 8): "the pointers from r1c2 of the killer run in a loop",
		"^<<<<<<<<" + strings.Repeat("j<<<<<<<<", 8): "r1c1 of the killer points off the board",
		strings.Repeat("j<<<<<<<<", 9)[:80]:          "the killer has 80 cells",
	}
}

func TestMalformedRulesNameTheCause(t *testing.T) {
	for text, want := range malformed() {
		expectFault(t, text, want)
	}
}

func TestALinkMayNotUnpackWithoutBound(t *testing.T) {
	expectFault(t, pack(fPuzzle(`"author":"`+strings.Repeat("abcdefghij", 110_000)+`"`)), "more than the limit of 1024 KiB")
}
