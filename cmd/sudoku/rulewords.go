package main

import (
	"cmp"
	"fmt"
	"strings"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/variant"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// ruleWords has what to call each kind of rule, and what such a rule says. In both,
// {cells} stands for all the rule's cells, {first} and {last} for its ends, {n} for
// its number, which is usual if it has none, and {values} for its list of numbers.
var ruleWords = map[string]struct {
	name, says string
	usual      int
}{
	"jigsaw":           {name: "the jigsaw", says: "has the regions {values}"},
	"no-boxes":         {name: "the board", says: "has no boxes"},
	"rising-diagonal":  {name: "the rising diagonal", says: "repeats no value"},
	"falling-diagonal": {name: "the falling diagonal", says: "repeats no value"},
	"windoku":          {name: "each window", says: "repeats no value"},
	"disjoint-groups":  {name: "each disjoint group", says: "repeats no value"},
	"extra-region":     {name: "the extra region of {cells}", says: "repeats no value"},

	"anti-knight":         {name: "anti-knight", says: "keeps equal values from being a knight's move apart"},
	"anti-king":           {name: "anti-king", says: "keeps equal values from touching"},
	"non-consecutive":     {name: "adjacent cells", says: "are not consecutive"},
	"negative-difference": {"adjacent cells without a dot", "do not differ by {n}", 1},
	"negative-ratio":      {"adjacent cells without a dot", "are not in the ratio 1:{n}", 2},
	"negative-xv":         {name: "adjacent cells without an X or a V", says: "sum to neither 5 nor 10"},

	"cage":         {name: "the cage of {cells}", says: "sums to {n}"},
	"odd":          {name: "the mark on {cells}", says: "asks for an odd value"},
	"even":         {name: "the mark on {cells}", says: "asks for an even value"},
	"minimum":      {name: "the minimum on {cells}", says: "is less than the cells beside it"},
	"maximum":      {name: "the maximum on {cells}", says: "is greater than the cells beside it"},
	"quadruple":    {name: "the quadruple of {cells}", says: "holds {values}"},
	"row-index":    {name: "the index on {cells}", says: "gives the row in which its column has its own row's number"},
	"column-index": {name: "the index on {cells}", says: "gives the column in which its row has its own column's number"},
	"box-index":    {name: "the index on {cells}", says: "gives the place in which its box has its own place's number"},

	"difference":   {"the white dot between {cells}", "makes them differ by {n}", 1},
	"ratio":        {"the black dot between {cells}", "puts them in the ratio 1:{n}", 2},
	"xv":           {name: "the X or V between {cells}", says: "makes them sum to {n}"},
	"greater-than": {name: "the sign between {cells}", says: "makes {first} the greater"},
	"pair-table":   {name: "the table for {cells}", says: "allows only {pairs}"},

	"thermometer":      {name: "the thermometer along {cells}", says: "rises"},
	"slow-thermometer": {name: "the slow thermometer along {cells}", says: "never falls"},
	"whisper":          {name: "the whisper along {cells}", says: "has steps of {n} or more"},
	"renban":           {name: "the renban of {cells}", says: "holds a run of consecutive values"},
	"nabner":           {name: "the nabner of {cells}", says: "holds no equal or consecutive values"},
	"palindrome":       {name: "the palindrome along {cells}", says: "reads the same both ways"},
	"entropic":         {name: "the entropic line along {cells}", says: "has a low, a middle and a high value in any three steps"},
	"modular":          {"the modular line along {cells}", "has every remainder of {n} in any {n} steps", 3},
	"between":          {name: "the between line along {cells}", says: "keeps its inner values between its ends"},
	"lockout":          {name: "the lockout line along {cells}", says: "keeps its ends {n} or more apart, and its inner values outside them"},
	"arrow":            {name: "the arrow along {shaft}", says: "sums to {circle}"},
	"double-arrow":     {name: "the double arrow along {cells}", says: "sums to as much between its ends as in them"},
	"region-sum":       {name: "the region sum line along {cells}", says: "has the same sum in each region"},
	"zipper":           {name: "the zipper along {cells}", says: "has the same sum at each distance from its middle"},

	"little-killer": {name: "the diagonal from {first} to {last}", says: "sums to {n}"},
	"sandwich":      {name: "the sandwich from {first} to {last}", says: "sums to {n}"},
	"x-sum":         {name: "the X-sum from {first} towards {last}", says: "is {n}"},
	"skyscraper":    {name: "the skyscraper clue from {first} towards {last}", says: "sees {n}"},

	"sum":        {name: "the sum of {cells}", says: "is {n}{weights}"},
	"equal-sums": {name: "the pieces of {cells}", says: "have equal sums, and the lengths {values}"},
	"clone":      {name: "the clone of {cells}", says: "has two equal halves"},
}

// A wordedRule is a rule of a variant in words. Together the two make a clause.
type wordedRule struct{ kind, name, says string }

func (r wordedRule) String() string { return r.name + " " + r.says }

// rulesOf words the rules of a trace. It returns none if it cannot read them all.
func rulesOf(started *sudokuv1.Started) (worded []wordedRule) {
	grid := variant.GridOf(started)
	side := int(min(max(uint64(grid.GetBoxHeight())*uint64(grid.GetBoxWidth()), 1), board.MaxSide))
	rules, _ := variant.ReadAll(started.GetVariant().GetRules(), side, 1)
	for _, r := range rules {
		worded = append(worded, wordRule(r, side, symbolsOf(started)))
	}
	return worded
}

func rulesOfPuzzle(puzzle notation.Puzzle) (worded []wordedRule) {
	for _, r := range puzzle.Board.Rules {
		plain := variant.Rule{Kind: r.Kind.String(), Cells: variant.Recast[int](r.Cells), Number: r.Number, Numbers: r.Numbers, Table: variant.Recast[uint64](r.Table)}
		worded = append(worded, wordRule(plain, puzzle.Board.Shape.Side(), symbols(printable(puzzle.Symbols))))
	}
	return worded
}

func wordRule(r variant.Rule, side int, s symbols) wordedRule {
	words := ruleWords[r.Kind]
	switch {
	case r.Kind == "cage" && r.Number == 0:
		words.says = "repeats no value"
	case r.Kind == "whisper":
		words.usual = (side + 1) / 2
	case r.Kind == "lockout":
		words.usual = side / 2
	}
	cells := func(list []int) string {
		return string(listed(new(phrase), list, func(p *phrase, cell int) *phrase {
			return p.cell(&sudokuv1.Cell{Row: uint32(cell/side + 1), Column: uint32(cell%side + 1)})
		}).text)
	}
	numbers, weights := strings.Trim(fmt.Sprint(r.Numbers), "[]"), ""
	if len(r.Numbers) > 0 {
		weights = ", with the weights " + numbers
	}
	var pairs []string
	for first, seconds := range r.Table {
		for second := range board.Values(seconds).All() {
			pairs = append(pairs, s.name(uint32(first+1))+"-"+s.name(uint32(second)))
		}
	}
	n := len(r.Cells)
	circle := min(max(r.Number, 1), n)
	fill := strings.NewReplacer(
		"{cells}", cells(r.Cells), "{first}", cells(r.Cells[:min(n, 1)]), "{last}", cells(r.Cells[max(n-1, 0):]),
		"{circle}", cells(r.Cells[:circle]), "{shaft}", cells(r.Cells[circle:]), "{n}", fmt.Sprint(cmp.Or(r.Number, words.usual)),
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
	case r.kind == "anti-knight":
		return p.say("cells a knight's move apart")
	case r.kind == "anti-king":
		return p.say("cells that touch")
	}
	return p.say(r.name)
}
