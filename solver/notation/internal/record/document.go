// Package record finds the puzzles in a tree of named values. JSON, XML and YAML
// differ only in how they write such a tree, so each reports what it reads to a
// [Document], and the rest is decided here.
//
// A value is examined as soon as it ends. If it holds puzzles, only they are
// kept, so a file of any length is read in bounded memory.
package record

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

const (
	maxNesting = 32
	// maxWaiting bounds the cells of the puzzles that wait for their object to
	// end, since one of its later members may state a rule.
	maxWaiting = 1 << 16
	// mostMembers is how many a record has. A larger object is a collection.
	mostMembers = 64
	// maxKept bounds the values that are kept because they may yet prove to be
	// part of a puzzle. It allows 32 for each cell of the largest board.
	maxKept = 32 * cell.LargestBoard
)

// A name is that of a member, and what it says about the member's value.
type name struct {
	text string
	// word is the name in lower case and in one word.
	word       string
	rank       int // as [names.Name.PuzzleRank]
	isSolution bool
	topic      rules.Topic
}

// A node is a scalar, a list or an object.
type node struct {
	// name is the member's own. An item of a list has that of the list.
	name *name
	// Token has the node's place, and a scalar's text.
	cell.Token
	*container // nil for a scalar
	// puzzles are those that the node surely holds.
	puzzles []format.Puzzle

	isHole, isLastHole bool
}

type container struct {
	children []node
	isObject bool
	isRun    bool
	// isCollection is set once a list proves to hold puzzles, not parts of one.
	isCollection bool
	// skipped is set within a solution or a rule, where nothing is a puzzle.
	skipped bool
	// released is set once some of its puzzles have been handed on. They knew of
	// only the first saidAtRelease of its statements.
	released      bool
	saidAtRelease int
	// symbols are those that a member has named.
	symbols string
	// statesBoxes is set once a member has. The puzzle may then be smaller than 4x4.
	statesBoxes bool
	// isCut is set if a value within it was dropped for lack of room.
	isCut bool
	// size counts the nodes that are kept below this one.
	size int
}

// A Document takes the values of a text in order, and yields its puzzles.
type Document struct {
	// Optional is set if the text may well be something else than a document of
	// puzzles. A document without any is then no error, and what it says holds for
	// the puzzles after it.
	Optional bool

	in *format.Input
	// open holds the containers that have not closed, outermost first.
	open    []node
	names   map[string]*name
	waiting int
	// last is the latest puzzle that a string held.
	last format.Puzzle
}

// New returns a document that yields to an input.
func New(in *format.Input) *Document { return &Document{in: in} }

// Depth returns the number of open containers.
func (d *Document) Depth() int { return len(d.open) }

func (d *Document) top() *node { return &d.open[len(d.open)-1] }

// rootName is that of a value outside any member: it had better be a puzzle.
var rootName = &name{rank: 1}

// nameOf returns the name of the next value of the innermost container.
func (d *Document) nameOf(key string) *name {
	switch {
	case key == "" && len(d.open) > 0:
		return d.top().name
	case key == "":
		return rootName
	case len(d.open) > 0:
		d.top().isObject = true
	}
	if known := d.names[key]; known != nil {
		return known
	}
	const mostNames, longest = 256, 64
	if d.names == nil || len(d.names) == mostNames {
		d.names = map[string]*name{}
	}
	text := format.Shorten(key, longest)
	words := names.Split(text)
	n := &name{text: text, word: words.Joined(), rank: words.PuzzleRank(), isSolution: words.IsSolution(), topic: rules.TopicOf(text)}
	d.names[key] = n
	return n
}

func (n *name) holdsNoPuzzle() bool {
	return n.isSolution || n.topic == rules.Rule || n.topic == rules.Variant || n.topic == rules.Marks
}

// noticeRequest lets "variant" hold a puzzle after all, if its member is named as in
// a request to the API: {"variant": {"puzzle": …, "rules": […]}}.
func (d *Document) noticeRequest(key string) {
	if len(d.open) < 2 || key != "puzzle" && key != "grid" || d.top().name.word != "variant" {
		return
	}
	outer := d.open[len(d.open)-2]
	d.top().skipped = outer.skipped || slices.ContainsFunc(outer.children, node.holdsPuzzles)
}

// Open begins a list or an object. Key is empty for an item of a list.
func (d *Document) Open(key string, at format.Position) error {
	if cell.Count(d.open, func(c node) bool { return !c.isRun }) >= maxNesting {
		return format.Errorf(at, "the nesting is deeper than the limit of %d levels", maxNesting)
	}
	d.noticeRequest(key)
	n := node{name: d.nameOf(key), Token: cell.Token{Position: at}, container: &container{}}
	n.skipped = n.name.holdsNoPuzzle()
	if len(d.open) > 0 {
		n.skipped, n.symbols = n.skipped || d.top().skipped, d.top().symbols
	}
	d.open = append(d.open, n)
	return nil
}

// OpenRun begins the list of XML's elements that have one name. If it closes
// with only one item, it is that item.
func (d *Document) OpenRun(key string, at format.Position) error {
	if err := d.Open(key, at); err != nil {
		return err
	}
	run := d.top()
	run.isRun = true
	if word := run.name.word; word == "cell" || word == "row" { // together they are "cells" or "rows"
		run.name = &name{text: key, word: word, rank: 1}
	}
	return nil
}

// Text adds the text of an element of XML that also has attributes or children.
// That is a cell's value if it is short, and else what the element's name says.
func (d *Document) Text(element string, value cell.Token) error {
	if value.Len() < 4 {
		element = textName
	}
	return d.Scalar(element, value)
}

// Scalar adds a string, a number or the like to the innermost container.
func (d *Document) Scalar(key string, value cell.Token) error {
	value.Text = spreadsheet.WholeNumber(value.Text)
	d.noticeRequest(key)
	n, parent := node{name: d.nameOf(key), Token: value}, d.top()
	if n.name.word == "symbols" && cell.CheckSymbols(value.Text) == nil {
		parent.symbols = value.Text
	}
	parent.statesBoxes = parent.statesBoxes || n.name.topic == rules.BoxHeight
	if !parent.skipped && !n.name.holdsNoPuzzle() {
		n.puzzles = d.inScalar(n, key == "")
	}
	return d.add(n)
}

// Hole adds a value that a list leaves out, as [1,,3] does. The last one, before
// the bracket, may be no more than a trailing comma.
func (d *Document) Hole(at format.Position, isLast bool) error {
	return d.add(node{name: d.top().name, Token: cell.Token{Position: at}, isHole: true, isLastHole: isLast})
}

// Close ends the innermost container.
func (d *Document) Close() error {
	n := *d.top()
	if n.isNumbered() {
		n.isObject = false
	}
	switch {
	case n.isRun && len(n.children) == 1 && !n.released:
		n = n.children[0]
		if n.container == nil && len(n.puzzles) == 0 && !d.top().skipped {
			n.puzzles = d.inScalar(n, false)
		}
		d.open = d.open[:len(d.open)-1]
		return d.add(n)
	case n.skipped:
	case n.isObject || n.isCollection:
		n.puzzles = d.fPuzzle(n)
		if n.puzzles == nil {
			n.puzzles = d.collect(&n)
		}
	default:
		n.puzzles = d.inList(n, len(d.open) > 1 && !d.open[len(d.open)-2].isObject)
	}
	if n.released && n.isObject {
		if err := rules.CheckLate(n.statements()[n.saidAtRelease:], d.in.Number()); err != nil {
			return err
		}
	}
	d.open = d.open[:len(d.open)-1]
	mayBeOfFPuzzles := n.name.word == "grid" && len(d.open) > 0 && d.top().isObject && !n.isCollection
	if len(n.puzzles) > 0 && !mayBeOfFPuzzles || n.released {
		n.children, n.size = nil, 0
	}
	if len(d.open) > 0 {
		return d.add(n)
	}
	if len(n.puzzles) == 0 && !n.released {
		n.puzzles = d.atLast(n)
	}
	if d.Optional && !n.released && len(n.children) > 0 && !slices.ContainsFunc(n.puzzles, func(p format.Puzzle) bool { return p.Err == nil || n.size >= cell.ClassicSide }) {
		said := slices.DeleteFunc(n.statements(), func(s format.Statement) bool { return !rules.Matters(s) })
		d.in.Heading, n.puzzles = said[:min(len(said), cell.SmallestBoard)], nil
	}
	d.yield(n.puzzles)
	return nil
}

// add gives a finished node to the innermost container.
func (d *Document) add(n node) error {
	parent := d.top()
	if !parent.isObject && !parent.skipped && !parent.isCollection && (n.holdsPuzzles() || parent.isTooLongForRows(n)) {
		parent.isCollection = true
		for i, earlier := range parent.children {
			parent.children[i].puzzles = d.atLast(earlier)
		}
	}
	if parent.isCollection && !n.holdsPuzzles() {
		n.puzzles = d.atLast(n)
	}
	size := 1
	if n.container != nil {
		size += n.size
	}
	if len(n.puzzles) == 0 && (len(parent.children) > cell.LargestBoard || d.kept()+size > maxKept) {
		return d.overflow(n)
	}
	parent.children, parent.size = append(parent.children, n), parent.size+size
	if len(n.puzzles) == 0 {
		return nil
	}
	d.waiting += max(n.puzzles[0].Side()*n.puzzles[0].Side(), cell.ClassicSize)
	// The record that this is a member of may go on to state its rules.
	isAmidRecord := parent.isObject && len(parent.children) <= mostMembers
	if d.waiting > maxWaiting && !isAmidRecord || !slices.ContainsFunc(d.open, func(c node) bool { return c.isObject }) {
		d.release()
	}
	return nil
}

func (n node) holdsPuzzles() bool { return len(n.puzzles) > 0 || n.container != nil && n.released }

func (d *Document) kept() int {
	size := 0
	for _, c := range d.open {
		size += c.size
	}
	return size
}

// overflow deals with a value for which there is no room. It may be dropped,
// unless it is part of a puzzle or says something about one.
func (d *Document) overflow(n node) error {
	for _, c := range d.open {
		c.isCut = true
	}
	parent := d.top()
	switch {
	case parent.isObject && n.name.topic != rules.Unrelated && len(parent.children) < 2*cell.LargestBoard && !parent.skipped:
		parent.children = append(parent.children, node{name: n.name, Token: cell.Token{Text: n.flatten()}})
	case parent.name.rank > 0 && !parent.isObject && !parent.isCollection && !parent.skipped:
		return format.Errorf(n.Position, "an array has more cells than the largest board, 64x64")
	}
	return nil
}

// Abandon yields the puzzles that were complete when the text proved malformed.
func (d *Document) Abandon() {
	if len(d.open) > 0 && !d.top().isObject && !d.top().skipped && !d.top().isCollection {
		if puzzles := d.inList(*d.top(), false); len(puzzles) > 0 && puzzles[0].Err == nil {
			d.top().children = []node{{name: d.top().name, puzzles: puzzles}}
		}
	}
	d.release()
}

// release yields the puzzles found so far, although their containers are open.
func (d *Document) release() {
	var puzzles []format.Puzzle
	for i := range slices.Backward(d.open) {
		c := &d.open[i]
		if len(puzzles) > 0 {
			c.children = append(c.children, node{name: d.open[i+1].name, puzzles: puzzles})
		}
		puzzles = d.collect(c)
		if len(puzzles) > 0 {
			if !c.released {
				c.saidAtRelease = len(c.statements())
			}
			c.released, c.isCollection = true, !c.isObject
			c.children = slices.DeleteFunc(c.children, func(n node) bool { return !c.isObject || n.holdsPuzzles() })
			c.size = len(c.children)
		}
	}
	d.yield(puzzles)
}

func (d *Document) yield(puzzles []format.Puzzle) {
	for _, p := range puzzles {
		d.in.Yield(p)
	}
	d.waiting = 0
}
