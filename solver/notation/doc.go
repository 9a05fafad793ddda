// Package notation reads puzzles as people save and paste them, and writes them
// and their solutions in the puzzle's own symbols.
//
// [Parse] reads a text that holds one puzzle, and a [Reader] a file of many.
// Both go by what the text holds, and so they guess: at its format, its symbols
// and its boxes. [Hints] overrule them. Where no guess is safe they return an
// [Error]. docs/formats.md shows every format, and lists the guesses.
//
// # From bytes to board
//
//  1. internal/plain turns bytes into lines of plain characters.
//  2. At each line, a scanner asks the table in formats.go who reads it. Each format
//     has a folder under internal, and internal/freetext takes the rest.
//  3. The format finds a puzzle's cells, and internal/cell makes a board of them.
//     It yields that with whatever else the text said, as a format.Puzzle.
//  4. internal/rules applies, refuses or reports what was said, and checks the rules.
//
// A list of 9x9 lines of digits and dots skips the last three: see internal/clean.
package notation
