// Package visualizer holds the page that shows a search in a browser.
//
// The page is a client of the same API as any other. Its source is the
// TypeScript under src; the bundle under dist is built from it by
// "npm run build" and committed, so that building the program needs no Node.
package visualizer

import (
	"embed"
	"io/fs"
)

//go:embed dist
var bundle embed.FS

// Files returns the built page, with index.html at the root. It expects the
// service to answer the Connect protocol beside it, at
// sudoku.v1.SudokuService/ relative to index.html.
func Files() fs.FS {
	files, err := fs.Sub(bundle, "dist")
	if err != nil {
		panic(err) // Sub fails only on a malformed name.
	}
	return files
}
