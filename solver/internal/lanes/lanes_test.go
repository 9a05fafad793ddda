package lanes

import (
	"bytes"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// eachKernel runs a test or benchmark on every kernel that this processor has.
func eachKernel[T interface{ Run(string, func(T)) bool }](t T, test func(T)) {
	defer func(k kernel) { active = k }(active)
	for _, active = range available() {
		t.Run(active.name, test)
	}
}

func solveEach(tb testing.TB, boards []board.Board, goal search.Goal) []Job {
	jobs, taken := make([]Job, len(boards)), 0
	SolveEach(search.NewRun(tb.Context(), goal, nil), func() *Job {
		if taken++; taken > len(jobs) {
			return nil
		}
		jobs[taken-1].Board = &boards[taken-1]
		return &jobs[taken-1]
	})
	return jobs
}

func solveWith(tb testing.TB, engine func(*search.Run, board.Board), b board.Board, goal search.Goal) *search.Run {
	run := search.NewRun(tb.Context(), goal, nil)
	engine(run, b)
	if exhausted := run.Finish() == nil; exhausted != (run.Count < goal.MaxSolutions) {
		tb.Fatalf("%v: %d of %d solutions, exhausted %t", b, run.Count, goal.MaxSolutions, exhausted)
	}
	run.Time = 0
	return run
}

func inTeam(run *search.Run, b board.Board) {
	team := NewTeam(run, &b)
	defer team.Close()
	team.Search()
}

func hiddenSingles(run *search.Run, b board.Board) {
	dfs.Search(run, model.Compile(b), dfs.HiddenSingles)
}

// checkAgreement holds every kernel, in both of the engine's modes, to the
// depth-first engine's counts and to one and the same first solution.
func checkAgreement(t *testing.T, boards []board.Board, goal search.Goal) {
	counts, first := make([]uint64, len(boards)), make([]*search.Run, len(boards))
	for i, b := range boards {
		counts[i], first[i] = solveWith(t, hiddenSingles, b, goal).Count, solveWith(t, inTeam, b, goal)
		if counts[i] > 0 && (len(first[i].Solutions) != 1 || !testboard.Solves(first[i].Solutions[0], b)) {
			t.Fatalf("%v: solutions %v", b, first[i].Solutions)
		}
	}
	eachKernel(t, func(t *testing.T) {
		undecided := 0
		for i, job := range solveEach(t, boards, goal) {
			team := solveWith(t, inTeam, boards[i], goal)
			if team.Count != counts[i] || team.Stats != first[i].Stats || !slices.EqualFunc(team.Solutions, first[i].Solutions, bytes.Equal) {
				t.Fatalf("%v: %d solutions, %v, %+v; want %d, %v, %+v", boards[i], team.Count, team.Solutions, team.Stats, counts[i], first[i].Solutions, first[i].Stats)
			}
			if !job.Decided {
				undecided++
			} else if job.Count != counts[i] || job.Count > 0 && !bytes.Equal(job.First[:], team.Solutions[0]) {
				t.Fatalf("%v in one lane: %d solutions, %v; want %d, %v", boards[i], job.Count, job.First, counts[i], team.Solutions)
			}
		}
		if undecided > fewBoards+len(boards)/100 {
			t.Errorf("%d of %d boards were left undecided", undecided, len(boards))
		}
	})
}

func TestKernelsAgreeOnRandomBoards(t *testing.T) {
	r := testboard.Rand(5)
	var boards []board.Board
	for i := range 400 {
		boards = append(boards, testboard.Random(r, board.Squarest(9), 0.25+float64(i%5)/20))
	}
	for range 20 {
		boards = append(boards, testboard.Shuffle(r, testboard.Line(testboard.Hard)))
	}
	for _, most := range []uint64{1, 2, 60} {
		checkAgreement(t, boards, search.Goal{MaxSolutions: most})
	}
}

// Some of these counts end at the limit, which a solution that counts for several
// may overshoot. Pencil marks make cells with two candidates that are not paired.
func TestKernelsAgreeOnLargeCounts(t *testing.T) {
	r := testboard.Rand(6)
	var boards []board.Board
	for i := range 60 {
		b := testboard.Shuffle(r, testboard.Line(testboard.HardSolution))
		if i%2 == 0 {
			b.Marks = slices.Repeat([]board.Values{board.UpTo(Side)}, len(b.Cells))
		}
		for j, cell := range r.Perm(len(b.Cells))[:58] {
			if b.Marks != nil && j%10 == 0 {
				b.Marks[cell] = board.Only(b.Cells[cell]) | board.Only(uint8(1+r.IntN(Side)))
			}
			b.Cells[cell] = 0
		}
		boards = append(boards, b)
	}
	goal := search.Goal{MaxSolutions: 1001}
	var solutions, guesses uint64
	for _, b := range boards {
		want := solveWith(t, hiddenSingles, b, goal).Count
		eachKernel(t, func(t *testing.T) {
			team := solveWith(t, inTeam, b, goal)
			if team.Count != want {
				t.Errorf("%v: %d solutions, want %d", b, team.Count, want)
			}
			solutions, guesses = solutions+team.Count, guesses+team.Guesses
		})
	}
	// To come to each solution by itself takes two guesses for each.
	if guesses > solutions*3/2 {
		t.Errorf("%d guesses for %d solutions: pairs were not counted at once", guesses, solutions)
	}
}

func TestFirstOfSeveralSolutionsIsTheReleasedOne(t *testing.T) {
	for _, c := range []struct{ puzzle, first string }{
		{
			".................................................................................",
			"123456789456789123789123456291864375674235891835917642342571968567398214918642537",
		},
		{
			"...........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..",
			"265478193913652847874391256159237684386945721427186539531724968748569312692813475",
		},
		{
			"8..........36......7..9.2...5...7.......457......................................",
			"829734165413652879576198234351287496682945713794361528138426957947513682265879341",
		},
		{
			"............................5...7.......457.....1...3...1....68..85...1..9....4..",
			"184972653237651894965834271852397146316245789749186532571429368428563917693718425",
		},
	} {
		run := solveWith(t, inTeam, testboard.Line(c.puzzle), search.Goal{MaxSolutions: 1000})
		if got := testboard.Text(run.Solutions[0]); got != c.first {
			t.Errorf("%s: the first solution is %s, want %s", c.puzzle, got, c.first)
		}
	}
}

func TestKernelsAgreeOnPublicSets(t *testing.T) {
	for _, name := range testboard.NineSets {
		t.Run(name, func(t *testing.T) { checkAgreement(t, testboard.NineSet(t, name), search.Goal{MaxSolutions: 2}) })
	}
}

func TestEveryRepeatIsUnsolvable(t *testing.T) {
	var boards []board.Board
	for second := range board.Cell(81) {
		for first := range second {
			b := testboard.Blank(board.Squarest(9))
			if b.Cells[first], b.Cells[second] = 9, 9; b.Validate() != nil {
				boards = append(boards, b)
			}
		}
		// Swapping two cells of a solution within a column and box spoils only rows.
		b := testboard.Line(testboard.HardSolution)
		other := second/27*27 + (second+9)%27
		b.Cells[second], b.Cells[other] = b.Cells[other], b.Cells[second]
		boards = append(boards, b)
	}
	eachKernel(t, func(t *testing.T) {
		for i, job := range solveEach(t, boards, search.Goal{MaxSolutions: 1})[:len(boards)-width] {
			if !job.Decided || job.Count != 0 {
				t.Fatalf("%s: %+v", testboard.Text(boards[i].Cells), job)
			}
		}
	})
}

func BenchmarkSolveEach(b *testing.B) {
	eachKernel(b, func(b *testing.B) {
		testboard.BenchmarkSets(b, func(b *testing.B, boards []board.Board) {
			goal := search.Goal{MaxSolutions: 2}
			for _, job := range solveEach(b, boards, goal) {
				if !job.Decided {
					solveWith(b, inTeam, *job.Board, goal)
				}
			}
		})
	})
}

func BenchmarkTeam(b *testing.B) {
	eachKernel(b, func(b *testing.B) {
		testboard.BenchmarkSets(b, func(b *testing.B, boards []board.Board) {
			for _, puzzle := range boards {
				solveWith(b, inTeam, puzzle, search.Goal{MaxSolutions: 2})
			}
		})
	})
}
