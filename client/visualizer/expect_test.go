package visualizer_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/client/replay"
	"github.com/sudokutrace/sudokutrace/client/visualizer"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/web"
)

const (
	backtracking  = sudokuv1.Strategy_STRATEGY_BACKTRACKING
	hiddenSingles = sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES
)

// small is the 4x4 example, for tests that need no particular search.
const small = ".2.4....3.1....."

func startServer(t testing.TB, config server.Config) (url string) {
	t.Helper()
	_, url = testserver.StartWeb(t, config, web.Config{Files: visualizer.Files()})
	return url
}

func link(puzzle string, strategy sudokuv1.Strategy, step int) string {
	id := strings.ReplaceAll(strings.ToLower(strings.TrimPrefix(strategy.String(), "STRATEGY_")), "_", "-")
	return fmt.Sprintf("/#v=1&strategy=%s&step=%d&puzzle=%s", id, step, url.QueryEscape(puzzle))
}

func request(puzzle string, strategy sudokuv1.Strategy, steps int) *sudokuv1.SolveStreamRequest {
	return &sudokuv1.SolveStreamRequest{
		Input:     &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: puzzle},
		Options:   &sudokuv1.Options{Strategy: strategy},
		MaxEvents: uint64(steps),
	}
}

// expectReplay checks every cell against the Go replay of the same steps.
func (p *tab) expectReplay(puzzle string, strategy sudokuv1.Strategy) {
	p.t.Helper()
	trace, err := testserver.Client(p.t).Trace(p.t.Context(), request(puzzle, strategy, p.position()))
	if err != nil {
		p.t.Fatal(err)
	}
	defer trace.Close()
	board, err := replay.New(trace.Started())
	if err != nil {
		p.t.Fatal(err)
	}
	for event, err := range trace.Events() {
		if err == nil {
			err = board.Apply(event)
		}
		if err != nil {
			p.t.Fatal(err)
		}
	}
	var want []string
	for i := range trace.Started().GetGrid().GetCells() {
		want = append(want, describeCell(trace.Started(), board, i))
	}
	got := p.cells()
	for i := range got {
		got[i] = strings.TrimSuffix(got[i], ", at fault")
	}
	expectSame(p.t, got, want)
}

func describeCell(started *sudokuv1.Started, board *replay.Board, i int) string {
	row, column := i/board.Side()+1, i%board.Side()+1
	name := fmt.Sprintf("r%dc%d", row, column)
	var symbols []string
	for _, value := range board.Candidates(row, column) {
		symbol := fmt.Sprint(value)
		if started.GetSymbols() != "" {
			symbol = started.GetSymbols()[value-1 : value]
		}
		symbols = append(symbols, symbol)
	}
	guessed := slices.ContainsFunc(board.Guesses(), func(guess *sudokuv1.Assignment) bool {
		return int(guess.GetCell().GetRow()) == row && int(guess.GetCell().GetColumn()) == column
	})
	switch {
	case started.GetGrid().GetCells()[i] != 0:
		return name + ": " + symbols[0] + ", given"
	case guessed:
		return name + ": " + symbols[0] + ", guessed"
	case board.Value(row, column) != 0:
		return name + ": " + symbols[0] + ", forced"
	case started.GetStrategy() == backtracking:
		return name + ": blank"
	}
	return name + ": candidates " + strings.Join(symbols, " ")
}

// expectValues checks the board against a line of one-character values, with "." for a blank.
func (p *tab) expectValues(want string) {
	p.t.Helper()
	var got strings.Builder
	for _, cell := range p.cells() {
		_, description, _ := strings.Cut(cell, ": ")
		if value, _, _ := strings.Cut(description, ","); len(value) == 1 {
			got.WriteString(value)
		} else {
			got.WriteByte('.')
		}
	}
	if got.String() != want {
		p.t.Errorf("the board is\n%s, want\n%s", &got, want)
	}
}

func expectSame(t testing.TB, got, want []string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}
