package record

import (
	"errors"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/fpuzzles"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

// collect returns the puzzles in the children of a container. Those of an object
// come with what its other members say.
func (d *Document) collect(n *node) []format.Puzzle {
	if n.isObject {
		dropTwins(n.children)
	}
	var puzzles []format.Puzzle
	for _, child := range n.children {
		puzzles = append(puzzles, child.puzzles...)
	}
	if !n.isObject {
		return puzzles
	}
	if len(puzzles) == 0 {
		puzzles = d.keyedByCell(*n)
	}
	if len(puzzles) == 0 {
		return nil
	}
	return n.describe(puzzles)
}

// describe gives puzzles the statements and pencil marks of their object.
func (n node) describe(puzzles []format.Puzzle) []format.Puzzle {
	said := n.statements()
	for i := range puzzles {
		p := &puzzles[i]
		p.Said = slices.Concat(p.Said, said)
		for _, child := range n.children {
			if child.listsMarks() {
				child.restrict(p)
			}
		}
	}
	return puzzles
}

// dropTwins drops the boards of an object that only accompany another: its
// solution, a game in progress, a copy, or an empty board for the player's
// entries. Their names vary too much to go by.
func dropTwins(members []node) {
	const most = 16 // an object with more boards is a collection, keyed by name
	var holders []*node
	for i := range members {
		if len(members[i].puzzles) > 0 {
			holders = append(holders, &members[i])
		}
	}
	if len(holders) < 2 || len(holders) > most {
		return
	}
	for _, n := range slices.Backward(holders) {
		if slices.ContainsFunc(holders, func(other *node) bool { return other != n && n.accompanies(other) }) {
			n.puzzles, n.Text, n.container = nil, "", nil
		}
	}
}

func (n *node) accompanies(other *node) bool {
	if len(other.puzzles) == 0 {
		return false
	}
	own, theirs := &n.puzzles[0], &other.puzzles[0]
	switch {
	case own.Err != nil:
		return false
	case cell.All(n.puzzles, format.Puzzle.IsFull):
		return theirs.Err != nil && other.name.rank > n.name.rank || theirs.Err == nil && (!theirs.IsFull() || own.Extends(*theirs))
	case len(n.puzzles) > 1:
		return false
	case own.Givens() == 0:
		return theirs.Err != nil || !theirs.IsFull()
	}
	return len(other.puzzles) == 1 && max(n.name.rank, other.name.rank) > 0 && theirs.Givens() > 0 && own.Extends(*theirs)
}

// statements returns what the members that hold no puzzle say, however deep, as
// in {"options": {"anti_king": true}}.
func (n node) statements() []format.Statement {
	var said []format.Statement
	for _, child := range n.children {
		if !child.holdsPuzzles() {
			said = child.appendStatements(said, nil)
		}
	}
	return said
}

// appendStatements appends what a node says. Within is the name of the member
// that lists rules, such as "constraints", if the node lies in one.
func (n node) appendStatements(said []format.Statement, within *name) []format.Statement {
	topic := n.name.topic
	listsRules := topic == rules.Variant || topic == rules.Rules
	list := format.Statement{Name: n.name.text}
	if topic != rules.Unrelated && n.container != nil && !n.isObject {
		list.Items = n.tree().Items
	}
	switch {
	case n.listsMarks(), n.name.isSolution && topic == rules.Unrelated:
		return said
	case n.container != nil && n.isCut && (listsRules || topic == rules.Rule):
		return append(said, format.Statement{Name: n.name.text, IsCut: true})
	case list.Items != nil && rules.IsList(list) && within != nil && within.word == "variants":
		// The variants of a request for a batch are not about the puzzles beside them.
		return append(said, format.Statement{Name: within.text, Value: within.text})
	case list.Items != nil && rules.IsList(list):
		return append(said, list)
	case topic == rules.Rule && n.container != nil && strings.Trim(n.flatten(), "true ") == "" && n.flatten() != "":
		return append(said, format.Statement{Name: n.name.text, Value: "in part"}) // as in {"diagonal": {"main": true}}
	case topic == rules.Rule || topic == rules.Regions || topic == rules.Marks:
		return append(said, format.Statement{Name: n.name.text, Value: n.flatten()})
	case n.container == nil && topic != rules.Unrelated:
		return append(said, format.Statement{Name: n.name.text, Value: n.Text})
	case n.container == nil && within != nil && n.Text == "true":
		return append(said, format.Statement{Name: within.text, Value: n.name.text})
	case listsRules:
		within = n.name
	}
	if n.container == nil || !n.isObject {
		if regions, ok := rules.RegionMap(n.flatten()); ok {
			return append(said, regions)
		}
	}
	if n.container == nil {
		return said
	}
	before := len(said)
	for _, child := range n.children {
		said = child.appendStatements(said, within)
	}
	isUnknownRule := within != nil && !listsRules && !slices.ContainsFunc(said[before:], rules.Matters) && n.flatten() != ""
	if isUnknownRule { // as in {"constraints": {"sums": [...]}}
		said = append(said, format.Statement{Name: within.text, Value: n.name.text})
	}
	return said
}

// tree returns a node for a format that needs its structure.
func (n node) tree() format.Value {
	v := format.Value{Text: n.Text}
	if n.container == nil {
		return v
	}
	if n.children == nil && n.holdsPuzzles() {
		v.Text = "…" // its children were not kept
	}
	for _, child := range n.children {
		item := child.tree()
		if n.isObject {
			item.Name = child.name.text
		}
		if !child.isHole {
			v.Items = append(v.Items, item)
		}
	}
	return v
}

// fPuzzle returns the puzzle of an object that f-puzzles wrote, if it is one.
func (d *Document) fPuzzle(n node) []format.Puzzle {
	if grid, _ := n.member("grid"); grid.container == nil || n.released || !n.has([]string{"size"}) {
		return nil
	}
	doc := n.tree()
	if !fpuzzles.Is(doc) {
		return nil
	}
	p, err := fpuzzles.Read(doc, d.in.Hints)
	if n.isCut {
		err = errors.New("the puzzle has too many rules or drawings to be read")
	}
	return []format.Puzzle{format.At(n.Line, p, err)}
}

// flatten returns the scalars in a node, with a space between two. It leaves out
// "false", so that {"diagonal": {"main": false}} says nothing.
func (n node) flatten() string {
	if n.container == nil {
		return n.Text
	}
	var texts []string
	for _, child := range n.children {
		if text := child.flatten(); text != "" && text != "false" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, " ")
}

// member returns the child that has the first of some names.
func (n node) member(words ...string) (node, bool) {
	if n.container == nil || !n.isObject {
		return node{}, false
	}
	for _, word := range words {
		if i := slices.IndexFunc(n.children, func(child node) bool { return child.name.word == word }); i >= 0 {
			return n.children[i], true
		}
	}
	return node{}, false
}

// listsMarks reports whether a member is the pencil marks of the API's Grid:
// [{"cell": {"row": 1, "column": 2}, "values": [3, 4]}, …].
func (n node) listsMarks() bool {
	return n.name.topic == rules.Marks && n.container != nil && !n.isObject && cell.All(n.children, func(item node) bool {
		place, _ := item.member("cell")
		_, hasRow := place.member("row")
		return hasRow
	})
}

func (n node) restrict(p *format.Puzzle) {
	for _, item := range n.children {
		if p.Err != nil {
			return
		}
		p.Decode()
		place, _ := item.member("cell")
		values, _ := item.member("values")
		row, column, _ := place.coordinates()
		if min(row, column) < 1 || max(row, column) > p.Side() {
			*p = format.Failf(item.Position, "pencil marks for row %d, column %d, which is outside the board", row, column)
			return
		}
		restrict(p, p.Board.Shape.Cell(row, column), values)
	}
}

// restrict leaves a cell only the values that a node lists.
func restrict(p *format.Puzzle, c board.Cell, values node) {
	_, allowed, err := p.Values(strings.Fields(values.flatten())...)
	p.Restrict(c, allowed)
	if err != nil {
		*p = format.Failf(values.Position, "the pencil mark %v", err)
	}
}
