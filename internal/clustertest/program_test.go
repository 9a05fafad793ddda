package clustertest

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

const (
	repository  = "../.."
	mainPackage = repository + "/cmd/sudoku"
)

var buildDir string

func TestMain(m *testing.M) {
	var err error
	if buildDir, err = os.MkdirTemp("", "clustertest"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(buildDir)
	m.Run()
}

// program returns the path of the sudoku program, built from this checkout.
func program(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

var build = sync.OnceValues(func() (string, error) {
	// go test reuses a result until a folder that the test read has changed.
	folders, err := exec.Command("go", "list", "-deps", "-f", "{{if .Module}}{{if .Module.Main}}{{.Dir}}\n{{end}}{{end}}", mainPackage).Output()
	if err != nil {
		return "", fmt.Errorf("go list: %w", err)
	}
	for folder := range strings.Lines(string(folders)) {
		_, _ = os.ReadDir(strings.TrimSpace(folder))
	}
	path := filepath.Join(buildDir, "sudoku.exe") // Windows needs the suffix, and no other system minds.
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", path, mainPackage).CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, output)
	}
	return path, nil
})
