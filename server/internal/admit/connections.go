package admit

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/peer"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

// inProcessNetwork is how the connections that Server.Dial makes name their network.
const inProcessNetwork = "bufconn"

var errTooManyConnections = errors.New("the server has as many connections as it allows")

// A Conn is a connection that counts against MaxConnections until it is closed.
type Conn struct {
	net.Conn
	from      netip.AddrPort
	network   netip.Prefix
	inProcess bool
	// The gRPC port counts its open calls, and the web port says whether it has any.
	// A health watch is not counted, since its client loses nothing by reconnecting.
	calls atomic.Int64
	busy  atomic.Bool
	// lastUsed is the Unix time, in nanoseconds, of the latest call.
	lastUsed atomic.Int64

	list *connections
	// life ends when the connection is closed.
	life context.Context
	end  context.CancelFunc
}

// connections are those that come from outside the process, on either port.
type connections struct {
	mu        sync.Mutex
	open      int
	byNetwork map[netip.Prefix][]*Conn
}

// Accept counts a new connection. If that makes too many, it closes one of the
// network that has the most: the one that has been idle for longest. If all the
// others are busy, that is the new one itself, and Accept fails.
func (g *Gate) Accept(raw net.Conn) (*Conn, error) {
	conn := &Conn{Conn: raw, list: &g.connections, inProcess: raw.RemoteAddr().Network() == inProcessNetwork}
	conn.life, conn.end = context.WithCancel(context.Background())
	if conn.inProcess {
		return conn, nil
	}
	conn.lastUsed.Store(time.Now().UnixNano())
	tcp, _ := raw.RemoteAddr().(*net.TCPAddr) // On a Unix socket, all clients count as one.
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
func (c *Conn) SetBusy(busy bool) {
	c.busy.Store(busy)
	c.lastUsed.Store(time.Now().UnixNano())
}

func (c *Conn) isIdle() bool { return c.calls.Load() == 0 && !c.busy.Load() }

// closesBefore reports whether it does less harm to close c than other.
func (c *Conn) closesBefore(other *Conn) bool {
	if isIdle := c.isIdle(); isIdle != other.isIdle() {
		return isIdle
	}
	return c.lastUsed.Load() < other.lastUsed.Load()
}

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
	if l.byNetwork == nil {
		l.byNetwork = map[netip.Prefix][]*Conn{}
	}
	l.byNetwork[conn.network] = append(l.byNetwork[conn.network], conn)
	l.open++
	if l.open <= limit {
		return nil
	}
	most := 0
	for _, group := range l.byNetwork {
		most = max(most, len(group))
	}
	for _, group := range l.byNetwork {
		if len(group) < most {
			continue
		}
		for _, candidate := range group {
			if loser == nil || candidate.closesBefore(loser) {
				loser = candidate
			}
		}
	}
	l.remove(loser)
	return loser
}

// remove does nothing if the connection is not on the list. Its caller holds mu.
func (l *connections) remove(conn *Conn) {
	group := l.byNetwork[conn.network]
	i := slices.Index(group, conn)
	if i < 0 {
		return
	}
	l.open--
	l.byNetwork[conn.network] = slices.Delete(group, i, i+1)
	if len(group) == 1 {
		delete(l.byNetwork, conn.network)
	}
}

func (l *connections) count() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.open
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
