package rules

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

// sentences reports the rules in words that a puzzle may lack. It bounds what one
// puzzle can add to an answer, and makes it safe to print.
func (r *ruling) sentences(p *format.Puzzle) []string {
	const most, longest = 4, 300
	var all, safe []string
	for _, said := range r.prose {
		all = append(all, sentenceOn(said, p))
	}
	for _, sentence := range append(all, r.unapplied...) {
		sentence = strings.Map(func(r rune) rune {
			if !unicode.IsGraphic(r) {
				return ' '
			}
			return r
		}, format.Shorten(sentence, longest))
		if sentence != "" && len(safe) < most && !slices.Contains(safe, sentence) {
			safe = append(safe, sentence)
		}
	}
	return safe
}

// sentenceOn returns "" for a title that mentions only rules that the puzzle has.
func sentenceOn(said format.Statement, p *format.Puzzle) string {
	const longest = 160
	subject, topic := "a title or comment", Title
	if said.Name != "" {
		subject, topic = format.Quote(said.Name), TopicOf(said.Name)
	}
	verb := "states a rule that was not applied"
	switch isTitle := topic == Title || topic == Kind; {
	case isTitle && hasAllMentioned(p, names.Split(said.Value)):
		return ""
	case isTitle:
		verb = "speaks of a rule that was not applied"
	case len(p.Board.Rules) > 0:
		verb = "states rules in words, and any that the puzzle does not also list were not applied"
	}
	return fmt.Sprintf("%s %s: %q", subject, verb, format.Shorten(strings.Join(strings.Fields(said.Value), " "), longest))
}

func hasAllMentioned(p *format.Puzzle, words names.Name) bool {
	for i := 0; i < len(words); i++ {
		pair := words[i:min(i+2, len(words))]
		stem := findRule(pair[:1])
		if stem == "" && findRule(pair[1:]) != findRule(pair) { // as in "little killer"
			stem, i = findRule(pair), i+1
		}
		isMeant := func(rule board.Rule) bool {
			name := strings.ReplaceAll(rule.Kind.String(), "-", "")
			return strings.HasPrefix(name, stem) || strings.HasPrefix(stem, name) || slices.Contains(kindsNamed(stem), rule.Kind)
		}
		if stem != "" && !slices.ContainsFunc(p.Board.Rules, isMeant) {
			return false
		}
	}
	return true
}
