package admit

import (
	"context"
	"net/netip"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/scheduler"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/shares"
)

// A Relay is the account of a call at the web port, which takes memory and time to
// translate it. The call that it then makes is admitted like any other. A relay is
// not safe for concurrent use.
type Relay struct {
	gate    *Gate
	id      caller.ID
	holder  shares.Holder
	turns   *scheduler.Turns
	onEvict func(error)
	// Limit is the size of the largest request that the method takes.
	Limit int
}

// Relay checks a call's token, and opens its account. If the call must give way
// to another, onEvict is called with the reason, and must not block.
func (g *Gate) Relay(method string, from netip.AddrPort, authorization string, onEvict func(error)) (*Relay, error) {
	id, err := g.identify(method, from, func() string { return authorization })
	if err != nil {
		return nil, err
	}
	r := &Relay{gate: g, id: id, onEvict: onEvict, Limit: g.requestLimit(method)}
	g.pool.Join(&r.holder, id, r)
	if !r.holder.Hold(shares.Calls, 1) {
		r.End()
		return nil, errOutOf[shares.Calls]
	}
	return r, nil
}

// relayCopies is how often a message is in memory while it is translated: as it
// came, decoded, encoded again, and in a buffer that has grown by doubling.
const relayCopies = 4

// HoldRequest sets the size of the request that the relay has in memory.
func (r *Relay) HoldRequest(bytes int) error { return r.hold(shares.RequestBytes, bytes) }

// HoldResponse does the same for a response.
func (r *Relay) HoldResponse(bytes int) error { return r.hold(shares.WorkBytes, bytes) }

func (r *Relay) hold(resource shares.Resource, bytes int) error {
	if bytes <= smallRequest {
		r.holder.Release(resource)
	} else if !r.holder.Hold(resource, relayCopies*int64(bytes)) {
		return errOutOf[resource]
	}
	return nil
}

// BeforeTranslating returns when the relay may translate a message of so many
// bytes. A large one takes a turn, which lasts until Pause.
func (r *Relay) BeforeTranslating(ctx context.Context, bytes int) error {
	if bytes <= smallRequest {
		return nil
	}
	if r.turns == nil {
		r.turns = r.gate.scheduler.Join(r.id, true)
	}
	return r.turns.Next(ctx)
}

// Pause ends the relay's turn, if it has one.
func (r *Relay) Pause() {
	if r.turns != nil {
		r.turns.Pause()
	}
}

// Evict tells the relay that it has lost what it held to another call.
func (r *Relay) Evict(resource shares.Resource) { r.onEvict(errOutOf[resource]) }

// End closes the account.
func (r *Relay) End() {
	if r.turns != nil {
		r.turns.End()
	}
	r.holder.Leave()
}
