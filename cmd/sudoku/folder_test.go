package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// These tests read collections that are not ours to ship.
var (
	formatsFolder  = flag.String("formats", "", "a folder of puzzle files, with an expected.tsv of: file, puzzles, first verdict, first solution")
	variantsFolder = flag.String("variants", "", "a folder with a corpus.tsv and a refuse.tsv of: name, format, rules, puzzle, solution, solutions")
	folderLimit    = flag.Duration("folder-limit", time.Minute, "the time limit for each puzzle of such a folder")
)

// recordsOf returns those below the header of a table in a folder.
func recordsOf(t *testing.T, folder, name string) (records [][]string) {
	t.Helper()
	if folder == "" {
		t.Skip("needs -formats FOLDER or -variants FOLDER")
	}
	table, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		records = append(records, strings.Split(row, "\t"))
	}
	return records
}

// solveInput returns the first solution and verdict, and all that was printed.
func solveInput(t *testing.T, input string) (solution, verdict, stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	solve := exec.CommandContext(t.Context(), "sudoku", "solve", "--server=", "--time-limit="+folderLimit.String(), "--", input)
	solve.Stdout, solve.Stderr = &out, &messages
	_ = solve.Run() // the verdict tells more than the status
	first, _, _ := strings.Cut(out.String(), "\n")
	solution, verdict, _ = strings.Cut(first, "\t")
	return solution, verdict, out.String(), messages.String()
}

func TestAFolderOfFiles(t *testing.T) {
	for _, want := range recordsOf(t, *formatsFolder, "expected.tsv") {
		solution, verdict, out, _ := solveInput(t, filepath.Join(*formatsFolder, want[0]))
		puzzles := strings.Count(out, "\n") - strings.Count(out, "\tinvalid\n")
		if strconv.Itoa(puzzles) != want[1] || verdict != want[2] || want[3] != "-" && solution != want[3] {
			t.Errorf("%s: got %d puzzles, the first %s %s, want %q", want[0], puzzles, verdict, solution, want[1:])
		}
	}
}

const nameColumn, puzzleColumn, solutionColumn, countColumn = 0, 3, 4, 5

// lettersAsNumbers writes a solution in A to P as a table of variants does.
func lettersAsNumbers(solution string) string {
	if !strings.Contains(solution, "P") {
		return strings.ReplaceAll(solution, " ", ",")
	}
	var numbers []string
	for _, letter := range solution {
		numbers = append(numbers, strconv.Itoa(int(letter-'A'+1)))
	}
	return strings.Join(numbers, ",")
}

func TestAFolderOfVariants(t *testing.T) {
	for _, want := range recordsOf(t, *variantsFolder, "corpus.tsv") {
		solution, verdict, _, messages := solveInput(t, want[puzzleColumn])
		wantVerdict := map[string]string{"0": "unsolvable", "1": "unique", "2": "multiple"}[want[countColumn]]
		if verdict != wantVerdict || verdict == "unique" && lettersAsNumbers(solution) != want[solutionColumn] {
			t.Errorf("%s: got %s %s, want %s %s\n%s", want[nameColumn], verdict, solution, wantVerdict, want[solutionColumn], messages)
		}
	}
}

func TestAFolderOfVariantsToRefuse(t *testing.T) {
	for _, want := range recordsOf(t, *variantsFolder, "refuse.tsv") {
		var messages strings.Builder
		convert := exec.CommandContext(t.Context(), "sudoku", "convert", "--", want[puzzleColumn])
		convert.Stderr = &messages
		if err := convert.Run(); err == nil && !strings.Contains(messages.String(), "not applied") {
			t.Errorf("%s is neither refused nor reported", want[nameColumn])
		}
	}
}
