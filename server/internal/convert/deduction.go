package convert

import (
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func (c *encoder) deduction(d *trace.Deduction) *sudokuv1.Deduction {
	return &sudokuv1.Deduction{
		Technique:   string(d.Technique),
		Conclusions: c.facts(d.Conclusions),
		Sentence:    d.Sentence,
		Cells:       c.cells(d.Cells),
		Units:       messagesOf(d.Units, c.unitValues),
		Deadly:      messagesOf(d.Deadly, c.candidate),
		Pattern:     messagesOf(d.Pattern, c.candidate),
		Fins:        messagesOf(d.Fins, c.candidate),
		Assumptions: c.facts(d.Assumptions),
		Links:       messagesOf(d.Links, c.link),
	}
}

func (c *encoder) unitValues(u trace.UnitValues) *sudokuv1.UnitValues {
	return &sudokuv1.UnitValues{Unit: c.unit(u.Unit), Values: c.values(u.Values)}
}

func (c *encoder) candidate(candidate trace.Candidate) *sudokuv1.Candidate {
	return &sudokuv1.Candidate{Cell: c.cell(candidate.Cell), Value: uint32(candidate.Value)}
}

func (c *encoder) link(link trace.Link) *sudokuv1.Link {
	return &sudokuv1.Link{From: c.candidate(link.From), To: c.candidate(link.To), Strong: link.Strong}
}

func messagesOf[Item, Message any](items []Item, messageOf func(Item) Message) []Message {
	messages := make([]Message, len(items))
	for i, item := range items {
		messages[i] = messageOf(item)
	}
	return messages
}
