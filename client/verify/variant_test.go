package verify

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/prototext"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/internal/variant"
	puzzles "github.com/sudokutrace/sudokutrace/solver/board"
)

// smallRules has an example of each kind on a 4x4 board. A cell is written as its row
// and column, and a list of them as in <11 12>.
var smallRules = map[string]string{
	"jigsaw":           `jigsaw {regions: [1,1,1,2, 1,3,2,2, 3,3,2,0, 3,0,0,0]}`,
	"no-boxes":         `no_boxes {}`,
	"rising-diagonal":  `rising_diagonal {}`,
	"falling-diagonal": `falling_diagonal {}`,
	"windoku":          `windoku {}`,
	"disjoint-groups":  `disjoint_groups {}`,
	"extra-region":     `extra_region {cells: <11 23 34>}; extra_region {cells: <22 23 32 33>}`,

	"anti-knight":         `anti_knight {}`,
	"anti-king":           `anti_king {}`,
	"non-consecutive":     `non_consecutive {}`,
	"negative-difference": `negative_difference {difference: 3}; ratio {cells: <22 23> ratio: 4}; difference {cells: <43 42> difference: 3}`,
	"negative-ratio":      `negative_ratio {ratio: 4}; difference {cells: <23 22> difference: 3}; ratio {cells: <42 43> ratio: 4}`,
	"negative-xv":         `negative_xv {}; xv {cells: <12 13> sum: 5}; xv {cells: <22 23> sum: 5}; xv {cells: <32 33> sum: 5}; xv {cells: <42 43> sum: 5}`,

	"cage":         `cage {cells: <11 12 22> sum: 7}; cage {cells: <13 14> sum: 5}; cage {cells: <32 43>}`,
	"odd":          `odd {cells: <11 23>}`,
	"even":         `even {cells: <11 23>}`,
	"minimum":      `minimum {cells: <22 23>}`,
	"maximum":      `maximum {cells: <11 33>}`,
	"quadruple":    `quadruple {cells: <22 23 32 33> values: [1, 1, 4]}`,
	"row-index":    `row_index {cells: <11 23>}`,
	"column-index": `column_index {cells: <11 32>}`,
	"box-index":    `box_index {cells: <12 43>}`,

	"difference":   `difference {cells: <11 12>}; difference {cells: <22 33> difference: 2}`,
	"ratio":        `ratio {cells: <11 12>}; ratio {cells: <22 33> ratio: 3}`,
	"xv":           `xv {cells: <12 13> sum: 5}`,
	"greater-than": `greater_than {cells: <23 11>}`,
	"pair-table":   `pair_table {cells: <33 11> allowed [{first: 1 second: [1, 3]}, {first: 4 second: 2}]}`,

	"thermometer":      `thermometer {cells: <32 23 14>}`,
	"slow-thermometer": `slow_thermometer {cells: <11 22 33 44>}`,
	"whisper":          `whisper {cells: <11 22 23 12 11>}`,
	"renban":           `renban {cells: <12 23 34>}`,
	"nabner":           `nabner {cells: <12 23>}`,
	"palindrome":       `palindrome {cells: <11 12 23 33 34>}`,
	"entropic":         `entropic {cells: <11 12 22 23>}`,
	"modular":          `modular {cells: <11 12 22 23>}; modular {cells: <41 42 43> modulus: 2}`,
	"between":          `between {cells: <11 22 33 34>}`,
	"lockout":          `lockout {cells: <11 22 33 34>}`,
	"arrow":            `arrow {circle: <11> shaft: <12 22>}; arrow {circle: <41 42> shaft: <31 32 33 34 24 14>}`,
	"double-arrow":     `double_arrow {cells: <11 22 23 34>}`,
	"region-sum":       `region_sum {cells: <21 11 12 13 14>}`,
	"zipper":           `zipper {cells: <21 11 12 13 14>}`,

	"little-killer": `little_killer {from: "r3c1" to: "r1c3" sum: 8}`,
	"sandwich":      `sandwich {from: "r1c1" to: "r1c4" sum: 3}; sandwich {from: "r4c2" to: "r1c2"}`,
	"x-sum":         `x_sum {from: "r2c4" to: "r2c1" sum: 6}`,
	"skyscraper":    `skyscraper {from: "r4c3" to: "r1c3" count: 3}`,

	"sum":        `sum {cells: <11 23 11 44> weights: [2, -3, 1, 1] total: -1}`,
	"equal-sums": `equal_sums {pieces [{cells: <11 12>}, {cells: <13>}, {cells: <31 42>}]}`,
	"clone":      `clone {cells: <11 12> copy: <33 34>}`,
}

var cellLists = regexp.MustCompile(`<[\d ]+>`)

// variantOf returns a board with some rules, which have semicolons between them.
func variantOf(t testing.TB, b puzzles.Board, rules string) *sudokuv1.Variant {
	t.Helper()
	rules = cellLists.ReplaceAllStringFunc(rules, func(list string) string {
		var names []string
		for cell := range strings.FieldsSeq(strings.Trim(list, "<>")) {
			names = append(names, fmt.Sprintf(`"r%cc%c"`, cell[0], cell[1]))
		}
		return "[" + strings.Join(names, ", ") + "]"
	})
	v := new(sudokuv1.Variant)
	if err := prototext.Unmarshal([]byte("rules {"+strings.ReplaceAll(rules, ";", "} rules {")+"}"), v); err != nil {
		t.Fatal(err)
	}
	v.Givens = &sudokuv1.Variant_Grid{Grid: testserver.Grid(b)}
	return v
}

func variantRequest(v *sudokuv1.Variant, strategy sudokuv1.Strategy) *sudokuv1.SolveStreamRequest {
	return &sudokuv1.SolveStreamRequest{
		Input:   &sudokuv1.SolveStreamRequest_Variant{Variant: v},
		Options: &sudokuv1.Options{Strategy: strategy, MaxSolutions: everySolution},
	}
}

func startedVariant(v *sudokuv1.Variant) *sudokuv1.Started {
	return &sudokuv1.Started{Variant: v, Strategy: learning, Detail: sudokuv1.Detail_DETAIL_FULL}
}

// acceptedOf returns those of some full boards that the checker takes for solutions.
func acceptedOf(t *testing.T, v *sudokuv1.Variant, full [][]uint8) (accepted [][]uint8) {
	t.Helper()
	b, err := newBoard(startedVariant(v))
	if err != nil {
		t.Fatal(err)
	}
	for _, cells := range full {
		for at, n := range cells {
			b.values[at] = value(n)
		}
		if b.requireSolved() == nil {
			accepted = append(accepted, cells)
		}
	}
	return accepted
}

// forEachRule gives a test each small variant, with what the checker takes for its
// solutions among all Latin squares.
func forEachRule(t *testing.T, test func(t *testing.T, v *sudokuv1.Variant, solutions [][]uint8)) {
	latinSquares := testboard.Solutions(testboard.Blank(puzzles.Shape{BoxHeight: 1, BoxWidth: 4}), 1000)
	for _, kind := range variant.Kinds() {
		t.Run(kind, func(t *testing.T) {
			v := variantOf(t, testboard.Blank(puzzles.Squarest(4)), smallRules[kind])
			test(t, v, acceptedOf(t, v, latinSquares))
		})
	}
}

func TestEveryKindOfRuleHasAMeaning(t *testing.T) {
	if got, want := slices.Sorted(maps.Keys(meanings)), slices.Sorted(slices.Values(variant.Kinds())); !slices.Equal(got, want) {
		t.Errorf("the checker knows %v\nthe API has %v", got, want)
	}
}

// The solver and the checker read each rule apart, so here they must agree.
func TestEveryRuleIsProvedUnderEveryStrategy(t *testing.T) {
	const classicSolutions = 288
	service := testserver.Client(t)
	forEachRule(t, func(t *testing.T, v *sudokuv1.Variant, solutions [][]uint8) {
		isTooSmall := v.GetRules()[0].GetAntiKing() != nil || v.GetRules()[0].GetNonConsecutive() != nil
		if len(solutions) == classicSolutions || (len(solutions) == 0) != isTooSmall {
			t.Errorf("with %d solutions, the example shows little", len(solutions))
		}
		for _, strategy := range everyStrategy() {
			verdict, err := Check(service.ScanStream(t.Context(), variantRequest(v, strategy)))
			if err != nil || !verdict.Exhausted || verdict.Solutions != uint64(len(solutions)) {
				t.Fatalf("%v: got %d solutions, exhausted %t, %v; want %d", strategy, verdict.Solutions, verdict.Exhausted, err, len(solutions))
			}
			if !proto.Equal(verdict.Started.GetVariant(), v) || verdict.Started.GetGrid() != nil {
				t.Fatalf("the trace is of %v", verdict.Started)
			}
		}
	})
}

func TestATraceOfOtherRulesFails(t *testing.T) {
	service := testserver.Client(t)
	forEachRule(t, func(t *testing.T, v *sudokuv1.Variant, _ [][]uint8) {
		tr := record(t, service, variantRequest(v, sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES))
		tr.started = startedWith(testboard.Blank(puzzles.Squarest(4)), tr.started.GetStrategy())
		if _, err := tr.check(); err == nil {
			t.Error("it passes for the trace of a classic board")
		}
	})
}

// A forger cites rules and equations at random, on boards with random pencil marks.
func TestWhateverIsCitedAndAcceptedIsTrue(t *testing.T) {
	service, accepted, refused := testserver.Client(t), 0, 0
	forEachRule(t, func(t *testing.T, v *sudokuv1.Variant, solutions [][]uint8) {
		req, r := variantRequest(v, learning), testboard.Rand(1)
		req.MaxEvents = 100
		tr := record(t, service, req)
		var c checker
		if err := c.start(tr.started); err != nil {
			t.Fatal(err)
		}
		var conditions []*condition
		for _, e := range tr.events {
			if e.GetEquation() != nil && c.equate(e.GetEquation()) == nil {
				conditions = append(conditions, &c.equations[len(c.equations)-1].condition)
			}
		}
		for _, rule := range c.rules {
			lists := [][]cell{distinct(rule.cells)}
			for _, pair := range slices.SortedFunc(maps.Keys(rule.relations), func(a, b [2]cell) int { return slices.Compare(a[:], b[:]) }) {
				lists = append(lists, distinct(pair[:]))
			}
			for _, cells := range lists {
				if cited, err := c.conditionOf(&sudokuv1.Propagation{VariantRule: rule.index}, cells); err == nil {
					conditions = append(conditions, cited)
				}
			}
		}
		for try := 0; try < 300 && len(conditions) > 0 && len(solutions) > 0; try++ {
			// The marks keep one solution, so nothing that is true of it may be refuted.
			kept, marks := solutions[r.IntN(len(solutions))], make([]valueSet, len(c.values))
			for at := range marks {
				marks[at] = only(value(kept[at])) | valueSet(r.Uint64()&r.Uint64())&c.everyValue()
			}
			cited, supposed := conditions[r.IntN(len(conditions))], choice{cell(r.IntN(len(marks))), value(r.IntN(c.side) + 1)}
			switch isRefuted := c.refutes(cited, marks, supposed); {
			case c.refutes(cited, marks, choice{}), isRefuted && kept[supposed.cell] == uint8(supposed.value):
				t.Fatalf("refuted %v on %v, which has the solution %v", supposed, marks, kept)
			case isRefuted:
				accepted++
			default:
				refused++
			}
		}
	})
	if min(accepted, refused) < 1000 {
		t.Errorf("%d strikes were accepted, and %d refused", accepted, refused)
	}
}

func TestAlteredStepsOfVariants(t *testing.T) {
	service := testserver.Client(t)
	// A step may hold of other cells, in another unit or for another reason too, and an
	// equation in other groups or as a sum. The audit decides those.
	mayStillHold := []string{".propagation.cells", ".propagation.values", ".sources", ".rule", ".unit", ".propagation.equation", ".group", ".each_value"}
	forEachRule(t, func(t *testing.T, v *sudokuv1.Variant, solutions [][]uint8) {
		req := variantRequest(v, sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES)
		req.MaxEvents = 150
		tr, seen := record(t, service, req), map[string]bool{}
		for i, e := range tr.events {
			p, c := e.GetPropagation(), e.GetContradiction()
			reason := fmt.Sprint(e.GetEquation() != nil, len(e.GetEquation().GetAddends()) > 1, p.GetRule(), p.GetUnit().GetKind(), c.GetFailure())
			if seen[reason] || e.GetEquation() == nil && p.GetRule() != sudokuv1.Rule_RULE_VARIANT && p.GetUnit() == nil && c.GetVariantRule() == 0 {
				continue
			}
			seen[reason] = true
			for _, a := range alterations(e) {
				altered := trace{started: tr.started, events: append(tr.events[:i:i], a.message)}
				verdict, _ := altered.check()
				if verdict.Events <= uint64(i) {
					continue
				}
				audit(t, altered, verdict, solutions)
				// An equation that no longer names its rule is just a derived one.
				isDerived := a.path == ".equation.variant_rule" && a.message.GetEquation().GetVariantRule() == 0
				if !isDerived && !containsAny(a.path, mayStillHold) {
					t.Errorf("accepted %v\nin place of %v", a.message, e)
				}
			}
		}
	})
}

// killer cuts the rows of a random solution into cages of two or three cells.
func killer(t *testing.T, seed uint64) *sudokuv1.Variant {
	r, shape := testboard.Rand(seed), puzzles.Squarest(9)
	solution, cages := testboard.Full(r, shape).Cells, []string{}
	for row := range 9 {
		column := 0
		for _, i := range r.Perm(4) {
			cells, sum := "", 0
			for range []int{2, 2, 2, 3}[i] {
				cells, sum, column = cells+fmt.Sprintf(" %d%d", row+1, column+1), sum+int(solution[9*row+column]), column+1
			}
			cages = append(cages, fmt.Sprintf("cage {cells: <%s> sum: %d}", cells, sum))
		}
	}
	return variantOf(t, testboard.Blank(shape), strings.Join(cages, ";"))
}

func TestNogoodsOfAVariantRestOnItsRules(t *testing.T) {
	req := variantRequest(killer(t, 1), learning)
	req.Options.MaxSolutions = 20
	tr := record(t, testserver.Client(t), req)
	var c checker
	if err := c.start(tr.started); err != nil {
		t.Fatal(err)
	}
	needRules, refusedShorter := 0, 0
	for i, e := range tr.events {
		if facts, err := c.readFacts(e.GetNogood().GetFacts()); err == nil && len(facts) > 0 && !c.justSolved {
			p := c.loadedPropagator()
			if !p.rulesOut(facts, nil, func(*propagator) {}) {
				needRules++
			}
			if !p.rulesOut(facts[1:], nil, c.repeatCitations) {
				refusedShorter++
			}
		}
		if err := c.step(e, uint64(i+1)); err != nil {
			t.Fatalf("event %d: %v", i+1, err)
		}
	}
	if needRules == 0 || refusedShorter == 0 {
		t.Errorf("%d nogoods need a rule, and %d fail with a fact dropped", needRules, refusedShorter)
	}
}

func TestANogoodRestsOnlyOnWhatTheOpenGuessesCited(t *testing.T) {
	started := startedVariant(variantOf(t, testboard.Blank(puzzles.Squarest(4)), `even {cells: <11>}; odd {cells: <44>}`))
	broken := func(rule uint32, cell int) *traceEvent {
		return contradict(&sudokuv1.Contradiction{Failure: sudokuv1.Failure_FAILURE_VARIANT, VariantRule: rule, Cells: cells(cell)})
	}
	// A learning search may go on in a level that is closed, and fail there once more.
	events := []*traceEvent{guess(11, 1), guess(44, 2), broken(2, 44), broken(1, 11), learn(1, 111), backtrack(44, 2), learn(2, 442)}
	_, err := trace{started: started, events: renumbered(events)}.check()
	wantFault(t, err, len(events), "nogood 2 does not follow")
}

func TestMalformedRulesAreNoPuzzle(t *testing.T) {
	for rules, want := range map[string]string{
		``:                                  "rule 1 is empty",
		`cage {}`:                           "rule 1 (cage): it is malformed",
		`cage {cells: <11 11>}`:             "malformed",
		`cage {cells: <11> sum: 2000000}`:   "out of range",
		`xv {cells: <11> sum: 5}`:           "malformed",
		`between {cells: <11>}`:             "malformed",
		`modular {cells: <11> modulus: 17}`: "malformed",
		`quadruple {cells: <11 12 21 22> values: 5}`:             "malformed",
		`sum {cells: <11 12> weights: 1}`:                        "malformed",
		`sum {cells: <11> weights: 1001}`:                        "malformed",
		`sandwich {from: "r1c2" to: "r1c4"}`:                     "malformed",
		`little_killer {from: "r1c1" to: "r1c4"}`:                "malformed",
		`anti_king {}; anti_king {}`:                             "rule 2 (anti-king): it is given twice",
		`jigsaw {regions: 1}`:                                    "does not give each cell a region",
		`jigsaw {regions: [1,1,1,1, 1,2,2,2, 0,0,0,0, 0,0,0,0]}`: "not of 4 cells",
	} {
		_, err := trace{started: startedVariant(variantOf(t, testboard.Blank(puzzles.Squarest(4)), rules))}.check()
		wantFault(t, err, 0, want)
	}
}

func TestOnlyAHouseMustHoldEveryValue(t *testing.T) {
	started := startedVariant(variantOf(t, testboard.Blank(puzzles.Squarest(4)), `cage {cells: <11>}; anti_knight {}`))
	ofRule := func(n uint32) *sudokuv1.Unit { return &sudokuv1.Unit{Kind: sudokuv1.UnitKind_UNIT_KIND_RULE, Rule: n} }
	for _, e := range []*traceEvent{hiddenSingle(11, 1, ofRule(1)), hiddenSingle(11, 1, ofRule(2)), noPlace(1, ofRule(2)), locked(12, 1, ofRule(1), 11)} {
		_, err := trace{started: started, events: renumbered([]*traceEvent{e})}.check()
		wantFault(t, err, 1, "need not hold every value")
	}
}

func TestAForgedStepCannotHangTheChecker(t *testing.T) {
	v := variantOf(t, testboard.Blank(puzzles.Squarest(16)), `x_sum {from: "r1c1" to: "r1c16" sum: 2}`)
	var c checker
	if err := c.start(startedVariant(v)); err != nil {
		t.Fatal(err)
	}
	// No row has an X-sum of 2, so every strike follows, and each is a long search.
	row, struck := c.cellsOf[0], choice{1, 1}
	cited, err := c.conditionOf(&sudokuv1.Propagation{VariantRule: 1}, row)
	if err != nil {
		t.Fatal(err)
	}
	c.filler.effort = maxEffort - 1000
	if !c.refutes(cited, c.candidates, struck) || c.refutes(cited, c.candidates, struck) || !errors.Is(c.orTooHard(nil), errTooHard) {
		t.Errorf("the search goes on after an effort of %d", c.filler.effort)
	}
}

// FuzzRules alters rules in their binary form. Whatever the server then traces must check.
func FuzzRules(f *testing.F) {
	service := testserver.Client(f)
	for _, kind := range variant.Kinds() {
		data, err := proto.Marshal(&sudokuv1.Variant{Rules: variantOf(f, testboard.Blank(puzzles.Squarest(4)), smallRules[kind]).GetRules()})
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data, uint8(len(kind)))
	}
	f.Fuzz(func(t *testing.T, data []byte, pick uint8) {
		v := new(sudokuv1.Variant)
		if proto.Unmarshal(data, v) != nil {
			return
		}
		v.Givens = &sudokuv1.Variant_Grid{Grid: testserver.Grid(testboard.Blank(puzzles.Squarest(4 + int(pick%3))))}
		_, _ = newBoard(startedVariant(v)) // It must not panic, even on rules that the server refuses.
		req := variantRequest(v, everyStrategy()[int(pick)%len(everyStrategy())])
		req.Options.MaxSolutions, req.Options.MaxGuesses = 3, 30
		if _, err := Check(service.ScanStream(t.Context(), req)); err != nil && status.Code(err) != codes.InvalidArgument {
			t.Fatalf("%v: %v", req, err)
		}
	})
}
