// Package shares divides what is scarce among clients, by one rule: anyone may
// take what is free, and when nothing is, whoever holds the most gives way.
//
// To be exact, the newest call of the heaviest connection of the heaviest client
// loses all that it holds. If that is the call which is asking, it is refused
// instead. So a lone client can have everything, and cannot keep it from another.
package shares

import (
	"net/netip"
	"sync"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

// A Resource is something of which a server has only so much.
type Resource int

// The resources. Each is counted by itself, so that running out of one never
// stops calls that need only another.
const (
	Calls Resource = iota
	Watches
	Streams
	Queue
	RequestBytes
	WorkBytes
	resources
)

// Amounts have an amount for each resource.
type Amounts [resources]int64

// An Owner is the call behind a [Holder].
type Owner interface {
	// Evict tells the call that it must end, because another needed the resource.
	// It must not block.
	Evict(Resource)
}

// A Pool is safe for concurrent use, and so are its holders.
type Pool struct {
	limits Amounts

	mu      sync.Mutex
	held    Amounts
	clients map[caller.Client]*client
}

// A client whose calls do not overlap would need new records for each of them, so
// records that are empty again are reused.
var (
	spareClients     = sync.Pool{New: func() any { return &client{connections: map[netip.AddrPort]*connection{}} }}
	spareConnections = sync.Pool{New: func() any { return new(connection) }}
)

type client struct {
	held        Amounts
	connections map[netip.AddrPort]*connection
}

type connection struct {
	held   Amounts
	client *client
	newest *Holder
}

// A Holder is one call's account with a pool.
type Holder struct {
	pool  *Pool
	id    caller.ID
	owner Owner

	held         Amounts
	connection   *connection
	older, newer *Holder
	// closed is set once the holder has been evicted, or has left.
	closed bool
}

// New returns a pool of which nothing is taken.
func New(limits Amounts) *Pool {
	return &Pool{limits: limits, clients: map[caller.Client]*client{}}
}

// Join opens an account, which the owner must close with [Holder.Leave].
func (p *Pool) Join(h *Holder, id caller.ID, owner Owner) {
	p.mu.Lock()
	defer p.mu.Unlock()
	group := p.clients[id.Client]
	if group == nil {
		group = spareClients.Get().(*client)
		p.clients[id.Client] = group
	}
	conn := group.connections[id.Connection]
	if conn == nil {
		conn = spareConnections.Get().(*connection)
		conn.client = group
		group.connections[id.Connection] = conn
	}
	*h = Holder{pool: p, id: id, owner: owner, connection: conn, older: conn.newest}
	if h.older != nil {
		h.older.newer = h
	}
	conn.newest = h
}

// Owners returns the owner of every open account.
func (p *Pool) Owners() (owners []Owner) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, group := range p.clients {
		for _, conn := range group.connections {
			for h := conn.newest; h != nil; h = h.older {
				owners = append(owners, h.owner)
			}
		}
	}
	return owners
}

// Held returns how much of a resource is taken.
func (p *Pool) Held(r Resource) int64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.held[r]
}

// Hold sets how much of a resource the holder has, and reports whether it may
// have that much. To ask for more than the limit is to ask for all there is, so
// that an idle server has room for any one call.
func (h *Holder) Hold(r Resource, amount int64) bool {
	granted, evicted := h.hold(r, min(amount, h.pool.limits[r]))
	for _, owner := range evicted {
		owner.Evict(r)
	}
	return granted
}

func (h *Holder) hold(r Resource, amount int64) (granted bool, evicted []Owner) {
	p := h.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	if h.closed {
		return false, nil
	}
	before := h.held[r]
	h.set(r, amount)
	for p.held[r] > p.limits[r] {
		loser := h.whoGivesWay(r)
		if loser == h {
			h.set(r, before)
			return false, evicted
		}
		loser.close()
		evicted = append(evicted, loser.owner)
	}
	return true, evicted
}

// whoGivesWay applies the package's rule. A tie goes against the asker, or equals
// would evict each other for ever.
func (h *Holder) whoGivesWay(r Resource) *Holder {
	heaviest := h.connection.client
	for _, other := range h.pool.clients {
		if other.held[r] > heaviest.held[r] {
			heaviest = other
		}
	}
	conn := h.connection
	for _, other := range heaviest.connections {
		if conn.client != heaviest || other.held[r] > conn.held[r] {
			conn = other
		}
	}
	loser := conn.newest
	for loser.held[r] == 0 {
		loser = loser.older
	}
	return loser
}

// Release gives back all of some resources.
func (h *Holder) Release(list ...Resource) {
	h.pool.mu.Lock()
	defer h.pool.mu.Unlock()
	for _, r := range list {
		h.set(r, 0)
	}
}

// Leave gives everything back, and closes the account if it is still open.
func (h *Holder) Leave() {
	h.pool.mu.Lock()
	defer h.pool.mu.Unlock()
	if !h.closed {
		h.close()
	}
}

func (h *Holder) set(r Resource, amount int64) {
	change := amount - h.held[r]
	if change == 0 { // This covers a closed holder, which has no connection.
		return
	}
	h.held[r] = amount
	h.connection.held[r] += change
	h.connection.client.held[r] += change
	h.pool.held[r] += change
}

func (h *Holder) close() {
	h.closed = true
	for r := range resources {
		h.set(r, 0)
	}
	conn := h.connection
	if h.older != nil {
		h.older.newer = h.newer
	}
	if h.newer != nil {
		h.newer.older = h.older
	} else {
		conn.newest = h.older
	}
	h.connection, h.older, h.newer = nil, nil, nil
	group := conn.client
	if conn.newest == nil {
		delete(group.connections, h.id.Connection)
		spareConnections.Put(conn)
	}
	if len(group.connections) == 0 {
		delete(h.pool.clients, h.id.Client)
		spareClients.Put(group)
	}
}
