package web

import (
	"io/fs"
	"net/http"
)

const contentSecurityPolicy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// withPolicy tells browsers to load nothing from elsewhere, and to take no
// response for another type than it declares.
func withPolicy(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentSecurityPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		next.ServeHTTP(w, r)
	})
}

func serveFiles(files fs.FS) http.Handler {
	fileServer := http.FileServerFS(files)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodGet && r.Method != http.MethodHead {
			http.Error(w, "no such method: post to /sudoku.v1.SudokuService/Solve, for example", http.StatusNotFound)
			return
		}
		w.Header().Set("Cache-Control", "no-cache") // A page must not outlive the server that it came with.
		fileServer.ServeHTTP(w, r)
	})
}
