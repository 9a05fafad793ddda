package clustertest

import (
	"bufio"
	"context"
	"io"
	"net"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"
)

// hung is how long a process may live, or a wait last. Only a failing test
// comes near it.
const hung = 2 * time.Minute

// A process is a program that ends with its test at the latest.
type process struct {
	*exec.Cmd
	stdin  io.WriteCloser
	stdout *bufio.Reader
	stderr strings.Builder
}

// start runs a command line. As in a shell, NAME=VALUE words may come first.
func start(t testing.TB, words ...string) *process {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), hung)
	t.Cleanup(cancel)
	name := slices.IndexFunc(words, func(word string) bool { return !strings.Contains(word, "=") })
	p := &process{Cmd: exec.CommandContext(ctx, words[name], words[name+1:]...)}
	inherited := slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "SUDOKU_") })
	p.Env, p.Stderr = slices.Concat(inherited, words[:name]), &p.stderr
	stdout, err := p.StdoutPipe()
	check(t, err)
	p.stdout = bufio.NewReader(stdout)
	p.stdin, err = p.StdinPipe()
	check(t, err)
	check(t, p.Start())
	t.Cleanup(func() {
		_ = p.Wait()
		if t.Failed() {
			text := p.stderr.String()
			t.Logf("standard error of %q:\n%s", p.Args, text[max(len(text)-2000, 0):])
		}
	})
	return p
}

// An outcome is what a process left behind.
type outcome struct {
	stdout, stderr string
	status         int
}

// finish closes the process's input, and waits for it to end.
func (p *process) finish() outcome {
	_ = p.stdin.Close()
	rest, _ := io.ReadAll(p.stdout)
	_ = p.Wait() // The exit status tells how it went.
	return outcome{string(rest), p.stderr.String(), p.ProcessState.ExitCode()}
}

// readLines returns the next n lines of output.
func (p *process) readLines(t testing.TB, n int) string {
	t.Helper()
	var lines strings.Builder
	for range n {
		line, err := p.stdout.ReadString('\n')
		if err != nil {
			t.Fatalf("%q ended early: %+v", p.Args, p.finish())
		}
		lines.WriteString(line)
	}
	return lines.String()
}

// await returns once a condition holds.
func await(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(hung); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// freeAddress returns an address on which nothing listens.
func freeAddress(t testing.TB) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer listener.Close()
	return listener.Addr().String()
}

// writeFile returns the path of a new file.
func writeFile(t testing.TB, text string) string {
	t.Helper()
	file, err := os.CreateTemp(t.TempDir(), "")
	check(t, err)
	_, err = file.WriteString(text)
	check(t, err)
	check(t, file.Close())
	return file.Name()
}

// wantSameLines names the first difference, since the texts may be long. A text
// that stops short differs in its last, empty line.
func wantSameLines(t testing.TB, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.SplitAfter(got, "\n"), strings.SplitAfter(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("line %d is %q, want %q", i+1, gotLines[i], wantLines[i])
		}
	}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
