package admit

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"slices"
	"sync"
	"sync/atomic"

	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/peer"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

var errTooManyConnections = errors.New("the server has as many connections as it allows")

// A Conn is a connection that counts against MaxConnections until it is closed.
type Conn struct {
	net.Conn
	from      netip.AddrPort
	network   netip.Prefix
	inProcess bool
	// The gRPC port counts its open calls, and the web port says whether it has any.
	calls atomic.Int64
	busy  atomic.Bool

	list *connections
	// life ends when the connection is closed.
	life context.Context
	end  context.CancelFunc
}

// connections are those that come from outside the process, on either port.
type connections struct {
	mu          sync.Mutex
	oldestFirst []*Conn
	perNetwork  map[netip.Prefix]int
}

// Accept counts a new connection. If that makes too many, it closes one of the
// network that has the most: its oldest idle one, or else its newest. That may be
// the new one itself, which is then an error.
func (g *Gate) Accept(raw net.Conn) (*Conn, error) {
	conn := &Conn{Conn: raw, list: &g.connections, inProcess: raw.RemoteAddr().Network() == "bufconn"}
	conn.life, conn.end = context.WithCancel(context.Background())
	if conn.inProcess {
		return conn, nil
	}
	tcp, _ := raw.RemoteAddr().(*net.TCPAddr)
	conn.from = tcp.AddrPort()
	conn.network = caller.New(conn.from, 0).Client.Network
	loser := g.connections.add(conn, g.limits.MaxConnections)
	if loser != nil {
		_ = loser.Close() // Whoever serves it sees that its next read fails.
	}
	if loser == conn {
		return nil, errTooManyConnections
	}
	return conn, nil
}

// SetBusy says whether a connection of the web port has a request open.
func (c *Conn) SetBusy(busy bool) { c.busy.Store(busy) }

func (c *Conn) isIdle() bool { return c.calls.Load() == 0 && !c.busy.Load() }

// Close closes the connection, and frees its place.
func (c *Conn) Close() error {
	c.end()
	c.list.mu.Lock()
	c.list.remove(c)
	c.list.mu.Unlock()
	return c.Conn.Close()
}

// add returns the connection that it has taken off the list to keep the limit, if any.
func (l *connections) add(conn *Conn, limit int) (loser *Conn) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.perNetwork == nil {
		l.perNetwork = map[netip.Prefix]int{}
	}
	l.oldestFirst = append(l.oldestFirst, conn)
	l.perNetwork[conn.network]++
	if len(l.oldestFirst) <= limit {
		return nil
	}
	most := 0
	for _, n := range l.perNetwork {
		most = max(most, n)
	}
	for _, candidate := range l.oldestFirst {
		if l.perNetwork[candidate.network] == most {
			loser = candidate
			if candidate.isIdle() {
				break
			}
		}
	}
	l.remove(loser)
	return loser
}

// remove does nothing if the connection is not on the list. Its caller holds mu.
func (l *connections) remove(conn *Conn) {
	i := slices.Index(l.oldestFirst, conn)
	if i < 0 {
		return
	}
	l.oldestFirst = slices.Delete(l.oldestFirst, i, i+1)
	l.perNetwork[conn.network]--
	if l.perNetwork[conn.network] == 0 {
		delete(l.perNetwork, conn.network)
	}
}

func (l *connections) count() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.oldestFirst)
}

// Credentials returns what a gRPC server must use to begin its connections. Those
// from outside the process are counted, and then handed to outside.
//
// Wrapping the listener would not do, since gRPC sets TCP options only on a
// connection that comes to it unwrapped.
func (g *Gate) Credentials(outside credentials.TransportCredentials) credentials.TransportCredentials {
	return countingCredentials{outside, g}
}

type countingCredentials struct {
	credentials.TransportCredentials
	gate *Gate
}

// connectionInfo is how a call finds its connection.
type connectionInfo struct {
	credentials.AuthInfo
	conn *Conn
}

func (c countingCredentials) ServerHandshake(raw net.Conn) (net.Conn, credentials.AuthInfo, error) {
	conn, err := c.gate.Accept(raw)
	if err != nil {
		return nil, nil, err
	}
	security := c.TransportCredentials
	if conn.inProcess {
		security = insecure.NewCredentials()
	}
	secured, info, err := security.ServerHandshake(conn)
	if err != nil {
		_ = conn.Close() // The handshake's error says more.
		return nil, nil, err
	}
	return secured, connectionInfo{info, conn}, nil
}

func connectionOf(ctx context.Context) *Conn {
	from, _ := peer.FromContext(ctx)
	return from.AuthInfo.(connectionInfo).conn
}
