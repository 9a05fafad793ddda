package rules

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

var bothDiagonals = []board.RuleKind{board.RisingDiagonal, board.FallingDiagonal}

// kindsByName has the names by which files call rules, in one word.
var kindsByName = map[string][]board.RuleKind{
	"x": bothDiagonals, "diag": bothDiagonals, "diagonal": bothDiagonals,
	"windoku": {board.Windoku}, "hyper": {board.Windoku},
	"disjoint": {board.DisjointGroups}, "disjointgroup": {board.DisjointGroups}, "disjointset": {board.DisjointGroups},
	"antiknight": {board.AntiKnight}, "antiking": {board.AntiKing},
	"nonconsecutive": {board.NonConsecutive}, "anticonsecutive": {board.NonConsecutive},

	"jigsaw": {board.Jigsaw}, "irregular": {board.Jigsaw}, "squiggly": {board.Jigsaw}, "nonomino": {board.Jigsaw},
	"killer": {board.Cage}, "cage": {board.Cage}, "littlekiller": {board.LittleKiller}, "arrow": {board.Arrow},
	"thermo": {board.Thermometer}, "thermometer": {board.Thermometer}, "kropki": {board.Difference}, "xv": {board.XV},
	"renban": {board.Renban}, "whisper": {board.Whisper}, "palindrome": {board.Palindrome}, "sandwich": {board.Sandwich},
	"xsum": {board.XSum}, "skyscraper": {board.Skyscraper}, "lockout": {board.Lockout}, "entropic": {board.Entropic},
}

// needsNoMore are the rules that a name states in full. The others need cells.
var needsNoMore = []board.RuleKind{
	board.RisingDiagonal, board.FallingDiagonal, board.Windoku, board.DisjointGroups, board.AntiKnight, board.AntiKing, board.NonConsecutive,
}

// fillers may stand beside the name of a rule without changing it.
var fillers = strings.Fields(`and apply both box classic col column constraint enable enabled has is mode normal puzzle row rule s standard
	sudoku use variant with`)

var boardSize = lazy.Regexp(`\d+ ?[xX] ?\d+`)

// kindsNamed returns the rules that a text such as "Killer Sudoku X" or
// "is_anti_knight" names. It returns nil if the text says anything else.
func kindsNamed(text string) []board.RuleKind {
	switch strings.ToLower(text) { // as f-puzzles has it
	case "diagonal+":
		return bothDiagonals[:1]
	case "diagonal-":
		return bothDiagonals[1:]
	}
	var kinds []board.RuleKind
	for rest := names.Split(boardSize().ReplaceAllString(text, " ")).Joined(); rest != ""; {
		length := min(len(rest), len("anticonsecutive"))
		for length > 0 && kindsByName[rest[:length]] == nil && !slices.Contains(fillers, rest[:length]) {
			length--
		}
		if length == 0 {
			return nil
		}
		kinds, rest = append(kinds, kindsByName[rest[:length]]...), rest[length:]
	}
	return kinds
}
