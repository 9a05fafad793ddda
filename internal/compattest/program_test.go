package compattest

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testrelease"
)

// hung is how long a process may live. Only a failing test comes near it.
const hung = 5 * time.Minute

var buildDir string

func TestMain(m *testing.M) {
	var err error
	if buildDir, err = os.MkdirTemp("", "compattest"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(buildDir)
	m.Run()
}

// eachRelease runs a subtest with the source folder of each release, and ours.
func eachRelease(t *testing.T, test func(t *testing.T, released, current string)) {
	t.Parallel()
	current := currentSource(t)
	testrelease.Each(t, func(t *testing.T, released string) { test(t, released, current) })
}

func currentSource(t *testing.T) string {
	current := testrelease.Root(t)
	// go test reuses a result until a folder that the test itself read has changed.
	check(t, filepath.WalkDir(current, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{".git", "node_modules"}, entry.Name()) {
			return fs.SkipDir
		}
		return err
	}))
	return current
}

// eachProgram is eachRelease with the programs built.
func eachProgram(t *testing.T, test func(t *testing.T, released, current program)) {
	eachRelease(t, func(t *testing.T, released, current string) { test(t, build(t, released), build(t, current)) })
}

// A program is the path of a built sudoku command.
type program string

// builds maps a source folder to a function that builds it once.
var builds sync.Map

func build(t *testing.T, source string) program {
	t.Helper()
	once, _ := builds.LoadOrStore(source, sync.OnceValues(func() (string, error) { return compile(source) }))
	path, err := once.(func() (string, error))()
	check(t, err)
	return program(path)
}

// compile builds the program with testdata/describe.go laid over its source.
func compile(source string) (path string, err error) {
	folder, err := os.MkdirTemp(buildDir, "")
	if err != nil {
		return "", err
	}
	describe, err := filepath.Abs("testdata/describe.go")
	if err != nil {
		return "", err
	}
	overlay, err := json.Marshal(map[string]any{"Replace": map[string]string{"cmd/sudoku/compattest.go": describe}})
	if err != nil {
		return "", err
	}
	overlayFile := filepath.Join(folder, "overlay.json")
	if err := os.WriteFile(overlayFile, overlay, 0o600); err != nil {
		return "", err
	}
	path = filepath.Join(folder, "sudoku.exe") // Windows needs the suffix, and no other system minds.
	cmd := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-overlay", overlayFile, "-o", path, "./cmd/sudoku")
	cmd.Dir = source
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build in %s: %w\n%s", source, err, output)
	}
	return path, nil
}

// command prepares a process that ends with the test, and that has none of the
// user's settings.
func (p program) command(t *testing.T, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), hung)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, string(p), args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "SUDOKU_") || strings.HasPrefix(variable, "OTEL_")
	})
	return cmd
}

// An outcome is what a process left behind.
type outcome struct {
	stdout, stderr string
	status         int
}

func (p program) run(t *testing.T, input string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := p.command(t, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	check(t, cmd.Start())
	_ = cmd.Wait() // The status tells how it went.
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// A server is a running "sudoku serve".
type server struct{ address, web string }

func (p program) serve(t *testing.T) server {
	t.Helper()
	cmd := p.command(t, "serve", "--listen", "127.0.0.1:0", "--web", "127.0.0.1:0")
	stdout, err := cmd.StdoutPipe()
	check(t, err)
	check(t, cmd.Start())
	t.Cleanup(func() { _ = cmd.Wait() })
	var s server
	if _, err := fmt.Fscanf(bufio.NewReader(stdout), "gRPC on %s\nweb on %s\n", &s.address, &s.web); err != nil {
		t.Fatal("the server did not announce its addresses: ", err)
	}
	return s
}

// wantAll fails the test for each line of a release that is no longer there.
func wantAll(t *testing.T, current, released []string) {
	t.Helper()
	if len(released) == 0 {
		t.Fatal("the release has nothing to compare with")
	}
	for _, line := range released {
		if !slices.Contains(current, line) {
			t.Errorf("no longer true: %s", line)
		}
	}
}

// wantSame names the first line that differs, since there may be thousands.
func wantSame(t *testing.T, who string, got, want []string) {
	t.Helper()
	got, want = slices.Concat(got, []string{"(the end)"}), slices.Concat(want, []string{"(the end)"})
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Errorf("%s, line %d:\n     now %.400s\nreleased %.400s", who, i+1, got[i], want[i])
			return
		}
	}
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
