package main

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// solveAndDraw answers a single puzzle as a person would like it: as a grid,
// with the cells marked that make it unsolvable or ambiguous.
func (f *solveFlags) solveAndDraw(ctx context.Context, service *client.Client, options *sudokuv1.Options, e entry) error {
	puzzle, err := e.Puzzle()
	if err != nil {
		return err
	}
	options = proto.CloneOf(options)
	options.Explain, options.ListSolutions = true, f.maxSolutions == 2
	result, err := service.Solve(ctx, e.Text, options)
	if err != nil {
		return e.refused(err)
	}
	cells := cellTexts(puzzle, puzzle.Format(puzzle.Board.Cells))
	if result.GetSolution() != "" {
		cells = cellTexts(puzzle, result.GetSolution())
	}
	marked, note := remark(puzzle, cells, result)
	fmt.Print(drawGrid(puzzle.Board, cells, marked))
	if len(puzzle.Board.Rules) > 0 {
		fmt.Println("Rules applied:", kindsOf(puzzle.Board.Rules))
	}
	fmt.Println(summary(result))
	if note != "" {
		fmt.Println(note)
	}
	return verdictOf(result).status()
}

// kindsOf lists the kinds of some rules, as in "anti-king, cage (12)", since a drawn
// grid does not show them.
func kindsOf(rules []board.Rule) string {
	counts := make(map[board.RuleKind]int)
	for _, rule := range rules {
		counts[rule.Kind]++
	}
	var kinds []string
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		name := kind.String()
		if counts[kind] > 1 {
			name += fmt.Sprintf(" (%d)", counts[kind])
		}
		kinds = append(kinds, name)
	}
	return strings.Join(kinds, ", ")
}

// cellTexts splits a line in a puzzle's notation into its cells.
func cellTexts(puzzle notation.Puzzle, line string) []string {
	if puzzle.Symbols == "" {
		return strings.Fields(line)
	}
	return strings.Split(line, "")
}

// remark returns the cells to look at in a puzzle with no solution or several,
// and a sentence about them.
func remark(puzzle notation.Puzzle, cells []string, result *sudokuv1.Result) (marked []board.Cell, note string) {
	shape := puzzle.Board.Shape
	var items []string
	for _, given := range result.GetConflict() {
		cell := shape.Cell(int(given.GetRow()), int(given.GetColumn()))
		marked, items = append(marked, cell), append(items, shape.Name(cell)+"="+cells[cell])
	}
	if blamed := result.GetConflictRules(); len(blamed) > 0 {
		return marked, blameRules(puzzle, blamed, items)
	}
	if len(marked) > 0 {
		return marked, "These givens cannot all hold, though they can without any one: " + strings.Join(items, " ")
	}
	if verdictOf(result) == unsolvable && puzzle.Board.Marks == nil {
		return nil, "The time ran out before the givens at fault were found (--time-limit)"
	}
	if len(result.GetMoreSolutions()) == 0 {
		return nil, ""
	}
	for i, other := range cellTexts(puzzle, result.GetMoreSolutions()[0]) {
		if cell := board.Cell(i); other != cells[i] {
			marked, items = append(marked, cell), append(items, shape.Name(cell)+"="+other)
		}
	}
	return marked, "Another solution differs in the marked cells: " + strings.Join(items, " ")
}

// blameRules lists the rules and the givens that leave a variant without a solution.
func blameRules(puzzle notation.Puzzle, blamed []uint32, givens []string) string {
	p := &phrase{rules: wordRules(puzzle.Board.Rules, puzzle.Board.Shape.Side(), symbols(printable(puzzle.Symbols)))}
	p.say("These cannot all hold, though they can without any one:")
	for _, number := range blamed {
		p.say("\n  ").rule(number)
	}
	if len(givens) > 0 {
		p.say("\n  given: ").say(strings.Join(givens, " "))
	}
	return string(p.text)
}
