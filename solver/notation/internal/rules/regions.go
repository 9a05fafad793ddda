package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
)

// RegionMap returns the statement that a text makes if it is a map of regions: a
// label for each cell, row by row, such as "111222333111222333…". It goes by
// the labels alone, so it finds a map under any name, or none.
func RegionMap(text string) (format.Statement, bool) {
	// Puzzles and solutions are far more common, and are told at a glance: the one
	// has blanks, and in the other no two neighbors are alike.
	if len(text) < cell.SmallestBoard || strings.Contains(text, ".") {
		return format.Statement{}, false
	}
	if side := cell.SideOf(len(text)); side > 0 && !strings.Contains(text, " ") && !strings.Contains(text, ",") && !strings.Contains(text, "\n") &&
		(strings.Count(text, text[:1]) > largestRegion(side) || !mostlyAdjoin([]byte(text), side)) {
		return format.Statement{}, false
	}
	labels := labelsOf(text)
	// A board that has one digit to a row is more likely a trial of the solver.
	side := cell.SideOf(len(labels))
	isMap := isRegionMap(labels) && !areBoxes(labels, board.Shape{BoxHeight: 1, BoxWidth: side}) && !areBoxes(labels, board.Shape{BoxHeight: side, BoxWidth: 1})
	return format.Statement{Name: "regions", Value: text}, isMap
}

var labelBreaks = cell.NewCharSet(cell.Spaces + cell.Bars + "\n")

// labelsOf returns the words of a text, or its characters if it has too few words.
func labelsOf(text string) []string {
	words := strings.FieldsFunc(text, labelBreaks.Has)
	if len(words) < cell.SmallestBoard || !slices.ContainsFunc(words, func(word string) bool { return len(word) <= 2 }) {
		return strings.Split(strings.Join(words, ""), "")
	}
	return words
}

// largestRegion allows for a few slips, since a faulty map is a map all the same.
func largestRegion(side int) int { return side + side/3 }

// isRegionMap reports whether labels divide a board into as many regions as it
// has rows, of about equal size.
func isRegionMap(labels []string) bool {
	side := cell.SideOf(len(labels))
	if len(labels) < cell.SmallestBoard || side == 0 || !mostlyAdjoin(labels, side) {
		return false
	}
	sizes := map[string]int{}
	for _, label := range labels {
		sizes[label]++
		if sizes[label] > largestRegion(side) || len(sizes) > side {
			return false
		}
	}
	return true
}

// mostlyAdjoin reports whether at least half of the cells have the label of the
// cell to their left or above.
func mostlyAdjoin[T comparable](labels []T, side int) bool {
	n := 0
	for i := 1; i < len(labels); i++ {
		if labels[i] == labels[i-1] || i >= side && labels[i] == labels[i-side] {
			n++
		}
	}
	return 2*n >= len(labels)
}

// weighRegions takes regions that are ordinary boxes as the puzzle's boxes, and
// refuses any others.
func (r *ruling) weighRegions(name, value string) {
	var shape board.Shape
	if _, err := fmt.Sscanf(value, "%dx%d", &shape.BoxHeight, &shape.BoxWidth); err == nil {
		if name == "box" {
			r.shape = cmp.Or(r.shape, shape)
		}
		return
	}
	labels := labelsOf(value)
	if listed := labelsOfCellLists(labels); listed != nil {
		labels = listed
	}
	if !isRegionMap(labels) {
		// A name such as "region" or "layout" has everyday meanings too.
		isList := len(labels) >= cell.SmallestBoard && (3*cell.ClassicChars.Count(value) >= len(labels) || cell.SideOf(len(labels)) >= cell.ClassicSide)
		if isList && names.Split(name).Has("region", "regions", "jigmap") {
			r.refuseJigsaw(name)
		}
		return
	}
	side := cell.SideOf(len(labels))
	for height := 1; height <= side; height++ {
		if shape := (board.Shape{BoxHeight: height, BoxWidth: side / height}); side%height == 0 && areBoxes(labels, shape) {
			r.shape = cmp.Or(r.shape, shape)
			return
		}
	}
	r.refuseJigsaw(name)
}

func (r *ruling) refuseJigsaw(name string) {
	r.refused = cmp.Or(r.refused, "the extra rule "+format.Quote(name)+" of a jigsaw")
}

// labelsOfCellLists makes a map of regions that are given one after another, as
// the numbers of their cells. It returns nil unless every cell is listed once.
func labelsOfCellLists(numbers []string) []string {
	side := cell.SideOf(len(numbers))
	if side == 0 {
		return nil
	}
	first := 1
	if slices.Contains(numbers, "0") {
		first = 0
	}
	labels := make([]string, len(numbers))
	for i, text := range numbers {
		number, err := strconv.Atoi(text)
		if err != nil || number < first || number-first >= len(labels) || labels[number-first] != "" {
			return nil
		}
		labels[number-first] = strconv.Itoa(i / side)
	}
	return labels
}

// areBoxes reports whether every cell has the label of the corner of its box.
func areBoxes(labels []string, shape board.Shape) bool {
	side := shape.Side()
	for i, label := range labels {
		row, column := i/side, i%side
		if label != labels[(row-row%shape.BoxHeight)*side+column-column%shape.BoxWidth] {
			return false
		}
	}
	return true
}
