package shares

import (
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

// A call is named by its client, its connection and itself, as in "a1x".
type call struct {
	Holder
	name    string
	evicted *[]string
}

func (c *call) Evict(Resource) { *c.evicted = append(*c.evicted, c.name) }

func join(p *Pool, name string, evicted *[]string) *call {
	c := &call{name: name, evicted: evicted}
	p.Join(&c.Holder, caller.New(netip.AddrPortFrom(netip.AddrFrom4([4]byte{192, 0, 2, name[0]}), uint16(name[1])), 0), c)
	return c
}

func TestWhoGivesWay(t *testing.T) {
	// Each step names a call and sets how much of 6 it holds. The last is the one judged.
	for name, tc := range map[string]struct{ steps, outcome string }{
		"a lone client has all":             {"a1x=3 a1y=3", ""},
		"and no more":                       {"a1x=3 a1y=3 a1z=1", "refused"},
		"one call can ask for any amount":   {"a1x=9", ""},
		"another client makes room":         {"a1x=2 a1y=2 a1z=2 b1x=2", "a1z"},
		"as much as it needs":               {"a1w=2 a1x=2 a1y=1 a1z=1 b1x=2", "a1z a1y"},
		"but only up to an equal share":     {"a1x=2 a1y=2 b1x=2 b1y=2", "refused"},
		"equals do not evict each other":    {"a1x=2 b1x=2 c1x=2 d1x=2", "refused"},
		"connections earn a client no more": {"a1x=2 a2x=1 b1x=3 a3x=1", "a1x"},
		"a client's connections share":      {"a1x=3 a1y=3 a2x=1", "a1y"},
		"an older call goes first":          {"a1x=1 a1y=5 a1x=4", "a1y"},
		"a call that holds none is spared":  {"a1x=6 a1y=0 b1x=1", "a1x"},
	} {
		pool, calls := New(Amounts{Streams: 6}), map[string]*call{}
		var outcome []string
		for step := range strings.FieldsSeq(tc.steps) {
			who, amount := step[:3], int64(step[4]-'0')
			if calls[who] == nil {
				calls[who] = join(pool, who, &outcome)
			}
			if granted := calls[who].Hold(Streams, amount); !granted {
				outcome = append(outcome, "refused")
			}
		}
		if got := strings.Join(outcome, " "); got != tc.outcome {
			t.Errorf("%s: %s gave %q, want %q", name, tc.steps, got, tc.outcome)
		}
	}
}

func TestAccountsAddUp(t *testing.T) {
	const limit = 50
	pool, random := New(Amounts{Streams: limit, Queue: limit}), rand.New(rand.NewPCG(1, 2))
	var calls []*call
	var evicted []string
	for range 20_000 {
		calls = append(calls, join(pool, string([]byte{byte(random.IntN(4)), byte(random.IntN(4))}), &evicted))
		calls[random.IntN(len(calls))].Hold(Streams+Resource(random.IntN(2)), random.Int64N(10))
		if len(calls) > 60 {
			i := random.IntN(len(calls))
			calls[i].Leave()
			calls = slices.Delete(calls, i, i+1)
		}
		var sum int64
		for _, c := range calls {
			sum += c.held[Streams]
		}
		if held := pool.Held(Streams); held != sum || held > limit {
			t.Fatalf("the pool has given out %d, and the calls hold %d", held, sum)
		}
	}
	for _, c := range calls {
		c.Leave()
	}
	if len(evicted) == 0 || len(pool.clients) > 0 || pool.held != (Amounts{}) {
		t.Errorf("after %d evictions, %d clients are left holding %v", len(evicted), len(pool.clients), pool.held)
	}
}
