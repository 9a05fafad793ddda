// Package promise holds what programs may depend on to committed lists, as
// "buf breaking" holds the API to its image.
package promise

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// Check fails a test unless a file lists just what is offered, one to a line.
// Lines are added by hand, and never changed or removed.
func Check(t *testing.T, path string, offered []string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	if broken := missing(promised, offered); broken != "" {
		t.Errorf("these are promised, and must go on working:\n%s", broken)
	}
	if added := missing(offered, promised); added != "" {
		t.Errorf("these are new; to promise them for good, add them to %s:\n%s", path, added)
	}
}

func missing(lines, from []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(from, line) }), "\n")
}
