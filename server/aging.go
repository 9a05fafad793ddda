package server

import (
	"encoding/binary"
	"math/rand/v2"
	"net"
	"sync"
	"time"

	"google.golang.org/grpc/credentials"
)

// These are from HTTP/2, RFC 9113.
const (
	frameHeaderBytes  = 9
	headersFrame      = 0x1
	continuationFrame = 0x9
	endHeadersFlag    = 0x4
	// goAwayFrame asks a client to open no more streams. It names the highest
	// possible stream and no error, so it cuts none of them short.
	goAwayFrame = "\x00\x00\x08" + "\x07" + "\x00" + "\x00\x00\x00\x00" + "\x7f\xff\xff\xff" + "\x00\x00\x00\x00"
)

// aging asks each connection's client to connect anew after maxAge. gRPC's own
// MaxConnectionAge would do that too, but from then on it sends no pings, and so
// keeps the calls of a frozen client for ever.
type aging struct {
	credentials.TransportCredentials
	maxAge time.Duration
}

func (a aging) ServerHandshake(raw net.Conn) (net.Conn, credentials.AuthInfo, error) {
	secured, info, err := a.TransportCredentials.ServerHandshake(raw)
	if err != nil {
		return nil, nil, err
	}
	conn := &agingConn{Conn: secured}
	// Clients that came together should not all reconnect together.
	const spread = 0.1
	conn.timer = time.AfterFunc(time.Duration(float64(a.maxAge)*(1-spread*rand.Float64())), conn.retire)
	return conn, info, nil
}

// An agingConn follows the frames that gRPC writes, to put its own between two.
type agingConn struct {
	net.Conn
	timer *time.Timer

	mu                   sync.Mutex
	isDue                bool
	header               []byte
	payloadLeft          int
	begun, withinHeaders bool
}

func (c *agingConn) retire() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.isDue = true
	c.sendIfDue()
}

func (c *agingConn) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	n, err := c.Conn.Write(p)
	c.follow(p[:n])
	c.sendIfDue()
	return n, err
}

func (c *agingConn) Close() error {
	c.timer.Stop()
	return c.Conn.Close()
}

func (c *agingConn) follow(written []byte) {
	for len(written) > 0 {
		skipped := min(c.payloadLeft, len(written))
		c.payloadLeft, written = c.payloadLeft-skipped, written[skipped:]
		taken := min(frameHeaderBytes-len(c.header), len(written))
		c.header, written = append(c.header, written[:taken]...), written[taken:]
		if len(c.header) == frameHeaderBytes {
			// A header begins with three bytes of length, one of type and one of flags.
			kind, flags := c.header[3], c.header[4]
			c.payloadLeft = int(binary.BigEndian.Uint32(c.header) >> 8)
			c.withinHeaders = (kind == headersFrame || kind == continuationFrame) && flags&endHeadersFlag == 0
			c.header, c.begun = c.header[:0], true
		}
	}
}

func (c *agingConn) sendIfDue() {
	betweenFrames := c.begun && len(c.header) == 0 && c.payloadLeft == 0 && !c.withinHeaders
	if c.isDue && betweenFrames {
		c.isDue = false
		_, _ = c.Conn.Write([]byte(goAwayFrame)) // If it fails, so does gRPC's next write.
	}
}
