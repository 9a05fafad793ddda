package web

import (
	"crypto/tls"
	"net"
	"net/http"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// A countedListener puts its connections under the backend's limit.
type countedListener struct {
	net.Listener
	gate *admit.Gate
}

func (l countedListener) Accept() (net.Conn, error) {
	for {
		raw, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		if conn, err := l.gate.Accept(raw); err == nil {
			return conn, nil
		}
	}
}

// trackIdleness tells the gate which connections it can close without harm.
func trackIdleness(conn net.Conn, state http.ConnState) {
	if secured, ok := conn.(*tls.Conn); ok {
		conn = secured.NetConn()
	}
	conn.(*admit.Conn).SetBusy(state == http.StateActive)
}
