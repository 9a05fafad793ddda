package verify

import sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"

// These write events briefly. The cell r2c3 is 23; the fact r2c3 = 4 is 234, and
// its opposite -234.

func at(rowColumn int) *sudokuv1.Cell {
	return &sudokuv1.Cell{Row: uint32(rowColumn / 10), Column: uint32(rowColumn % 10)}
}

func cells(list ...int) (messages []*sudokuv1.Cell) {
	for _, rowColumn := range list {
		messages = append(messages, at(rowColumn))
	}
	return messages
}

func row(n uint32) *sudokuv1.Unit {
	return &sudokuv1.Unit{Kind: sudokuv1.UnitKind_UNIT_KIND_ROW, Number: n}
}

func assign(a *sudokuv1.Assignment) *traceEvent {
	return &traceEvent{Kind: &sudokuv1.Event_Assignment{Assignment: a}}
}

func guess(cell int, v uint32, alternatives ...uint32) *traceEvent {
	return assign(&sudokuv1.Assignment{Cell: at(cell), Value: v, Cause: sudokuv1.Cause_CAUSE_GUESS, Alternatives: alternatives})
}

func nakedSingle(cell int, v uint32) *traceEvent {
	return assign(&sudokuv1.Assignment{Cell: at(cell), Value: v, Cause: sudokuv1.Cause_CAUSE_NAKED_SINGLE})
}

func hiddenSingle(cell int, v uint32, u *sudokuv1.Unit) *traceEvent {
	return assign(&sudokuv1.Assignment{Cell: at(cell), Value: v, Cause: sudokuv1.Cause_CAUSE_HIDDEN_SINGLE, Unit: u})
}

func nogoodSingle(cell int, v uint32, number uint64) *traceEvent {
	return assign(&sudokuv1.Assignment{Cell: at(cell), Value: v, Cause: sudokuv1.Cause_CAUSE_NOGOOD, Nogood: number})
}

func strike(rule sudokuv1.Rule, cell int, values []uint32, u *sudokuv1.Unit, sources ...int) *traceEvent {
	return &traceEvent{Kind: &sudokuv1.Event_Propagation{Propagation: &sudokuv1.Propagation{
		Cells: cells(cell), Values: values, Rule: rule, Sources: cells(sources...), Unit: u,
	}}}
}

func peer(cell int, v uint32, source int) *traceEvent {
	return strike(sudokuv1.Rule_RULE_PEER, cell, []uint32{v}, nil, source)
}

func locked(cell int, v uint32, u *sudokuv1.Unit, sources ...int) *traceEvent {
	return strike(sudokuv1.Rule_RULE_LOCKED_CANDIDATES, cell, []uint32{v}, u, sources...)
}

func preempt(cell int, values []uint32, u *sudokuv1.Unit, sources ...int) *traceEvent {
	return strike(sudokuv1.Rule_RULE_PREEMPTIVE_SET, cell, values, u, sources...)
}

func nogoodStrike(cell int, v uint32, number uint64, sources ...int) *traceEvent {
	e := strike(sudokuv1.Rule_RULE_NOGOOD, cell, []uint32{v}, nil, sources...)
	e.GetPropagation().Nogood = number
	return e
}

func contradict(m *sudokuv1.Contradiction) *traceEvent {
	return &traceEvent{Kind: &sudokuv1.Event_Contradiction{Contradiction: m}}
}

func noCandidate(list ...int) *traceEvent {
	return contradict(&sudokuv1.Contradiction{Failure: sudokuv1.Failure_FAILURE_NO_CANDIDATE, Cells: cells(list...)})
}

func noPlace(v uint32, u *sudokuv1.Unit) *traceEvent {
	return contradict(&sudokuv1.Contradiction{Failure: sudokuv1.Failure_FAILURE_NO_PLACE, Value: v, Unit: u})
}

func duplicate(v uint32, u *sudokuv1.Unit, list ...int) *traceEvent {
	return contradict(&sudokuv1.Contradiction{Failure: sudokuv1.Failure_FAILURE_DUPLICATE, Value: v, Unit: u, Cells: cells(list...)})
}

func nogoodHolds(number uint64, list ...int) *traceEvent {
	return contradict(&sudokuv1.Contradiction{Failure: sudokuv1.Failure_FAILURE_NOGOOD, Nogood: number, Cells: cells(list...)})
}

func backtrack(cell int, v uint32) *traceEvent {
	return &traceEvent{Kind: &sudokuv1.Event_Backtrack{Backtrack: &sudokuv1.Backtrack{Cell: at(cell), Value: v}}}
}

func solved(number uint64) *traceEvent {
	return &traceEvent{Kind: &sudokuv1.Event_Solution{Solution: &sudokuv1.Solution{Number: number}}}
}

func learn(number uint64, facts ...int) *traceEvent {
	n := &sudokuv1.Nogood{Number: number}
	for _, f := range facts {
		digits := max(f, -f)
		n.Facts = append(n.Facts, &sudokuv1.Fact{Cell: at(digits / 10), Value: uint32(digits % 10), Excluded: f < 0})
	}
	return &traceEvent{Kind: &sudokuv1.Event_Nogood{Nogood: n}}
}

func restart(number uint64) *traceEvent {
	return &traceEvent{Kind: &sudokuv1.Event_Restart{Restart: &sudokuv1.Restart{Number: number}}}
}

func forget(numbers ...uint64) *traceEvent {
	return &traceEvent{Kind: &sudokuv1.Event_Forget{Forget: &sudokuv1.Forget{Nogoods: numbers}}}
}
