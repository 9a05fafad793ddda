// Package notation reads puzzles as people save and paste them, and writes
// solutions in the puzzle's own symbols.
//
// [Parse] reads a text that holds one puzzle, and a [Reader] a file of many.
// Both take lines, grids, CSV, JSON and XML in the common encodings, and go by
// what the text holds; [Hints] settle what it cannot tell. Where a text is in
// doubt they return an [Error], and do not guess. docs/formats.md shows every form.
//
// # From bytes to board
//
// The source follows a puzzle through four stages:
//
//  1. internal/plain turns bytes into lines of plain characters.
//  2. A source sorts each line by itself: a gap, a title, a row or a whole
//     puzzle (line.go). There is one source for text and CSV (text*.go), and
//     one each for JSON and XML (document*.go).
//  3. A splitter weighs each line against its neighbors, gathers rows into
//     grids, and reports what looks like a puzzle but is none (split*.go).
//  4. The cells of one puzzle become symbols, boxes and values (decode*.go).
//
// A 9x9 line of digits and dots skips the last three: see internal/clean. The
// other packages under internal each answer one question about a string.
package notation
