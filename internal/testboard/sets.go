package testboard

import (
	"os"
	"path/filepath"
	"testing"
)

// Set returns the contents of a file, such as "9x9/17-clue.txt", in the folder
// of public puzzles that SUDOKU_PUZZLES names. Without one it skips the caller.
func Set(tb testing.TB, name string) []byte {
	tb.Helper()
	folder := os.Getenv("SUDOKU_PUZZLES")
	if folder == "" {
		tb.Skip("set SUDOKU_PUZZLES to a folder of puzzle sets: see docs/performance.md")
	}
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}
