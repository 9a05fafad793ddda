package verify

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	puzzles "github.com/sudokutrace/sudokutrace/solver/board"
)

// needsSets has one solution, which takes every rule and some guesses to find.
const needsSets = "8....3.....36......7..9.2...54..7.9.....457.....1...3...1....68..85...1..9....4.2"

// pigeonholes has no solution, since n cells share n-1 values.
func pigeonholes(side, n int) puzzles.Board {
	b := testboard.Blank(puzzles.Squarest(side))
	b.Marks = slices.Repeat([]puzzles.Values{puzzles.UpTo(side)}, len(b.Cells))
	for i := range n {
		b.Marks[i] = puzzles.UpTo(n - 1)
	}
	return b
}

// A proof is a real trace of a search that ran to its end.
type proof struct {
	trace
	solutions [][]uint8
}

func forEachProof(t *testing.T, test func(*testing.T, proof)) {
	service := testserver.Client(t)
	several := testboard.Line("12..3...........")
	for name, search := range map[string]struct {
		puzzle   puzzles.Board
		strategy sudokuv1.Strategy
	}{
		"backtracking": {testboard.Line("12..34..2......."), sudokuv1.Strategy_STRATEGY_BACKTRACKING},
		"counting":     {several, sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES},
		"sets":         {testboard.Line(needsSets), sudokuv1.Strategy_STRATEGY_PREEMPTIVE_SETS},
		"learning":     {testboard.Line(needsSets), learning},
		"learnt count": {several, learning},
		"refutation":   {pigeonholes(6, 4), learning},
	} {
		req := gridRequest(search.puzzle, search.strategy, everySolution)
		req.Options.ListSolutions = true
		p := proof{record(t, service, req), testboard.Solutions(search.puzzle, 100)}
		if verdict, err := p.check(); err != nil || !verdict.Exhausted {
			t.Fatalf("%s is no proof: %v", name, err)
		}
		t.Run(name, func(t *testing.T) { test(t, p) })
	}
}

// samples yields the positions of the first few events of each kind and reason.
func (p proof) samples() iter.Seq[int] {
	return func(yield func(int) bool) {
		seen := map[string]int{}
		for i, e := range p.events {
			reason := fmt.Sprintf("%T", e.GetKind()) +
				fmt.Sprint(e.GetAssignment().GetCause(), e.GetPropagation().GetRule(), e.GetContradiction().GetFailure())
			if seen[reason]++; seen[reason] <= 4 && !yield(i) {
				return
			}
		}
	}
}

// survives reports whether the events, altered from position i on, still prove
// as much. They go without the result, whose totals would give most changes
// away, and whatever the checker confirms of them is audited.
func (p proof) survives(t *testing.T, events []*traceEvent, i int) bool {
	t.Helper()
	altered := trace{started: p.started, events: events}
	verdict, _ := altered.check()
	if verdict.Events > uint64(i) {
		audit(t, altered, verdict, p.solutions)
	}
	return verdict.Events == uint64(len(events)) && verdict.Exhausted
}

func (p proof) replacing(from, to int, with ...*traceEvent) []*traceEvent {
	return slices.Concat(p.events[:from], with, p.events[to:])
}

func TestDroppedAndSwappedEvents(t *testing.T) {
	forEachProof(t, func(t *testing.T, p proof) {
		for i := range p.samples() {
			e, dropped := p.events[i], p.replacing(i, i+1)
			if p.survives(t, dropped, i) {
				t.Errorf("accepted without %v", e)
			}
			// Some steps have nothing that rests on them, and a nogood needs no
			// contradiction before it.
			dispensable := e.GetPropagation() != nil || e.GetForget() != nil ||
				p.started.GetStrategy() == learning && (e.GetContradiction() != nil || e.GetAssignment() != nil)
			if p.survives(t, renumbered(dropped), i) && !dispensable {
				t.Errorf("accepted renumbered without %v", e)
			}
			if p.survives(t, renumbered(p.replacing(i, i, e)), i) && e.GetContradiction() == nil {
				t.Errorf("accepted %v twice", e)
			}
			if i == 0 {
				continue
			}
			swapped := p.replacing(i-1, i+1, e, p.events[i-1])
			if p.survives(t, swapped, i-1) {
				t.Errorf("accepted %v too early", e)
			}
			if p.survives(t, renumbered(swapped), i-1) && e.GetSolution() != nil && p.events[i-1].GetAssignment() != nil {
				t.Errorf("accepted %v before its last value", e)
			}
		}
	})
}

func TestCutSubtrees(t *testing.T) {
	forEachProof(t, func(t *testing.T, p proof) {
		for i, e := range p.events {
			if depthChange(e) != 1 {
				continue
			}
			end := i + slices.IndexFunc(p.events[i:], func(later *traceEvent) bool { return later.GetDepth() < e.GetDepth() })
			if p.survives(t, renumbered(p.replacing(i, end+1)), i) {
				t.Errorf("accepted without the branch of %v", e)
			}
			if p.survives(t, renumbered(p.replacing(i+1, end)), i) {
				t.Errorf("accepted with nothing under %v", e)
			}
		}
	})
}

// Dropping a fact makes a nogood claim more, so it must fail there and then
// unless it is still true, which the audit decides.
func TestNogoodsWithAFactDropped(t *testing.T) {
	refused := 0
	forEachProof(t, func(t *testing.T, p proof) {
		for i, e := range p.events {
			for j := range e.GetNogood().GetFacts() {
				altered := proto.CloneOf(e)
				altered.GetNogood().Facts = slices.Delete(altered.GetNogood().Facts, j, j+1)
				prefix := trace{started: p.started, events: append(p.events[:i:i], altered)}
				if verdict, _ := prefix.check(); verdict.Events == uint64(i) {
					refused++
				} else {
					audit(t, prefix, verdict, p.solutions)
				}
			}
		}
	})
	if refused == 0 {
		t.Error("none was refused")
	}
}

func TestChangedFields(t *testing.T) {
	// A step may hold in another unit too, or for another reason; a strike may
	// take less; a nogood that is never used may be any true one.
	mayStillHold := []string{".unit", ".cause", ".rule", ".propagation.cells", ".propagation.values", ".nogood.facts", ".forget."}
	forEachProof(t, func(t *testing.T, p proof) {
		for i := range p.samples() {
			for _, a := range alterations(p.events[i]) {
				if p.survives(t, p.replacing(i, i+1, a.message), i) && !containsAny(a.path, mayStillHold) {
					t.Errorf("accepted %v\nin place of %v", a.message, p.events[i])
				}
			}
		}
	})
}

func TestFalsifiedResults(t *testing.T) {
	service := testserver.Client(t)
	const depthFirst = sudokuv1.Strategy_STRATEGY_NAKED_SINGLES
	listing := textRequest("12..34..2.......", depthFirst, everySolution)
	listing.Options.ListSolutions = true
	listingGrids := gridRequest(testboard.Line("12..34..2......."), depthFirst, everySolution)
	listingGrids.Options.ListSolutions = true
	undecided := textRequest(testboard.Hard, learning, 1)
	undecided.Options.MaxGuesses = 1
	lies := map[string]func(*sudokuv1.Result){
		"exhausted": func(r *sudokuv1.Result) { r.Exhausted, r.Limit = true, 0 },
		"unique": func(r *sudokuv1.Result) {
			r.Exhausted, r.Limit, r.SolutionCount = true, 0, 1
			r.Outcome, r.Uniqueness = sudokuv1.Outcome_OUTCOME_SOLVED, sudokuv1.Uniqueness_UNIQUENESS_UNIQUE
		},
		"unsolvable": func(r *sudokuv1.Result) {
			*r = sudokuv1.Result{Exhausted: true, Outcome: sudokuv1.Outcome_OUTCOME_UNSOLVABLE, Stats: r.GetStats()}
		},
		"both forms": func(r *sudokuv1.Result) { r.Solution, r.SolutionGrid = r.GetSolution()+"1", &sudokuv1.Grid{} },
		"reordered":  func(r *sudokuv1.Result) { slices.Reverse(r.GetMoreSolutions()) },
	}
	for _, req := range []*sudokuv1.SolveStreamRequest{
		listing, listingGrids, undecided,
		textRequest("12..34..........", learning, 1),
		textRequest(testboard.Medium, learning, 2),
		textRequest(testboard.Impossible, learning, 2),
	} {
		tr := record(t, service, req)
		refuse := func(lie string, result *sudokuv1.Result) {
			if _, err := (trace{tr.started, tr.events, result}).check(); err == nil && !proto.Equal(result, tr.result) {
				t.Errorf("%s: accepted %v\nin place of %v", lie, result, tr.result)
			}
		}
		if _, err := tr.check(); err != nil {
			t.Fatal(err)
		}
		for _, a := range alterations(tr.result) {
			// No event tells the time, nor which budget ran out.
			untold := strings.Contains(a.path, ".search_time") || a.path == ".limit" && a.message.GetLimit() != 0
			if !untold {
				refuse(a.path, a.message)
			}
		}
		for lie, tell := range lies {
			result := proto.CloneOf(tr.result)
			tell(result)
			refuse(lie, result)
		}
	}
}

func containsAny(text string, parts []string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

// alterations returns copies of a message, each with one field that is set made a
// little different, and that field's path.
func alterations[M proto.Message](original M) (all []alteration[M]) {
	m := proto.CloneOf(original)
	alter(m.ProtoReflect(), "", func(path string) { all = append(all, alteration[M]{path, proto.CloneOf(m)}) })
	return all
}

type alteration[M proto.Message] struct {
	path    string
	message M
}

// alter makes each change in turn, calls changed, and takes it back.
func alter(m protoreflect.Message, prefix string, changed func(path string)) {
	for i := range m.Descriptor().Fields().Len() {
		field := m.Descriptor().Fields().Get(i)
		if !m.Has(field) {
			continue
		}
		path, was := prefix+"."+string(field.Name()), m.Get(field)
		if !field.IsList() {
			alterValue(was, func(v protoreflect.Value) { m.Set(field, v) }, path, changed)
			m.Clear(field)
			changed(path)
			m.Set(field, was)
			continue
		}
		list := m.Mutable(field).List()
		last := list.Len() - 1
		end := list.Get(last)
		alterValue(end, func(v protoreflect.Value) { list.Set(last, v) }, path, changed)
		list.Truncate(last)
		changed(path)
		list.Append(end)
	}
}

func alterValue(was protoreflect.Value, set func(protoreflect.Value), path string, changed func(string)) {
	var others []any
	switch v := was.Interface().(type) {
	case protoreflect.Message:
		alter(v, path, changed)
	case uint32:
		others = []any{v - 1, v + 1, v + 256}
	case uint64:
		others = []any{v - 1, v + 1}
	case int64:
		others = []any{v - 1, v + 1, -v}
	case protoreflect.EnumNumber:
		others = []any{v - 1, v + 1, v + 2}
	case string:
		others = []any{v[1:] + v[:1], v[1:], v + v[:1]}
	}
	for _, other := range others {
		set(protoreflect.ValueOf(other))
		changed(path)
	}
	set(was)
}

// FuzzEvents alters events in their binary form, where most changes still parse.
func FuzzEvents(f *testing.F) {
	service, puzzle := testserver.Client(f), testboard.Line("12..34..........")
	started, solutions := startedWith(puzzle, learning), testboard.Solutions(puzzle, 100)
	for _, strategy := range testserver.Strategies() {
		req := gridRequest(puzzle, strategy, everySolution)
		req.MaxEvents = 200
		steps, err := proto.Marshal(&sudokuv1.Steps{Events: record(f, service, req).events})
		if err != nil {
			f.Fatal(err)
		}
		f.Add(steps)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var steps sudokuv1.Steps
		_ = proto.Unmarshal(data, &steps) // the events before an error will do
		tr := trace{started: started, events: renumbered(steps.GetEvents())}
		verdict, _ := tr.check()
		audit(t, tr, verdict, solutions)
	})
}
