package human_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/notation"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// libraryCodes gives our name for each of HoDoKu's codes. A dual or Siamese form
// is two of our steps, and a loop may be several shorter ones: a plus marks those.
var libraryCodes = map[string]string{
	"0000": "full-house", "0002": "hidden-single", "0003": "naked-single", "0100": "pointing", "0101": "claiming",
	"0110": "naked-pair", "0111": "naked-triple", "0200": "naked-pair", "0201": "naked-triple", "0202": "naked-quad",
	"0210": "hidden-pair", "0211": "hidden-triple", "0212": "hidden-quad",
	"0300": "x-wing", "0301": "swordfish", "0302": "jellyfish",
	"0310": "finned-x-wing", "0311": "finned-swordfish", "0312": "finned-jellyfish",
	"0320": "sashimi-x-wing", "0321": "sashimi-swordfish", "0322": "sashimi-jellyfish",
	"03111": "finned-swordfish+", "03121": "finned-jellyfish+", "03211": "sashimi-swordfish+", "03221": "sashimi-jellyfish+",
	"0400": "skyscraper", "0401": "two-string-kite", "0402": "empty-rectangle", "0403": "turbot-fish",
	"0404": "two-string-kite+", "0405": "empty-rectangle+", "0500": "simple-colouring", "0501": "simple-colouring",
	"0600": "unique-rectangle", "0601": "unique-rectangle", "0602": "unique-rectangle", "0603": "unique-rectangle",
	"0604": "unique-rectangle", "0605": "unique-rectangle", "0606": "hidden-rectangle", "0610": "bug",
	"0701": "x-chain", "0702": "xy-chain", "0703": "remote-pairs", "0706": "nice-loop+", "0708": "forcing-chain",
	"0800": "xy-wing", "0801": "xyz-wing", "0803": "w-wing", "0901": "als-xz",
}

// TestHoDoKuLibrary asks for all steps of each technique in the positions of
// reglib.txt, in the folder that SUDOKU_RATINGS names. With -v it prints the counts.
func TestHoDoKuLibrary(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(ratingsFolder(t), "reglib.txt"))
	if err != nil {
		t.Fatal(err)
	}
	passed, total := map[string]int{}, map[string]int{}
	for line := range strings.Lines(string(text)) {
		fields := strings.Split(strings.TrimSpace(line), ":")
		if len(fields) < 7 || fields[0] != "" {
			continue
		}
		code, variant, _ := strings.Cut(fields[1], "-")
		row, known := libraryCodes[code]
		if !known {
			continue
		}
		name, severalSteps := strings.CutSuffix(row, "+")
		advice := mustHint(t, readGame(t, line), human.HintOptions{All: true, Technique: trace.Technique(name)})
		if other, siamese := strings.CutPrefix(name, "finned"); siamese && severalSteps {
			// One half of a Siamese fish may be sashimi.
			opts := human.HintOptions{All: true, Technique: trace.Technique("sashimi" + other)}
			advice.Steps = append(advice.Steps, mustHint(t, readGame(t, line), opts).Steps...)
		}
		want := libraryFacts(fields[5], fields[6])
		found := concludes(advice.Steps, want, severalSteps)
		if variant == "x" {
			row, found = name+" (must not be found)", len(advice.Steps) == 0
		}
		total[row]++
		if found {
			passed[row]++
		} else {
			t.Errorf("%s, %v, %d mistakes: %d steps do not fit %s", row, advice.Verdict, len(advice.Mistakes), len(advice.Steps), line)
		}
	}
	for _, row := range slices.Sorted(maps.Keys(total)) {
		t.Logf("%s: %d of %d", row, passed[row], total[row])
	}
}

func ratingsFolder(tb testing.TB) string {
	folder := os.Getenv("SUDOKU_RATINGS")
	if folder == "" {
		tb.Skip("set SUDOKU_RATINGS to a folder with rated.tsv and reglib.txt: see docs/performance.md")
	}
	return folder
}

// readGame reads a position, whose pencil marks and placed values are the player's.
func readGame(t *testing.T, line string) human.Game {
	t.Helper()
	puzzle, err := notation.Parse(line, notation.Hints{})
	if err != nil {
		t.Fatal(line, err)
	}
	b := puzzle.Board
	game := human.Game{Puzzle: board.Board{Shape: b.Shape, Cells: slices.Clone(b.Cells)}, Entries: b.Cells, Marks: b.Marks}
	for _, c := range puzzle.Placed {
		game.Puzzle.Cells[c] = 0
	}
	return game
}

func libraryFacts(strikes, placements string) (facts []trace.Fact) {
	for word := range strings.FieldsSeq(strikes + " " + placements) {
		cell := board.Squarest(9).Cell(int(word[1]-'0'), int(word[2]-'0'))
		facts = append(facts, trace.Fact{Cell: cell, Value: word[0] - '0', Excluded: strikes != ""})
	}
	return facts
}

// concludes reports whether one step has exactly the facts wanted or, with
// several, whether each follows from some step.
func concludes(steps []human.Step, want []trace.Fact, several bool) bool {
	var all []trace.Fact
	for _, step := range steps {
		got := step.Deduction.Conclusions
		if len(got) == len(want) && !slices.ContainsFunc(want, func(f trace.Fact) bool { return !slices.Contains(got, f) }) {
			return true
		}
		all = append(all, got...)
	}
	return several && !slices.ContainsFunc(want, func(f trace.Fact) bool { return !slices.Contains(all, f) })
}

func mustHint(tb testing.TB, g human.Game, opts human.HintOptions) human.Advice {
	tb.Helper()
	advice, err := human.Hint(tb.Context(), g, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return advice
}
