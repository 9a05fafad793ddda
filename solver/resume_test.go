package solver_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/token"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A resumePoint is a token, and the last event that was delivered with it.
type resumePoint struct {
	token []byte
	last  uint64
}

// resumePoints returns what a trace gave with each batch that had events.
func resumePoints(tb testing.TB, b board.Board, opts solver.Options, tracer solver.Tracer) []resumePoint {
	tb.Helper()
	var points []resumePoint
	var latest []byte
	tracer.Checkpoint = func(data []byte) { latest = bytes.Clone(data) }
	tracer.Steps = func(events []trace.Event, _ trace.Stats) error {
		if len(events) > 0 {
			points = append(points, resumePoint{latest, events[len(events)-1].Sequence})
		}
		return nil
	}
	if _, err := solver.Trace(tb.Context(), b, opts, tracer); err != nil {
		tb.Fatal(err)
	}
	return points
}

// pointAt returns the token that comes with one event of the full trace.
func pointAt(tb testing.TB, b board.Board, opts solver.Options, sequence uint64) resumePoint {
	tb.Helper()
	return resumePoints(tb, b, opts, solver.Tracer{After: sequence - 1, MaxEvents: 1})[0]
}

func hasNoToken(p resumePoint) bool { return len(p.token) == 0 }

func randomOptions(r *rand.Rand, side int, strategy solver.Strategy) solver.Options {
	opts := solver.Options{
		Strategy:      strategy,
		MaxSolutions:  []uint64{1, 2, 40}[r.IntN(3)],
		MaxGuesses:    20 + r.Uint64N(300),
		ListSolutions: r.IntN(4) == 0,
		Explain:       side <= 6,
	}
	if r.IntN(3) == 0 {
		for _, value := range r.Perm(side) {
			opts.ValueOrder = append(opts.ValueOrder, uint8(value+1))
		}
	}
	return opts
}

func TestResumingGivesTheUninterruptedTrace(t *testing.T) {
	r, resumed, afterSolutions := testboard.Rand(12), make(map[solver.Strategy]int), 0
	for _, side := range []int{2, 4, 5, 6, 8, 9, 9, 12, 17} {
		for range 5 {
			b := testboard.Random(r, board.Squarest(side), 0.1+0.3*r.Float64())
			for _, strategy := range append([]solver.Strategy{solver.Auto}, depthFirst...) {
				opts := randomOptions(r, side, strategy)
				source := solver.Tracer{Detail: trace.Detail(r.IntN(3)), BatchSize: 1 + r.IntN(20)}
				// Each further round takes its token from a trace that was resumed.
				for range 3 {
					points := slices.DeleteFunc(resumePoints(t, b, opts, source), hasNoToken)
					if len(points) == 0 {
						break
					}
					point := points[r.IntN(len(points))]
					tracer := solver.Tracer{
						Detail:    trace.Detail(r.IntN(3)),
						After:     point.last - 1 + r.Uint64N(2)*r.Uint64N(30),
						MaxEvents: r.Uint64N(2) * r.Uint64N(60),
					}
					wantEvents, want := record(t, b, opts, tracer)
					tracer.Resume = point.token
					gotEvents, got := record(t, b, opts, tracer)
					if !reflect.DeepEqual(gotEvents, wantEvents) || !reflect.DeepEqual(got, want) {
						t.Fatalf("%v with %+v and %+v: %d events and %+v, want %d and %+v", b, opts, tracer, len(gotEvents), got, len(wantEvents), want)
					}
					resumed[strategy]++
					if decode(t, b, opts, point.token).Count > 0 {
						afterSolutions++
					}
					source.Resume, source.After = point.token, point.last
				}
			}
		}
	}
	for _, strategy := range append([]solver.Strategy{solver.Auto}, depthFirst...) {
		if resumed[strategy] < 30 || afterSolutions < 100 {
			t.Errorf("%v was resumed only %d times, and all only %d times after a solution", strategy, resumed[strategy], afterSolutions)
		}
	}
}

func codecOf(b board.Board, opts solver.Options) *token.Codec {
	return token.NewCodec(model.Compile(b), opts.ValueOrder, solver.Revision)
}

func decode(tb testing.TB, b board.Board, opts solver.Options, data []byte) token.Token {
	tb.Helper()
	decoded, err := codecOf(b, opts).Decode(data)
	if err != nil {
		tb.Fatal(err)
	}
	return decoded
}

// A search that began again could never get this far.
func TestResumingDoesNotRepeatTheSearch(t *testing.T) {
	const far = 1 << 50
	b, opts := testboard.Line(testboard.Hard), solver.Options{Strategy: solver.Backtracking}
	moved := decode(t, b, opts, pointAt(t, b, opts, 5000).token)
	moved.Sequence += far
	want, _ := record(t, b, opts, solver.Tracer{After: 5000, MaxEvents: 100})
	for i := range want {
		want[i].Sequence += far
	}
	got, _ := record(t, b, opts, solver.Tracer{After: far + 5000, MaxEvents: 100, Resume: codecOf(b, opts).Encode(nil, moved)})
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTokensAreSmall(t *testing.T) {
	for _, strategy := range depthFirst {
		opts := solver.Options{Strategy: strategy, MaxSolutions: 2, MaxGuesses: 500_000}
		for _, point := range resumePoints(t, testboard.Line(testboard.Hard), opts, solver.Tracer{}) {
			if len(point.token) >= 100 {
				t.Fatalf("%v: a token of %d bytes", strategy, len(point.token))
			}
		}
	}
}

func TestWhereThereIsNoToken(t *testing.T) {
	b := testboard.Line(testboard.Many)
	for _, strategy := range []solver.Strategy{solver.Learning, solver.Human} {
		points := resumePoints(t, b, solver.Options{Strategy: strategy}, solver.Tracer{BatchSize: 1})
		if len(points) == 0 || slices.ContainsFunc(points, func(p resumePoint) bool { return !hasNoToken(p) }) {
			t.Errorf("%v gives a token, or no events", strategy)
		}
	}
	opts := solver.Options{Strategy: solver.HiddenSingles, MaxSolutions: 5, ListSolutions: true}
	events, _ := record(t, b, opts, solver.Tracer{})
	solutions, want := 0, false
	for i, point := range resumePoints(t, b, opts, solver.Tracer{BatchSize: 1}) {
		if events[i].Kind == trace.Solution {
			solutions++
		}
		if events[i].Kind == trace.Guess {
			want = solutions <= 1
		}
		if hasNoToken(point) == want {
			t.Fatalf("event %d, after %d solutions, has a token of %d bytes", i+1, solutions, len(point.token))
		}
	}
}

// slowContext makes each look at it take time, so that a search ages in a test's
// bubble, where the clock otherwise stands still.
type slowContext struct{ context.Context }

func (c slowContext) Err() error {
	time.Sleep(10 * time.Millisecond)
	return c.Context.Err()
}

// Each call runs out of time while it skips: after some heartbeats, or before any.
func TestSkippingGetsThereOverManyTimeLimits(t *testing.T) {
	const after = 1_287_700 // near the end
	b, opts := testboard.Line(testboard.Hard), solver.Options{Strategy: solver.Backtracking}
	_, want := record(t, b, opts, solver.Tracer{After: after})
	for tokensPerCall, limit := range map[int]time.Duration{1: 100 * time.Millisecond, 3: 600 * time.Millisecond} {
		synctest.Test(t, func(t *testing.T) {
			opts.TimeLimit = limit
			var tokens [][]byte
			tracer := solver.Tracer{
				After: after,
				Steps: func([]trace.Event, trace.Stats) error { return nil },
				Checkpoint: func(data []byte) {
					if len(data) > 0 {
						tokens = append(tokens, bytes.Clone(data))
					}
				},
			}
			for call := range 30 {
				got, err := solver.Trace(slowContext{t.Context()}, b, opts, tracer)
				if err != nil || call == 0 && len(tokens) != tokensPerCall {
					t.Fatalf("within %v: tokens %x, error %v", limit, tokens, err)
				}
				if got.Limit != solver.TimeLimit {
					got.Stats.Time = 0
					if !reflect.DeepEqual(got, want) {
						t.Errorf("got %+v, want %+v", got, want)
					}
					return
				}
				tracer.Resume = tokens[len(tokens)-1]
			}
			t.Errorf("calls of %v make no headway", limit)
		})
	}
}

func TestStoppingDuringTheReplay(t *testing.T) {
	b, opts := testboard.Blank(board.Squarest(25)), solver.Options{Strategy: solver.HiddenSingles}
	point := pointAt(t, b, opts, 700)
	synctest.Test(t, func(t *testing.T) {
		var handedBack []byte
		starts := 0
		tracer := solver.Tracer{
			Resume: point.token, After: point.last,
			Start:      func(solver.Strategy) error { starts++; return nil },
			Steps:      func([]trace.Event, trace.Stats) error { return nil },
			Checkpoint: func(data []byte) { handedBack = bytes.Clone(data) },
		}
		opts.TimeLimit = time.Millisecond
		got, err := solver.Trace(slowContext{t.Context()}, b, opts, tracer)
		if err != nil || got.Limit != solver.TimeLimit || starts != 1 || !bytes.Equal(handedBack, point.token) {
			t.Errorf("out of time: %+v and error %v after %d starts, with the token %x", got, err, starts, handedBack)
		}
		enough := errors.New("enough")
		opts.TimeLimit, opts.Yield = 0, func() error { return enough }
		if _, err := solver.Trace(slowContext{t.Context()}, b, opts, tracer); !errors.Is(err, enough) || starts != 1 {
			t.Errorf("ended by Yield: error %v after %d starts", err, starts)
		}
	})
}

// withChecksum mends the checksum at the end of a token.
func withChecksum(data []byte) []byte {
	body := bytes.Clone(data[:max(0, len(data)-crc32.Size)])
	return binary.LittleEndian.AppendUint32(body, crc32.ChecksumIEEE(body))
}

// A resumption is the arguments of one call of Trace.
type resumption struct {
	board  board.Board
	opts   solver.Options
	tracer solver.Tracer
}

// refusal returns the cause for which a token is refused, or "" if it is taken.
func (c resumption) refusal(tb testing.TB) (string, solver.Result) {
	tb.Helper()
	started := false
	c.tracer.Start = func(solver.Strategy) error { started = true; return nil }
	c.tracer.Steps = func([]trace.Event, trace.Stats) error { return nil }
	result, err := solver.Trace(tb.Context(), c.board, c.opts, c.tracer)
	if err == nil && started {
		return "", result
	}
	bad, ok := errors.AsType[*solver.OptionError](err)
	if !ok || bad.Field != "Resume" || started {
		tb.Fatalf("token %x: error %v, started %t", c.tracer.Resume, err, started)
	}
	return bad.Error(), result
}

func TestBadTokensAreRefused(t *testing.T) {
	b, opts := testboard.Line(testboard.Many), solver.Options{Strategy: solver.HiddenSingles, MaxSolutions: 50}
	point := pointAt(t, b, opts, 500)
	chosen := pointAt(t, b, solver.Options{MaxSolutions: 50}, 500)
	forge := func(change func(*token.Token)) func(*resumption) {
		return func(c *resumption) {
			forged := decode(t, b, opts, point.token)
			change(&forged)
			c.tracer.Resume = codecOf(b, opts).Encode(nil, forged)
		}
	}
	// guessAfter forges one more guess after the first event of a kind.
	guessAfter := func(kind trace.Kind) func(*resumption) {
		return func(c *resumption) {
			c.board = testboard.Line(testboard.Hard)
			events, _ := record(t, c.board, opts, solver.Tracer{})
			c.tracer.After = events[slices.IndexFunc(events, func(e trace.Event) bool { return e.Kind == kind })].Sequence
			forged := decode(t, c.board, opts, pointAt(t, c.board, opts, c.tracer.After).token)
			forged.Path, forged.MaxDepth, forged.Guesses = append(forged.Path, 1), forged.MaxDepth+1, forged.Guesses+1
			c.tracer.Resume = codecOf(c.board, opts).Encode(nil, forged)
		}
	}
	for _, tc := range []struct {
		cause  string
		change func(*resumption)
	}{
		{"3 bytes are too few", func(c *resumption) { c.tracer.Resume = point.token[:3] }},
		{"checksum is wrong", func(c *resumption) { c.tracer.Resume = point.token[:len(point.token)-1] }},
		{"of format 9", func(c *resumption) { c.tracer.Resume = withChecksum(append([]byte{9}, point.token[1:]...)) }},
		{"too many values or too few", func(c *resumption) { c.tracer.Resume = withChecksum(append(bytes.Clone(point.token), 0)) }},
		{"stale", func(c *resumption) {
			c.tracer.Resume = token.NewCodec(model.Compile(b), nil, solver.Revision+1).Encode(nil, decode(t, b, opts, point.token))
		}},
		{"another puzzle", func(c *resumption) { c.board = testboard.Line(testboard.Hard) }},
		{"another puzzle", func(c *resumption) { c.board.Marks = slices.Repeat([]board.Values{board.UpTo(8)}, 81) }},
		{"another value order", func(c *resumption) { c.opts.ValueOrder = []uint8{9, 8, 7, 6, 5, 4, 3, 2, 1} }},
		{"hidden-singles, not learning", func(c *resumption) { c.opts.Strategy = solver.Learning }},
		{"must be named again", func(c *resumption) { c.opts.Strategy = solver.Auto }},
		{"another number of solutions", func(c *resumption) { c.opts, c.tracer.Resume = solver.Options{MaxSolutions: 60}, chosen.token }},
		{"the events after 400", func(c *resumption) { c.tracer.After = 400 }},
		{"beyond the limit of 3", func(c *resumption) { c.opts.MaxGuesses = 3 }},
		{"stop at solution 2", func(c *resumption) { c.opts.MaxSolutions = 2 }},
		{"cannot be listed", func(c *resumption) { c.opts.ListSolutions = true }},
		{"a strategy that has no tokens", forge(func(f *token.Token) { f.Strategy = uint8(solver.Learning) })},
		{"no search has such numbers", forge(func(f *token.Token) { f.Sequence = math.MaxUint64 })},
		{"no search has such numbers", forge(func(f *token.Token) { f.Path = nil })},
		{"does not solve the puzzle", forge(func(f *token.Token) { f.First[2], f.First[3] = f.First[3], f.First[2] })},
		{"guess 1 is of the value 16", forge(func(f *token.Token) { f.Path[0] = 16 })},
		{"after the board is full", guessAfter(trace.Solution)},
		{"after a contradiction", guessAfter(trace.NoPlace)},
	} {
		c := resumption{b, opts, solver.Tracer{Resume: point.token, After: point.last}}
		tc.change(&c)
		if cause, _ := c.refusal(t); !strings.Contains(cause, tc.cause) {
			t.Errorf("got %q, want %q", cause, tc.cause)
		}
	}
	for bit := range 8 * len(point.token) {
		damaged := bytes.Clone(point.token)
		damaged[bit/8] ^= 1 << (bit % 8)
		if cause, _ := (resumption{b, opts, solver.Tracer{Resume: damaged, After: point.last}}).refusal(t); cause == "" {
			t.Errorf("a token is taken with bit %d flipped", bit)
		}
	}
	if cause, _ := (resumption{b, opts, solver.Tracer{Resume: chosen.token, After: chosen.last}}).refusal(t); cause != "" {
		t.Errorf("naming the strategy that auto chose: %s", cause)
	}
}

func FuzzResume(f *testing.F) {
	r := testboard.Rand(13)
	boards := []board.Board{
		testboard.Line(testboard.Many), testboard.Line(testboard.Hard), testboard.Line(testboard.Impossible),
		testboard.Blank(board.Squarest(1)), testboard.Blank(board.Squarest(4)), testboard.Solvable(r, board.Squarest(6), 0.2),
	}
	optionsFor := func(strategy uint8) solver.Options {
		return solver.Options{Strategy: depthFirst[int(strategy)%len(depthFirst)], MaxSolutions: math.MaxUint64}
	}
	for i, b := range boards {
		for strategy := range uint8(len(depthFirst)) {
			for _, point := range resumePoints(f, b, optionsFor(strategy), solver.Tracer{BatchSize: 200, MaxEvents: 600}) {
				f.Add(uint8(i), strategy, point.token)
			}
		}
	}
	f.Fuzz(func(t *testing.T, puzzle, strategy uint8, data []byte) {
		c := resumption{boards[int(puzzle)%len(boards)], optionsFor(strategy), solver.Tracer{Resume: withChecksum(data), MaxEvents: 300}}
		if decoded, err := codecOf(c.board, c.opts).Decode(c.tracer.Resume); err == nil {
			c.tracer.After = decoded.Sequence
			c.opts.ListSolutions = decoded.Count <= 1
		}
		_, result := c.refusal(t)
		if (result.Count > 0) != (len(result.Solutions) > 0) {
			t.Fatalf("%+v", result)
		}
		for _, solution := range result.Solutions {
			if !testboard.Solves(solution, c.board) {
				t.Fatalf("%v does not solve %v", solution, c.board)
			}
		}
	})
}

// BenchmarkResume times a page of 256 events near the start of a trace, and far
// into it. The second token takes some seconds to make.
func BenchmarkResume(b *testing.B) {
	puzzle, opts := testboard.Line(testboard.Empty), solver.Options{Strategy: solver.Backtracking, MaxSolutions: math.MaxUint64}
	for _, sequence := range []uint64{1000, 1_000_000_000} {
		var point resumePoint
		b.Run(fmt.Sprint(sequence), func(b *testing.B) {
			if point.token == nil {
				point = pointAt(b, puzzle, opts, sequence)
			}
			c := resumption{puzzle, opts, solver.Tracer{Resume: point.token, After: sequence, MaxEvents: 256}}
			for b.Loop() {
				if cause, _ := c.refusal(b); cause != "" {
					b.Fatal(cause)
				}
			}
			b.ReportMetric(float64(len(point.token)), "token-bytes")
		})
	}
}
