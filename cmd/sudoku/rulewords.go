package main

import (
	"cmp"
	"fmt"
	"strings"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/variant"
	"github.com/sudokutrace/sudokutrace/internal/variant/boardrule"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// ruleWords has what to call each kind of rule, and what such a rule says. In both,
// {cells} stands for all the rule's cells, {first} and {last} for its ends, {n} for
// its number, and {values} for its list of numbers.
var ruleWords = map[board.RuleKind]struct{ name, says string }{
	board.Jigsaw:          {"the jigsaw", "has the regions {values}"},
	board.NoBoxes:         {"the board", "has no boxes"},
	board.RisingDiagonal:  {"the rising diagonal", "repeats no value"},
	board.FallingDiagonal: {"the falling diagonal", "repeats no value"},
	board.Windoku:         {"each window", "repeats no value"},
	board.DisjointGroups:  {"each disjoint group", "repeats no value"},
	board.ExtraRegion:     {"the extra region of {cells}", "repeats no value"},

	board.AntiKnight:         {"anti-knight", "keeps equal values from being a knight's move apart"},
	board.AntiKing:           {"anti-king", "keeps equal values from touching"},
	board.NonConsecutive:     {"adjacent cells", "are not consecutive"},
	board.NegativeDifference: {"adjacent cells without a dot", "do not differ by {n}"},
	board.NegativeRatio:      {"adjacent cells without a dot", "are not in the ratio 1:{n}"},
	board.NegativeXV:         {"adjacent cells without an X or a V", "sum to neither 5 nor 10"},

	board.Cage:        {"the cage of {cells}", "sums to {n}"},
	board.Odd:         {"the mark on {cells}", "asks for an odd value"},
	board.Even:        {"the mark on {cells}", "asks for an even value"},
	board.Minimum:     {"the minimum on {cells}", "is less than the cells beside it"},
	board.Maximum:     {"the maximum on {cells}", "is greater than the cells beside it"},
	board.Quadruple:   {"the quadruple of {cells}", "holds {values}"},
	board.RowIndex:    {"the index on {cells}", "gives the row in which its column has its own row's number"},
	board.ColumnIndex: {"the index on {cells}", "gives the column in which its row has its own column's number"},
	board.BoxIndex:    {"the index on {cells}", "gives the place in which its box has its own place's number"},

	board.Difference:  {"the white dot between {cells}", "makes them differ by {n}"},
	board.Ratio:       {"the black dot between {cells}", "puts them in the ratio 1:{n}"},
	board.XV:          {"the X or V between {cells}", "makes them sum to {n}"},
	board.GreaterThan: {"the sign between {cells}", "makes {first} the greater"},
	board.PairTable:   {"the table for {cells}", "allows only {pairs}"},

	board.Thermometer:     {"the thermometer along {cells}", "rises"},
	board.SlowThermometer: {"the slow thermometer along {cells}", "never falls"},
	board.Whisper:         {"the whisper along {cells}", "has steps of {n} or more"},
	board.Renban:          {"the renban of {cells}", "holds a run of consecutive values"},
	board.Nabner:          {"the nabner of {cells}", "holds no equal or consecutive values"},
	board.Palindrome:      {"the palindrome along {cells}", "reads the same both ways"},
	board.Entropic:        {"the entropic line along {cells}", "has a low, a middle and a high value in any three steps"},
	board.Modular:         {"the modular line along {cells}", "has every remainder of {n} in any {n} steps"},
	board.Between:         {"the between line along {cells}", "keeps its inner values between its ends"},
	board.Lockout:         {"the lockout line along {cells}", "keeps its ends {n} or more apart, and its inner values outside them"},
	board.Arrow:           {"the arrow along {shaft}", "sums to {circle}"},
	board.DoubleArrow:     {"the double arrow along {cells}", "sums to as much between its ends as in them"},
	board.RegionSum:       {"the region sum line along {cells}", "has the same sum in each region"},
	board.Zipper:          {"the zipper along {cells}", "has the same sum at each distance from its middle"},

	board.LittleKiller: {"the diagonal from {first} to {last}", "sums to {n}"},
	board.Sandwich:     {"the sandwich from {first} to {last}", "sums to {n}"},
	board.XSum:         {"the X-sum from {first} towards {last}", "is {n}"},
	board.Skyscraper:   {"the skyscraper clue from {first} towards {last}", "sees {n}"},

	board.Sum:       {"the sum of {cells}", "is {n}{weights}"},
	board.EqualSums: {"the pieces of {cells}", "have equal sums, and the lengths {values}"},
	board.Clone:     {"the clone of {cells}", "has two equal halves"},
}

// A wordedRule is a rule of a variant in words. Together the two make a clause.
type wordedRule struct {
	kind       board.RuleKind
	name, says string
}

func (r wordedRule) String() string { return r.name + " " + r.says }

// rulesOf words the rules of a trace. It returns none if it cannot read them all.
func rulesOf(started *sudokuv1.Started) []wordedRule {
	grid := variant.GridOf(started)
	side := int(min(max(uint64(grid.GetBoxHeight())*uint64(grid.GetBoxWidth()), 1), board.MaxSide))
	rules, _ := boardrule.ReadAll(started.GetVariant().GetRules(), side, 1)
	return wordRules(rules, side, symbolsOf(started))
}

func wordRules(rules []board.Rule, side int, s symbols) (worded []wordedRule) {
	for _, r := range rules {
		worded = append(worded, wordRule(r, side, s))
	}
	return worded
}

func wordRule(r board.Rule, side int, s symbols) wordedRule {
	words, number := ruleWords[r.Kind], r.NumberOrDefault(side)
	if r.Kind == board.Cage && number == 0 {
		words.says = "repeats no value"
	}
	cells := func(list []board.Cell) string {
		return string(listed(new(phrase), list, func(p *phrase, cell board.Cell) *phrase {
			return p.cell(&sudokuv1.Cell{Row: uint32(int(cell)/side + 1), Column: uint32(int(cell)%side + 1)})
		}).text)
	}
	numbers, weights := strings.Trim(fmt.Sprint(r.Numbers), "[]"), ""
	if len(r.Numbers) > 0 {
		weights = ", with the weights " + numbers
	}
	var pairs []string
	for first, seconds := range r.Table {
		for second := range seconds.All() {
			pairs = append(pairs, s.name(uint32(first+1))+"-"+s.name(uint32(second)))
		}
	}
	n := len(r.Cells)
	circle := min(max(number, 0), n)
	fill := strings.NewReplacer(
		"{cells}", cells(r.Cells), "{first}", cells(r.Cells[:min(n, 1)]), "{last}", cells(r.Cells[max(n-1, 0):]),
		"{circle}", cells(r.Cells[:circle]), "{shaft}", cells(r.Cells[circle:]), "{n}", fmt.Sprint(number),
		"{values}", numbers, "{weights}", weights, "{pairs}", cmp.Or(strings.Join(pairs, " "), "nothing"),
	)
	return wordedRule{r.Kind, fill.Replace(words.name), fill.Replace(words.says)}
}

// rule says what a variant's rule asks, and gives its number.
func (p *phrase) rule(number uint32) *phrase {
	if r, known := p.ruleNumbered(number); known {
		return p.say(r.name).say(" ").say(r.says).say(" (rule ").number(uint64(number)).say(")")
	}
	return p.say("rule ").number(uint64(number))
}

func (p *phrase) ruleNumbered(number uint32) (r wordedRule, known bool) {
	if number < 1 || uint64(number) > uint64(len(p.rules)) {
		return r, false
	}
	return p.rules[number-1], true
}

// unitOfRule names a unit that a rule adds.
func (p *phrase) unitOfRule(u *sudokuv1.Unit) *phrase {
	r, known := p.ruleNumbered(u.GetRule())
	switch {
	case !known:
		return p.rule(u.GetRule())
	case u.GetNumber() > 0:
		return p.say(strings.TrimPrefix(r.name, "each ")).say(" ").number(uint64(u.GetNumber()))
	case r.kind == board.AntiKnight:
		return p.say("cells a knight's move apart")
	case r.kind == board.AntiKing:
		return p.say("cells that touch")
	}
	return p.say(r.name)
}
