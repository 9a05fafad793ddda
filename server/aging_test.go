package server_test

import (
	"testing"
	"testing/synctest"
	"time"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// pastTheAge runs a test on a fake clock. It gets a slow stream whose connection has
// long passed MaxConnectionAge.
func pastTheAge(t *testing.T, test func(f *fixture, link *testserver.Link, slow stream)) {
	synctest.Test(t, func(t *testing.T) {
		f := &fixture{t: t, metrics: testserver.NewMetrics(t)}
		f.server = testserver.New(t, server.Config{Metrics: f.metrics, MaxConnectionAge: time.Minute})
		link := testserver.ServeLink(t, f.server, 0)
		f.SudokuServiceClient = sudokuv1.NewSudokuServiceClient(testserver.Conn(t, testserver.LinkTarget, link.Option()))
		req := testserver.EndlessStream(0.01)
		req.MaxEvents = 10
		slow := f.open(t.Context(), req)
		time.Sleep(5 * time.Minute)
		test(f, link, slow)
	})
}

func TestOldConnectionKeepsItsCallsAndGetsNoNewOnes(t *testing.T) {
	pastTheAge(t, func(f *fixture, link *testserver.Link, slow stream) {
		f.wantAnswer(testserver.Cheap())
		if link.Dials() != 2 {
			f.t.Errorf("the client has made %d connections, want 2", link.Dials())
		}
		f.wantRefusal(readToEnd(slow), verdict{})
	})
}

func TestFrozenClientIsDroppedFromAnOldConnection(t *testing.T) {
	pastTheAge(t, func(f *fixture, link *testserver.Link, _ stream) {
		before := f.metrics.Sum("sudoku_streams_open")
		link.Cut()
		time.Sleep(81 * time.Second)
		if after := f.metrics.Sum("sudoku_streams_open"); before != 1 || after != 0 {
			f.t.Errorf("%d streams were open, and %d still are", before, after)
		}
	})
}
