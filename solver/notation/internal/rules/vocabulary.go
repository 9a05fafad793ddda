package rules

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

// ruleStems begin only words that name a variant's rule. They also match two
// words put together, such as "anti king" and "Sudoku X".
var ruleStems = []string{
	"antiking", "antiknight", "anticonsec", "antidiagonal", "antiqueen", "argyle", "asterisk", "betweenline", "centerdot", "centredot",
	"consec", "diagonal", "disjoint", "doublearrow", "entropic", "evenodd", "extraregion", "girandola", "greaterthan", "hypersudoku",
	"irregular", "jigsaw", "killer", "kropki", "littlekiller", "lockout", "magicsquare", "modularline", "nabner", "nonconsec", "nonomino",
	"oddeven", "orthadj", "palindrom", "regionsum", "renban", "samurai", "sandwich", "skyscrapersudoku", "slowthermo",
	"squiggl", "sudokux", "thermo", "whisper", "windoku", "xsudoku", "xsum", "zipperline", "rowindexer", "columnindexer", "boxindexer",
}

// ruleWords name a rule in a field's name or in a short answer such as
// "type: arrow". In a title they more likely have their everyday meaning.
var ruleWords = []string{
	"arrow", "arrows", "cage", "cages", "clone", "clones", "diag", "hyper", "inequalities", "inequality", "king", "kings",
	"knight", "knights", "magic", "orth", "orthogonal", "parity", "xv",
}

// classicWords are all that it takes to state the classic rules. A text made of
// them says nothing new.
var classicWords = strings.Fields(`a all also and any appear appears applies apply are at basic be block blocks board bold box boxes by
	can cannot cell cells classic classical col cols column columns complete contain contains default digit digits do does doesn duplicate
	duplicates each empty every exactly false fill from grid has have in into is it its may must n na nan nil no none normal not null
	number numbers numeric of off on once one only or ordinary per place plain put puzzle regular repeat repeated repeating repeats
	repetition row rows rule rules same simple so square squares standard sub subgrid subgrids such sudoku t that the through to
	traditional twice undefined unique use using usual value values vanilla with without x`)

// displayWords make a name speak of how a puzzle looks, as in "show_cages" and
// "diagonal_symmetry".
var displayWords = []string{"show", "highlight", "color", "colour", "colors", "colours", "hover", "style", "symmetry", "symmetric"}

// findRule returns the first word, or pair of words, that surely names a rule.
func findRule(words names.Name) string {
	for i, word := range words {
		next := ""
		if i+1 < len(words) {
			next = words[i+1]
		}
		for _, stem := range ruleStems {
			if stem[0] != word[0] {
				continue
			}
			rest, beginsStem := strings.CutPrefix(stem, word)
			if strings.HasPrefix(word, stem) || beginsStem && (next == rest || len(rest) > 1 && strings.HasPrefix(next, rest)) {
				return stem
			}
		}
	}
	return ""
}

// Mentions reports whether a title or a comment speaks of a variant.
func Mentions(text string) bool {
	words := names.Split(text)
	rule := findRule(words)
	return rule != "" && (rule != "diagonal" || !words.Has("symmetry", "symmetric", "symmetrical"))
}

// isClassic reports whether a text says no more than "Normal rules apply".
func isClassic(text string) bool {
	words := names.Split(text)
	isForeign := strings.ContainsFunc(text, func(r rune) bool { return r > '×' })
	return !isForeign && !namesRule(text) && !slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(classicWords, word) })
}

// namesRule reports whether a short answer, such as "arrow" or "X", names a rule.
func namesRule(text string) bool {
	words := names.Split(text)
	return findRule(words) != "" || words.Has(ruleWords...) || strings.EqualFold(text, "x")
}

// isOff reports whether a value turns its rule off.
func isOff(value string) bool {
	return slices.Contains([]string{"", "0", "0.0", "-", "-1", "false", "no", "n", "none", "null", "nan", "na", "n/a", "off", "[]", "{}"}, strings.ToLower(value))
}

// A Topic is what the name of a field says that its value is about.
type Topic uint8

// The topics. The examples are of names.
const (
	Unrelated Topic = iota
	Rule            // "anti_king", "cages": any value but "false" and the like turns the rule on
	Variant         // "variant", "constraints": the value names the rules
	Kind            // "type", "mode": the value may name a variant, or anything else
	Rules           // "rules": the value names the rules or states them in words
	Title           // "title", "comment": the value may speak of a variant in passing
	Regions         // "regions", "boxes": the value may be a map of regions or the size of the boxes
	BoxHeight
	BoxWidth
	Marks     // "pencil_marks"
	Unapplied // what an earlier reading reported, as [Apply] worded it
)

var topicOfName = map[string]Topic{
	"boxheight": BoxHeight, "boxrows": BoxHeight, "blockheight": BoxHeight,
	"boxwidth": BoxWidth, "boxcols": BoxWidth, "boxcolumns": BoxWidth, "blockwidth": BoxWidth,
	"box": Regions, "boxes": Regions, "blocks": Regions, "groups": Regions, "areas": Regions, "layout": Regions, "jigmap": Regions,
	"odd": Rule, "even": Rule, "ratio": Rule, "difference": Rule, "minimum": Rule, "maximum": Rule, "negative": Rule, "isx": Rule,
	"quadruple": Rule, "quadruples": Rule, "skyscraper": Rule, "skyscrapers": Rule, // as values, these name techniques
	"unapplied": Unapplied,
}

// TopicOf returns the topic of a field with the given name.
func TopicOf(name string) Topic {
	const longest = 4 // words; more make a sentence
	words := names.Split(name)
	if topic, ok := topicOfName[words.Joined()]; ok {
		return topic
	}
	switch {
	case len(words) > longest || words.Has(displayWords...):
		return Unrelated
	case findRule(words) != "" || words.Has(ruleWords...):
		return Rule
	case words.Has("region", "regions"):
		return Regions
	case words.Has("pencil", "pencilmarks"):
		return Marks
	case words.Has("id", "count", "num"):
		return Unrelated
	case words.Has("variant", "variants", "variation", "constraint", "constraints"):
		return Variant
	case words.Has("rule", "rules", "ruleset"):
		return Rules
	case words.Has("type", "kind", "mode", "category", "game", "tags", "genre"):
		return Kind
	case words.Has("title", "name", "description", "comment", "note", "notes", "instruction", "instructions", "prompt"):
		return Title
	}
	return Unrelated
}
