package admit

import (
	"encoding/binary"
	"errors"
	"io"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/encoding"
	_ "google.golang.org/grpc/encoding/gzip" // Clients may compress their requests.
	"google.golang.org/grpc/mem"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/internal/batchcodec"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/shares"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

const (
	// smallRequest is the size of a request that needs no memory reserved, beyond
	// its call's place. It is also the limit for health and reflection.
	smallRequest = 4 << 10
	// A request is in memory as it came, and again once it is decoded.
	requestCopies = 2
)

var protoCodec = batchcodec.New()

// A wire is the stream of gRPC's transport, whose methods gRPC does not promise
// to keep. Its RecvMsg reads a whole message at one go, and nothing else ends a
// call whose handler is blocked. With these, the gate learns a request's size
// before the client may send more than its first window, and can refuse it then.
type wire interface {
	ReadMessageHeader(header []byte) error
	Read(n int) (mem.BufferSlice, error)
	RecvCompress() string
	WriteStatus(*status.Status) error
}

func (g *Gate) requestLimit(method string) int {
	if isAuxiliary(method) {
		return min(g.limits.MaxRequestBytes, smallRequest)
	}
	return g.limits.MaxRequestBytes
}

// receiveOnly reads the request of a method that takes exactly one.
func (c *Call) receiveOnly(m any) error {
	err := c.receive(m, true)
	if errors.Is(err, io.EOF) {
		return status.Error(codes.Internal, "the call ended without a request")
	}
	return err
}

// receive reads a request, and returns when the call may begin to compute.
func (c *Call) receive(m any, isLast bool) error {
	limit, auxiliary := c.gate.requestLimit(c.method), isAuxiliary(c.method)
	c.beginWait()
	data, compressed, err := c.readMessage(limit, isLast)
	c.endWait()
	defer func() { data.Free() }()
	if err != nil {
		return err
	}
	// Decoding can take many times a request's size, in time and in memory. Within
	// a turn, only as many calls decode at once as there are slots.
	if !auxiliary && (compressed || data.Len() > longText) {
		err = c.nextTurn()
	} else {
		err = c.resume()
	}
	if err == nil && compressed {
		packed := data
		data, err = c.decompress(packed, limit)
		packed.Free()
	}
	if err != nil {
		return err
	}
	if err := protoCodec.Unmarshal(data, m); err != nil {
		return status.Errorf(codes.Internal, "cannot decode the request: %v", err)
	}
	if auxiliary {
		return nil
	}
	if err := c.holdDecoded(m, data.Len()); err != nil {
		return err
	}
	return c.start(m, data.Len())
}

// readMessage reads one message in gRPC's framing: a byte that says whether it is
// compressed, four for its length, and then the message.
func (c *Call) readMessage(limit int, isLast bool) (data mem.BufferSlice, compressed bool, err error) {
	var prefix [5]byte
	if err := c.wire.ReadMessageHeader(prefix[:]); err != nil {
		return nil, false, err
	}
	compressed, length := prefix[0] != 0, int64(binary.BigEndian.Uint32(prefix[1:]))
	if err := c.makeRoom(length, limit); err != nil {
		return nil, false, err
	}
	data, err = c.wire.Read(int(length))
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, false, status.Error(codes.Internal, "the request is shorter than it says")
	}
	if err != nil || !isLast {
		return data, compressed, err
	}
	switch err := c.wire.ReadMessageHeader(prefix[:]); {
	case errors.Is(err, io.EOF):
		return data, compressed, nil
	case err == nil:
		return data, false, status.Error(codes.Internal, "the method takes one request, and the call has more")
	default:
		return data, false, err
	}
}

func (c *Call) makeRoom(length int64, limit int) error {
	switch {
	case length > int64(limit):
		return refusal.RequestTooLarge(limit)
	case length > smallRequest:
		return c.hold(shares.RequestBytes, requestCopies*length)
	}
	return nil
}

func (c *Call) decompress(packed mem.BufferSlice, limit int) (data mem.BufferSlice, err error) {
	compressor := encoding.GetCompressor(c.wire.RecvCompress())
	if compressor == nil {
		return nil, status.Error(codes.Internal, "the request is compressed, but grpc-encoding does not say how")
	}
	source := packed.Reader()
	defer source.Close()
	unpacked, err := compressor.Decompress(source)
	if err == nil {
		data, err = mem.ReadAll(io.LimitReader(unpacked, int64(limit)+1), buffers)
	}
	if err != nil {
		return data, status.Errorf(codes.Internal, "cannot decompress the request: %v", err)
	}
	return data, c.makeRoom(int64(data.Len()), limit)
}
