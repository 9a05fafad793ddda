package generate_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/generate"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

func TestASeriesDependsOnlyOnItsSeed(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	many := testboard.Line(testboard.Many)
	for _, req := range []generate.Request{
		{Count: 1000},
		{Count: 30, Grade: human.Hard},
		{Count: 30, Shape: shape(2, 3), MaxGivens: 9},
		{Count: 20, Pattern: &many, Grade: human.Easy},
	} {
		req.Seed = 7
		runtime.GOMAXPROCS(1)
		whole := puzzles(t, req)
		runtime.GOMAXPROCS(3)
		first, rest := req, req
		first.Count = 10
		rest.Count, rest.AfterDraft = req.Count-10, whole[9].Draft
		if pieces := append(puzzles(t, first), puzzles(t, rest)...); !reflect.DeepEqual(pieces, whole) {
			t.Errorf("%+v: two parts on three cores differ from the whole on one", req)
		}
	}
}

func TestPuzzlesAreSpreadAsRandomOnesAre(t *testing.T) {
	const count = 4000
	solutions, withGivens, givens := map[string]bool{}, map[int]int{}, 0
	var givenAt [81]int
	// Neighbouring seeds, such as dates, must be as unlike as the drafts of one seed.
	for seed := range uint64(count / 100) {
		for _, p := range puzzles(t, generate.Request{Count: 100, Seed: seed}) {
			solutions[string(p.Solution)] = true
			withGivens[p.Givens()]++
			givens += p.Givens()
			for cell, value := range p.Board.Cells {
				givenAt[cell] += int(min(value, 1))
			}
		}
	}
	if len(solutions) != count {
		t.Errorf("%d puzzles have only %d solutions between them", count, len(solutions))
	}
	if mean := float64(givens) / count; math.Abs(mean-24.4) > 0.1 {
		t.Errorf("the mean number of givens is %.2f", mean)
	}
	for n := 22; n <= 27; n++ {
		if withGivens[n] < count/100 || withGivens[n] > count*2/5 {
			t.Errorf("%d of %d puzzles have %d givens", withGivens[n], count, n)
		}
	}
	for cell, n := range givenAt {
		if expected := givens / len(givenAt); n < expected*9/10 || n > expected*11/10 {
			t.Errorf("cell %d is given %d times, and the average cell %d times", cell, n, expected)
		}
	}
}

// TestSeedsKeepTheirPuzzles pins what docs/generating.md promises.
func TestSeedsKeepTheirPuzzles(t *testing.T) {
	digest := func(requests ...generate.Request) string {
		sum := sha256.New()
		for _, req := range requests {
			req.Seed, req.Count = 2027_01_31, 3
			for _, p := range puzzles(t, req) {
				fmt.Fprintf(sum, "%d %d %d\n", p.Draft, p.Board.Cells, p.Solution)
			}
		}
		return fmt.Sprintf("%.8x", sum.Sum(nil))
	}
	lasting := []generate.Request{
		{Shape: shape(2, 2)}, {Shape: shape(3, 2)}, {Shape: shape(3, 4)}, {Shape: shape(4, 4), MinGivens: 120}, {MaxGivens: 22}, {MinGivens: 35},
	}
	for s := generate.NoSymmetry; s <= generate.Diagonal; s++ {
		lasting = append(lasting, generate.Request{Symmetry: s})
	}
	for grade := human.Easy; grade <= human.Extreme; grade++ {
		lasting = append(lasting, generate.Request{Grade: grade})
	}
	if got := digest(lasting...); got != "1c4cae636866bd3e" {
		t.Errorf("puzzles that are promised for every version have changed: their digest is %s", got)
	}

	sparse, variant := testboard.Line("123456789"+testboard.Empty[9:]), testboard.Blank(shape(2, 3))
	variant.Rules = []board.Rule{{Kind: board.AntiKing}}
	got := digest(
		generate.Request{Technique: "skyscraper"}, generate.Request{Pattern: &sparse}, generate.Request{Pattern: &variant},
		generate.Request{Shape: shape(2, 5), Grade: human.Hard}, generate.Request{Shape: shape(3, 6)},
	)
	if want := map[int]string{1: "e2851de0d1d5c2f8"}[generate.Revision]; got != want {
		t.Errorf("some seeds give other puzzles now: raise Revision, and record the digest %s for it", got)
	}
}
