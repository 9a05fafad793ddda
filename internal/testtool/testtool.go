// Package testtool finds the outside programs that some tests drive.
package testtool

import (
	"os"
	"os/exec"
	"testing"
)

// Path returns the first of the named programs that is on PATH. If none is, it
// calls [Missing].
func Path(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(tb, names[0])
	return ""
}

// Missing skips a test because the machine lacks something that it needs. Where
// SUDOKU_REQUIRE_TOOLS is set, as in CI, it fails the test instead.
func Missing(tb testing.TB, need string) {
	tb.Helper()
	if os.Getenv("SUDOKU_REQUIRE_TOOLS") != "" {
		tb.Fatalf("this test needs %s", need)
	}
	tb.Skipf("this test needs %s", need)
}
