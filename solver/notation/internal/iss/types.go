package iss

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// A builder adds the items of a string to a puzzle.
type builder struct {
	*format.Puzzle
	// candidates has what the givens leave to each cell.
	candidates []board.Values
	// hasRegions is set once a jigsaw has taken the place of the boxes.
	hasBoxes, hasRegions bool
}

// An itemType says how to read the arguments of an item.
type itemType struct {
	// rule is what the item becomes, once its arguments are filled in.
	rule board.Rule
	read func(b *builder, rule board.Rule, args []string) error
}

func of(kind board.RuleKind) board.Rule { return board.Rule{Kind: kind} }

var types = map[string]itemType{
	"":                {read: (*builder).givens},
	"Given":           {read: (*builder).givens},
	"Shape":           {},
	"NoBoxes":         {},
	"Jigsaw":          {read: (*builder).jigsaw},
	"AntiKnight":      {of(board.AntiKnight), (*builder).cells},
	"AntiKing":        {of(board.AntiKing), (*builder).cells},
	"AntiConsecutive": {of(board.NonConsecutive), (*builder).cells},
	"Windoku":         {of(board.Windoku), (*builder).cells},
	"StrictXV":        {of(board.NegativeXV), (*builder).cells},
	"StrictKropki":    {read: (*builder).strictKropki},
	"DisjointSets":    {of(board.DisjointGroups), (*builder).disjointSets},
	"Diagonal":        {read: (*builder).diagonal},
	"AllDifferent":    {of(board.ExtraRegion), (*builder).cells},
	"Thermo":          {of(board.Thermometer), (*builder).cells},
	"Renban":          {of(board.Renban), (*builder).cells},
	"Palindrome":      {of(board.Palindrome), (*builder).cells},
	"Between":         {of(board.Between), (*builder).cells},
	"Zipper":          {of(board.Zipper), (*builder).cells},
	"Entropic":        {of(board.Entropic), (*builder).cells},
	"RegionSumLine":   {of(board.RegionSum), (*builder).cells},
	"DoubleArrow":     {of(board.DoubleArrow), (*builder).cells},
	"Arrow":           {of(board.Arrow), (*builder).cells},
	"Cage":            {of(board.Cage), (*builder).numberAndCells},
	"Modular":         {of(board.Modular), (*builder).numberAndCells},
	"Lockout":         {of(board.Lockout), (*builder).numberAndCells},
	"PillArrow":       {of(board.Arrow), (*builder).numberAndCells},
	"Whisper":         {board.Rule{Kind: board.Whisper, Number: 5}, (*builder).whisper},
	"Sum":             {of(board.Sum), (*builder).sum},
	"EqualSum":        {of(board.EqualSums), (*builder).equalSums},
	"WhiteDot":        {of(board.Difference), (*builder).adjacentPairs},
	"BlackDot":        {of(board.Ratio), (*builder).adjacentPairs},
	"GreaterThan":     {of(board.GreaterThan), (*builder).adjacentPairs},
	"X":               {board.Rule{Kind: board.XV, Number: 10}, (*builder).adjacentPairs},
	"V":               {board.Rule{Kind: board.XV, Number: 5}, (*builder).adjacentPairs},
	"Quad":            {of(board.Quadruple), (*builder).quadruple},
	"Indexing":        {read: (*builder).indexing},
	"LittleKiller":    {of(board.LittleKiller), (*builder).littleKiller},
	"Sandwich":        {of(board.Sandwich), (*builder).sandwich},
	"XSum":            {of(board.XSum), (*builder).fromBothSides},
	"Skyscraper":      {of(board.Skyscraper), (*builder).fromBothSides},
	"Pair":            {read: table{digits: "-_"}.read},
	"PairX":           {read: table{digits: "-_", allPairs: true}.read},
	"Binary":          {read: table{digits: "_-"}.read},
	"BinaryX":         {read: table{digits: "_-", allPairs: true}.read},
}

func (b *builder) add(it item) error {
	t := types[it.name]
	if t.read == nil {
		return nil
	}
	if err := t.read(b, t.rule, it.args); err != nil {
		return fmt.Errorf("%s: %w", cmp.Or(it.name, "givens"), err)
	}
	return nil
}

func (b *builder) finish() {
	if !b.hasBoxes && !b.hasRegions {
		b.AddRule(of(board.NoBoxes))
	}
	for c, values := range b.candidates {
		if values.Len() == 1 {
			b.Place(board.Cell(c), values.Min())
		} else if values != board.UpTo(b.Side()) {
			b.Restrict(board.Cell(c), values)
		}
	}
}

// base is that of a coordinate, which is one character: "a" is 10.
const base = 17

// first returns the first argument, or "", and the others.
func first(args []string) (string, []string) {
	if len(args) == 0 {
		return "", nil
	}
	return args[0], args[1:]
}

// givens reads "R1C1_5", and "R1C2_1_3" for pencil marks.
func (b *builder) givens(_ board.Rule, args []string) error {
	for _, arg := range args {
		fields := strings.Split(arg, "_")
		cells, errCell := b.CellsOf(fields[:1], base)
		_, values, errValues := b.Values(fields[1:]...)
		if err := cmp.Or(errCell, errValues); err != nil || values == 0 {
			return cmp.Or(err, fmt.Errorf("%s has no value", format.Quote(arg)))
		}
		b.candidates[cells[0]] &= values
	}
	return nil
}

// jigsaw reads a label for each cell. One group of another size is in no region.
func (b *builder) jigsaw(_ board.Rule, args []string) error {
	layout, _ := first(args)
	if len(layout) != len(b.candidates) {
		return fmt.Errorf("%s, expected %d", format.Counted(len(layout), "label"), len(b.candidates))
	}
	regions := format.Groups([]byte(layout))
	isOdd := func(cells []board.Cell) bool { return len(cells) != b.Side() }
	if whole := slices.DeleteFunc(slices.Clone(regions), isOdd); len(whole) == len(regions)-1 {
		regions = whole
	}
	if slices.ContainsFunc(regions, isOdd) || !b.hasBoxes && !b.hasRegions {
		b.hasRegions = true
		return b.SetRegions(regions)
	}
	for _, cells := range regions {
		b.AddRule(board.Rule{Kind: board.ExtraRegion, Cells: cells})
	}
	return nil
}

// disjointSets goes by the usual boxes, even on a board that lacks them.
func (b *builder) disjointSets(rule board.Rule, _ []string) error {
	if b.hasBoxes {
		b.AddRule(rule)
		return nil
	}
	shape := board.Squarest(b.Side())
	places := make([]int, shape.Size())
	for c := range places {
		places[c] = 1 + c/b.Side()%shape.BoxHeight*shape.BoxWidth + c%shape.BoxWidth
	}
	for _, cells := range format.Groups(places) {
		b.AddRule(board.Rule{Kind: board.ExtraRegion, Cells: cells})
	}
	return nil
}

func (b *builder) strictKropki(board.Rule, []string) error {
	b.AddRule(of(board.NegativeDifference))
	b.AddRule(of(board.NegativeRatio))
	return nil
}

func (b *builder) diagonal(_ board.Rule, args []string) error {
	kind, known := map[string]board.RuleKind{"1": board.RisingDiagonal, "-1": board.FallingDiagonal}[strings.Join(args, "~")]
	if !known {
		return errors.New("expected the direction 1 or -1")
	}
	b.AddRule(of(kind))
	return nil
}

func (b *builder) cells(rule board.Rule, args []string) (err error) {
	rule.Cells, err = b.CellsOf(args, base)
	if rule.Kind == board.Arrow && rule.Number < len(rule.Cells) {
		slices.Sort(rule.Cells[:rule.Number]) // a pill reads from the left or the top
	}
	b.AddRule(rule)
	return err
}

func (b *builder) numberAndCells(rule board.Rule, args []string) (err error) {
	number, cells := first(args)
	rule.Number, err = format.Number(number)
	if err == nil && rule.Number < 1 && rule.Kind != board.Sum && (rule.Number < 0 || rule.Kind != board.Cage) {
		err = fmt.Errorf("the number must be 1 or more, not %d", rule.Number)
	}
	if err != nil {
		return err
	}
	return b.cells(rule, cells)
}

func (b *builder) whisper(rule board.Rule, args []string) error {
	if number, _ := first(args); strings.IndexAny(number, "Rr") == 0 {
		return b.cells(rule, args)
	}
	return b.numberAndCells(rule, args)
}

// sum reads a total, or "0_=_1_1_-1" for a total and weights, and then cells.
func (b *builder) sum(rule board.Rule, args []string) error {
	head, cells := first(args)
	total, weights, hasWeights := strings.Cut(strings.NewReplacer("%3D", "=", "%3d", "=").Replace(head), "_=_")
	if hasWeights {
		for text := range strings.SplitSeq(weights, "_") {
			weight, err := format.Number(text)
			if err != nil {
				return err
			}
			rule.Numbers = append(rule.Numbers, weight)
		}
	}
	return b.numberAndCells(rule, append([]string{total}, cells...))
}

// equalSums reads lists of cells with "-" between them.
func (b *builder) equalSums(rule board.Rule, args []string) error {
	rule.Numbers = []int{0}
	for _, arg := range args {
		if arg == "-" {
			rule.Numbers = append(rule.Numbers, 0)
		} else {
			rule.Numbers[len(rule.Numbers)-1]++
		}
	}
	return b.cells(rule, slices.DeleteFunc(args, func(arg string) bool { return arg == "-" }))
}

// adjacentPairs binds any two of the cells that share an edge, wherever they are listed.
func (b *builder) adjacentPairs(rule board.Rule, args []string) error {
	cells, err := b.CellsOf(args, base)
	cells = format.Distinct(cells)
	side, found := board.Cell(b.Side()), false
	for i, earlier := range cells {
		for _, later := range cells[i+1:] {
			if low, high := min(earlier, later), max(earlier, later); high == low+side || high == low+1 && high%side != 0 {
				rule.Cells, found = []board.Cell{earlier, later}, true
				b.AddRule(rule)
			}
		}
	}
	if err == nil && !found {
		return errors.New("no two of its cells are adjacent")
	}
	return err
}

// quadruple reads the top left cell, and then the values.
func (b *builder) quadruple(rule board.Rule, args []string) error {
	corner, values := first(args)
	row, column, err := format.Coordinates(corner, base)
	if err != nil || !b.IsOnBoard(row, column) || !b.IsOnBoard(row+1, column+1) {
		return cmp.Or(err, fmt.Errorf("the four cells from %s reach off the board", format.Quote(corner)))
	}
	rule.Cells = slices.Concat(b.Ray(row, column, 0, 1)[:2], b.Ray(row+1, column, 0, 1)[:2])
	rule.Numbers, _, err = b.Values(values...)
	b.AddRule(rule)
	return err
}

func (b *builder) indexing(_ board.Rule, args []string) error {
	axis, cells := first(args)
	kind, known := map[string]board.RuleKind{"R": board.RowIndex, "C": board.ColumnIndex}[axis]
	if !known {
		return errors.New("expected R or C before the cells")
	}
	return b.cells(of(kind), cells)
}

// littleKiller reads a sum and the first cell of its diagonal. The side of the
// board that this cell is on tells the direction.
func (b *builder) littleKiller(rule board.Rule, args []string) error {
	sum, rest := first(args)
	start := strings.Join(rest, "~")
	row, column, err := format.Coordinates(start, base)
	switch last := b.Side(); {
	case err != nil:
		return err
	case column == 1 && row < last:
		rule.Cells = b.Ray(row, column, 1, 1)
	case row == 1:
		rule.Cells = b.Ray(row, column, 1, -1)
	case column == last:
		rule.Cells = b.Ray(row, column, -1, -1)
	case row == last:
		rule.Cells = b.Ray(row, column, -1, 1)
	}
	// No diagonal starts in a bottom corner: each has its name from the top.
	if len(rule.Cells) == 0 || row == b.Side() && len(rule.Cells) == b.Side() {
		return fmt.Errorf("no diagonal begins at %s", format.Quote(start))
	}
	return b.withClue(rule, sum)
}

func (b *builder) withClue(rule board.Rule, clue string) (err error) {
	rule.Number, err = format.Number(clue)
	b.AddRule(rule)
	return err
}

// rowOrColumn returns the cells of "R3" or "C3", from the left or the top.
func (b *builder) rowOrColumn(name string) ([]board.Cell, error) {
	if row, _, err := format.Coordinates(name+"C1", base); err == nil && b.IsOnBoard(row, 1) {
		return b.Ray(row, 1, 0, 1), nil
	}
	if _, column, err := format.Coordinates("R1"+name, base); err == nil && b.IsOnBoard(1, column) {
		return b.Ray(1, column, 1, 0), nil
	}
	return nil, fmt.Errorf("%s is no row or column of the board", format.Quote(name))
}

func (b *builder) sandwich(rule board.Rule, args []string) (err error) {
	sum, line := first(args)
	rule.Cells, err = b.rowOrColumn(strings.Join(line, "~"))
	return cmp.Or(err, b.withClue(rule, sum))
}

// fromBothSides reads a row or column, its clue at the left or the top, and its
// clue at the far side. Either may be empty.
func (b *builder) fromBothSides(rule board.Rule, args []string) error {
	line, clues := first(args)
	cells, err := b.rowOrColumn(line)
	if err != nil || len(clues) > 2 {
		return cmp.Or(err, errors.New("it has more than two clues"))
	}
	for _, clue := range clues {
		rule.Cells = slices.Clone(cells)
		if clue != "" {
			err = cmp.Or(err, b.withClue(rule, clue))
		}
		slices.Reverse(cells)
	}
	return err
}
