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
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// RegionMap returns the statement that a text makes if it is a map of regions: a
// label for each cell, row by row, such as "111222333111222333…". It goes by
// the labels alone, so it finds a map under any name, or none.
func RegionMap(text string) (format.Statement, bool) {
	// Puzzles and solutions are far more common, and are told at a glance: the one
	// has blanks, and the other repeats nothing in a row.
	if len(text) < cell.SmallestBoard || strings.Contains(text, ".") {
		return format.Statement{}, false
	}
	if side := cell.SideOf(len(text)); side > 0 && !strings.Contains(text, " ") && !strings.Contains(text, ",") && !strings.Contains(text, "\n") &&
		(strings.Count(text, text[:1]) > largestRegion(side) || !repeatsInRows([]byte(text[:2*side]), side)) {
		return format.Statement{}, false
	}
	labels := labelsOf(text)
	// A board that has one digit to a row is more likely a trial of the solver.
	isMap := isRegionMap(labels)
	if isMap {
		shape, areBoxes := format.BoxesOf(format.Groups(labels), cell.SideOf(len(labels)))
		isMap = !areBoxes || min(shape.BoxHeight, shape.BoxWidth) > 1
	}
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
func largestRegion(side int) int { return 2*side - 1 }

// isRegionMap reports whether labels divide a board into as many regions as it
// has rows. Regions that are scattered must be of equal size, or else about so.
func isRegionMap(labels []string) bool {
	side := cell.SideOf(len(labels))
	if len(labels) < cell.SmallestBoard || side == 0 || side > board.MaxSide {
		return false
	}
	sizes, largest := map[string]int{}, 0
	for _, label := range labels {
		sizes[label]++
		largest = max(largest, sizes[label])
		if largest > largestRegion(side) || len(sizes) > side+1 {
			return false
		}
	}
	return mostlyAdjoin(labels, side) || largest == side && side >= cell.ClassicSide && cell.All(slices.Collect(slices.Chunk(labels, side)), func(row []string) bool {
		return repeatsInRows(row, side)
	})
}

// repeatsInRows reports whether a label comes twice in some row.
func repeatsInRows[T comparable](labels []T, side int) bool {
	for i, label := range labels {
		if slices.Contains(labels[i-i%side:i], label) {
			return true
		}
	}
	return false
}

// mostlyAdjoin reports whether at least half of the cells have the label of the
// cell to their left or above.
func mostlyAdjoin(labels []string, side int) bool {
	n := 0
	for i := 1; i < len(labels); i++ {
		if i%side > 0 && labels[i] == labels[i-1] || i >= side && labels[i] == labels[i-side] {
			n++
		}
	}
	return 2*n >= len(labels)
}

// weighRegions takes the size of the boxes, or a map of regions. Regions that are
// ordinary boxes make no variant.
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
	if isRegionMap(labels) {
		regions := format.Groups(labels)
		if shape, ok := format.BoxesOf(regions, cell.SideOf(len(labels))); ok {
			r.shape, r.hasBoxMap = cmp.Or(r.shape, shape), true
		} else {
			r.regions = regions
		}
		return
	}
	// A name such as "region" or "layout" has everyday meanings too.
	isList := len(labels) >= cell.SmallestBoard && (3*cell.ClassicChars.Count(value) >= len(labels) || len(value) > cell.LongestRun && !strings.Contains(value, " ") || cell.SideOf(len(labels)) >= cell.ClassicSide)
	switch rounded, _ := spreadsheet.FindScientific(value); {
	case !names.Split(name).Has("region", "regions", "jigmap"):
	case rounded != "" || spreadsheet.IsRounded(value) || spreadsheet.ErrorValue(value) != "":
		r.refuse(fmt.Errorf("a spreadsheet ruined the jigsaw's %s: %s", format.Quote(name), format.ImportAsText))
	case isList && cell.SideOf(len(labels)) > 0:
		r.regions = format.Groups(labels) // it may yet be right, or else its fault is named
	case isList:
		r.refuse(fmt.Errorf("the jigsaw's %s has %d labels, which make no square board", format.Quote(name), len(labels)))
	}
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
