package main

import (
	"strings"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
)

// sentence says what an event does, and why.
func (p *phrase) sentence(e *sudokuv1.Event) *phrase {
	switch event.KindOf(e) {
	case event.Assignment:
		return p.assignment(e.GetAssignment())
	case event.Propagation:
		return p.propagation(e.GetPropagation())
	case event.Contradiction:
		return p.say("contradiction: ").contradiction(e.GetContradiction())
	case event.Backtrack:
		return p.say("backtrack: undo ").choice(e.GetBacktrack().GetCell(), e.GetBacktrack().GetValue())
	case event.Solution:
		return p.say("solution ").number(e.GetSolution().GetNumber())
	case event.Nogood:
		return p.say("learn nogood ").number(e.GetNogood().GetNumber()).say(": never ").facts(e.GetNogood().GetFacts())
	case event.Restart:
		return p.say("restart ").number(e.GetRestart().GetNumber()).say(": give up the open guesses, keep the nogoods")
	case event.Forget:
		return p.say("forget ").say(counted(uint64(len(e.GetForget().GetNogoods())), "nogood"))
	case event.Deduction:
		return p.deduction(e.GetDeduction())
	case event.Equation:
		return p.equation(e.GetEquation())
	case event.Unknown:
	}
	return p.say("an event that this version of sudoku does not know")
}

func (p *phrase) assignment(a *sudokuv1.Assignment) *phrase {
	if a.GetCause() == sudokuv1.Cause_CAUSE_GUESS {
		p.say("guess ")
	}
	p.choice(a.GetCell(), a.GetValue())
	switch a.GetCause() {
	case sudokuv1.Cause_CAUSE_GUESS:
		if len(a.GetAlternatives()) > 0 {
			p.say(" (still to try: ").values(a.GetAlternatives()).say(")")
		}
	case sudokuv1.Cause_CAUSE_NAKED_SINGLE:
		p.say(": its last candidate")
	case sudokuv1.Cause_CAUSE_HIDDEN_SINGLE:
		p.say(": the only place for ").value(a.GetValue()).say(" in ").unit(a.GetUnit())
	case sudokuv1.Cause_CAUSE_NOGOOD:
		p.say(": by nogood ").number(a.GetNogood())
	case sudokuv1.Cause_CAUSE_UNSPECIFIED:
	}
	return p
}

func (p *phrase) propagation(m *sudokuv1.Propagation) *phrase {
	if m.GetRule() == sudokuv1.Rule_RULE_VARIANT {
		return p.ruleStrike(m)
	}
	p.say("strike ").values(m.GetValues()).say(" from ").cells(m.GetCells())
	switch m.GetRule() {
	case sudokuv1.Rule_RULE_PEER:
		p.say(": ").cells(m.GetSources()).say(" holds it")
		if m.GetUnit().GetKind() == sudokuv1.UnitKind_UNIT_KIND_RULE {
			p.say(", and it cannot repeat in ").unit(m.GetUnit())
		}
	case sudokuv1.Rule_RULE_LOCKED_CANDIDATES:
		p.say(": in ").unit(m.GetUnit()).say(" it fits only ").cells(m.GetSources())
	case sudokuv1.Rule_RULE_PREEMPTIVE_SET:
		p.say(": in ").unit(m.GetUnit()).say(", ").cells(m.GetSources()).say(" have only these values")
	case sudokuv1.Rule_RULE_NOGOOD:
		p.say(": by nogood ").number(m.GetNogood())
	case sudokuv1.Rule_RULE_VARIANT, sudokuv1.Rule_RULE_UNSPECIFIED:
	}
	return p
}

func (p *phrase) contradiction(c *sudokuv1.Contradiction) *phrase {
	switch c.GetFailure() {
	case sudokuv1.Failure_FAILURE_NO_CANDIDATE:
		return p.cells(c.GetCells()).say(" has no candidate left")
	case sudokuv1.Failure_FAILURE_NO_PLACE:
		return p.value(c.GetValue()).say(" has no place left in ").unit(c.GetUnit())
	case sudokuv1.Failure_FAILURE_DUPLICATE:
		return p.cells(c.GetCells()).say(" both hold ").value(c.GetValue()).say(" in ").unit(c.GetUnit())
	case sudokuv1.Failure_FAILURE_NOGOOD:
		return p.say("all of nogood ").number(c.GetNogood()).say(" holds")
	case sudokuv1.Failure_FAILURE_VARIANT:
		return p.brokenRule(c)
	case sudokuv1.Failure_FAILURE_UNSPECIFIED:
	}
	return p.say("the board cannot be completed")
}

func (p *phrase) deduction(d *sudokuv1.Deduction) *phrase {
	p.facts(d.GetConclusions()).say(" by ").say(oneLine(d.GetTechnique()))
	if len(d.GetDeadly()) > 0 {
		p.say(", assuming one solution")
	}
	if d.GetSentence() != "" {
		p.say(": ").say(oneLine(d.GetSentence()))
	}
	return p
}

// oneLine keeps a server's words from breaking a line or a table.
func oneLine(text string) string { return strings.Join(strings.Fields(printable(text)), " ") }
