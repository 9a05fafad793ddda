package clustertest

import (
	"testing"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

// BenchmarkCheapCall reports the processor time that a server with default flags
// spends on an easy Solve. Like BenchmarkLoad, it heeds $SUDOKU_PROGRAM.
func BenchmarkCheapCall(b *testing.B) {
	const callersPerCore = 16
	r := startProgram(b, benchmarked(b))
	rpc := sudokuv1.NewSudokuServiceClient(testserver.Conn(b, r.address))
	b.SetParallelism(callersPerCore)
	b.ResetTimer()
	b.RunParallel(func(pb *testing.PB) {
		for pb.Next() {
			if _, err := rpc.Solve(b.Context(), testserver.Cheap()); err != nil {
				b.Error(err)
				return
			}
		}
	})
	b.StopTimer()
	check(b, r.Process.Kill())
	r.finish()
	used := r.ProcessState.UserTime() + r.ProcessState.SystemTime()
	b.ReportMetric(float64(used.Nanoseconds())/float64(b.N), "server-ns/op")
}
