package model_test

import (
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/learning"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/model/modeltest"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// eachEngine lists the solutions of a model, up to a limit, in every way there is.
func eachEngine(t *testing.T, m model.Model, limit uint64, check func(engine any, solutions [][]uint8)) {
	goal := search.Goal{MaxSolutions: limit, List: true}
	for inference := range dfs.PreemptiveSets + 1 {
		run := search.NewRun(t.Context(), goal, nil)
		dfs.Search(run, m, inference)
		check(inference, run.Solutions)
	}
	run := search.NewRun(t.Context(), goal, nil)
	learning.Search(run, m)
	check("learning", run.Solutions)
}

func TestEnginesAgreeWithOracleOnAnyUnits(t *testing.T) {
	const limit = 200
	for _, variant := range modeltest.Variants {
		t.Run(variant.Name, func(t *testing.T) {
			r, unsolvable, compared := testboard.Rand(1), 0, 0
			for range 60 {
				units := variant.Units(r)
				m := modeltest.Puzzle(r, variant.Side, units, variant.Filled)
				want := modeltest.Solutions(m, units, limit)
				if len(want) == limit {
					continue
				}
				compared++
				if len(want) == 0 {
					unsolvable++
				}
				eachEngine(t, m, limit, func(engine any, got [][]uint8) {
					slices.SortFunc(got, slices.Compare)
					if !slices.EqualFunc(got, want, slices.Equal) {
						t.Fatalf("engine %v on %v with %v: %d solutions that differ from the oracle's %d", engine, m.Givens, units, len(got), len(want))
					}
				})
			}
			if unsolvable < 3 || compared-unsolvable < 10 {
				t.Errorf("%d of the %d puzzles compared are unsolvable: the sample is too one-sided", unsolvable, compared)
			}
		})
	}
}

// There are 576 Latin squares of side 4, and 48 grids with boxes and diagonals.
func TestKnownCounts(t *testing.T) {
	classic := model.ClassicUnits(board.Squarest(4))
	for want, units := range map[int][]model.Unit{
		576: classic[:8],
		288: classic,
		48:  slices.Concat(classic, modeltest.Diagonals(4)),
	} {
		m := model.Model{Layout: model.NewLayout(4, units), Givens: make([]uint8, 16)}
		eachEngine(t, m, 1000, func(engine any, got [][]uint8) {
			if len(got) != want {
				t.Errorf("engine %v with %d units: %d solutions, want %d", engine, len(units), len(got), want)
			}
		})
	}
}

func TestMinimalCoreOnAnyUnits(t *testing.T) {
	r, explained := testboard.Rand(2), 0
	for _, variant := range modeltest.Variants {
		for range 30 {
			units := variant.Units(r)
			m := modeltest.Puzzle(r, variant.Side, units, variant.Filled)
			core := learning.MinimalCore(search.NewRun(t.Context(), search.Goal{MaxSolutions: 1}, nil), m)
			// Without its other givens a puzzle is too open for the oracle.
			solvableWith := func(cells []board.Cell) bool {
				kept := model.Model{Layout: m.Layout, Givens: make([]uint8, m.Size)}
				for _, cell := range cells {
					kept.Givens[cell] = m.Givens[cell]
				}
				run := search.NewRun(t.Context(), search.Goal{MaxSolutions: 1}, nil)
				dfs.Search(run, kept, dfs.PreemptiveSets)
				return run.Count > 0
			}
			if len(core) == 0 || variant.Side > 6 {
				continue
			}
			explained++
			if solvableWith(core) {
				t.Fatalf("%s, %v: %v can hold", variant.Name, m.Givens, core)
			}
			for i := range core {
				if !solvableWith(slices.Delete(slices.Clone(core), i, i+1)) {
					t.Fatalf("%s, %v: the core %v does not need %d", variant.Name, m.Givens, core, core[i])
				}
			}
		}
	}
	if explained < 20 {
		t.Errorf("only %d puzzles had a core", explained)
	}
}
