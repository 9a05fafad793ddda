package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

func traceCall(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "sudoku", append([]string{"trace"}, args...)...)
	cmd.Env = append(os.Environ(), "SUDOKU_SERVER=", "GORACE=atexit_sleep_ms=0")
	return cmd
}

// incidental matches what differs between two runs: times, and where batches end.
var incidental = regexp.MustCompile(`,?"searchTime":"[^"]*"|\],"stats":\{[^}]*\}\}\}\n\{"steps":\{"events":\[`)

func TestReplayPrintsWhatTheSearchWould(t *testing.T) {
	file := filepath.Join(t.TempDir(), "saved.trace")
	search := []string{"--strategy", "preemptive-sets", "--max-solutions", "200", testboard.Many}
	if out, err := traceCall(t, append(search, "--output", file)...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	printed := func(args ...string) string {
		out, _ := traceCall(t, append(args, "--json")...).Output()
		return incidental.ReplaceAllString(strings.ReplaceAll(string(out), "},{", "}{"), "")
	}
	for _, flags := range []string{
		"--detail assignments", "--max-events 70", "--max-events 2048", "--after 1000 --max-events 1", "--detail guesses --after 300 --max-events 50",
	} {
		got, want := printed(append(strings.Fields(flags), "--replay", file)...), printed(append(strings.Fields(flags), search...)...)
		if got != want || !strings.Contains(got, `"sequence"`) {
			t.Errorf("%s: the replay ends\n%s\nand the search\n%s", flags, got[max(0, len(got)-600):], want[max(0, len(want)-600):])
		}
	}
}

func TestDamageIsNotTakenForAWrongStep(t *testing.T) {
	whole, err := traceCall(t, "--output", "-", testboard.Hard).Output()
	if err != nil {
		t.Fatal(err)
	}
	for i := len(whole) / 4; i < len(whole); i += len(whole) / 8 {
		damaged := slices.Clone(whole)
		damaged[i] ^= 1
		check := exec.CommandContext(t.Context(), "sudoku", "verify", "-")
		check.Stdin = bytes.NewReader(damaged)
		if out, err := check.CombinedOutput(); err == nil || !regexp.MustCompile(`is damaged|is cut short`).Match(out) {
			t.Errorf("with byte %d changed: %s", i, out)
		}
	}
}

func TestInterruptedSaveKeepsTheOldFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt")
	}
	for signal, filesLeft := range map[os.Signal]int{os.Interrupt: 1, os.Kill: 2} {
		file := filepath.Join(t.TempDir(), "saved.trace")
		if err := os.WriteFile(file, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		save := traceCall(t, "--output", file, "--max-solutions", "1000000000000", "--time-limit", "1h", testboard.Empty)
		if err := save.Start(); err != nil {
			t.Fatal(err)
		}
		testserver.Await(t, "a part of the trace is written", func() bool {
			drafts, _ := filepath.Glob(file + ".*")
			return slices.ContainsFunc(drafts, func(draft string) bool {
				info, err := os.Stat(draft)
				return err == nil && info.Size() > 0
			})
		})
		if err := save.Process.Signal(signal); err != nil || save.Wait() == nil {
			t.Fatalf("%v did not end the save: %v", signal, err)
		}
		files, _ := filepath.Glob(file + "*")
		if content, _ := os.ReadFile(file); string(content) != "old" || len(files) != filesLeft {
			t.Fatalf("%v left %v, and %.20q", signal, files, content)
		}
		for _, draft := range files[1:] {
			if out, _ := exec.CommandContext(t.Context(), "sudoku", "verify", draft).CombinedOutput(); !bytes.Contains(out, []byte("is cut short")) {
				t.Errorf("the draft: %s", out)
			}
		}
	}
}
