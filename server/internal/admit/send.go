package admit

import (
	"context"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/mem"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/shares"
)

// lastChance is how long an evicted call's client has to read what was sent to it.
const lastChance = 5 * time.Second

// buffers has a size for each power of two from 2 KiB to 4 MiB. gRPC's own pool would
// give a message of 33 KiB a buffer of 1 MiB. These sizes cannot be refused.
var buffers, _ = mem.NewBinaryTieredBufferPool(11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22)

// encoded is a message that its call has encoded already, within its own turn.
type encoded mem.BufferSlice

func (e encoded) free() { mem.BufferSlice(e).Free() }

// encodedCodec hands encoded messages to the transport as they are.
type encodedCodec struct{}

func (encodedCodec) Name() string                           { return protoCodec.Name() }
func (encodedCodec) Marshal(m any) (mem.BufferSlice, error) { return mem.BufferSlice(m.(encoded)), nil }
func (encodedCodec) Unmarshal(data mem.BufferSlice, m any) error {
	return protoCodec.Unmarshal(data, m)
}

// unsent counts a call's bytes that the transport still holds, as it does for as
// long as the client does not read them, even after the call has ended. It is a
// buffer pool, since only a pool hears when the transport has done with a buffer.
type unsent struct {
	mu    sync.Mutex
	bytes int64
	// onEmpty, unless nil, is called when the last buffer comes back.
	onEmpty func()
}

func (u *unsent) Get(length int) *[]byte {
	buffer := buffers.Get(length)
	u.mu.Lock()
	defer u.mu.Unlock()
	u.bytes += int64(cap(*buffer))
	return buffer
}

func (u *unsent) Put(buffer *[]byte) {
	u.mu.Lock()
	u.bytes -= int64(cap(*buffer))
	isEmpty, onEmpty := u.bytes == 0, u.onEmpty
	u.mu.Unlock()
	buffers.Put(buffer)
	if isEmpty && onEmpty != nil {
		onEmpty()
	}
}

func (u *unsent) size() int64 {
	u.mu.Lock()
	defer u.mu.Unlock()
	return u.bytes
}

// whenEmpty calls f now if nothing is unsent, or else when that has come about.
func (u *unsent) whenEmpty(f func()) {
	u.mu.Lock()
	isEmpty := u.bytes == 0
	u.onEmpty = f
	u.mu.Unlock()
	if isEmpty {
		f()
	}
}

func (c *Call) encode(m any) (encoded, error) {
	message := m.(proto.Message)
	size, options := proto.Size(message), proto.MarshalOptions{UseCachedSize: true}
	var buffer mem.Buffer
	if mem.IsBelowBufferPoolingThreshold(size) { // gRPC would never give such a buffer back.
		buffer = make(mem.SliceBuffer, size)
	} else {
		buffer = mem.NewBuffer(c.unsent.Get(size), &c.unsent)
	}
	if _, err := options.MarshalAppend(buffer.ReadOnlyData()[:0], message); err != nil {
		buffer.Free()
		return nil, status.Errorf(codes.Internal, "cannot encode the response: %v", err)
	}
	return encoded{buffer}, nil
}

// encodeResponse encodes the response of a unary call, which takes the place of
// the memory that its work had.
func (c *Call) encodeResponse(m any) (encoded, error) {
	response, err := c.encode(m)
	if size := c.unsent.size(); size > 0 {
		err = c.hold(shares.WorkBytes, size)
	}
	return response, err
}

// leaveOnceSent closes the account of a call that has ended, except that its
// unsent bytes go on counting until they are sent or its connection is closed.
func (c *Call) leaveOnceSent() {
	size := c.unsent.size()
	if size == 0 {
		c.holder.Leave()
		return
	}
	c.holder.Release(shares.Watches, shares.Streams, shares.Queue, shares.RequestBytes)
	if !c.holder.Hold(shares.WorkBytes, size) {
		c.dropUnsent()
	}
	stopWatching := context.AfterFunc(c.conn.life, c.holder.Leave)
	c.unsent.whenEmpty(func() {
		stopWatching()
		c.holder.Leave()
	})
}

// dropUnsent frees the bytes that no longer have a share, unless the client soon
// reads them. gRPC lets go of them only if their connection is closed.
func (c *Call) dropUnsent() {
	if c.conn.inProcess || c.unsent.size() == 0 {
		return
	}
	time.AfterFunc(lastChance, func() {
		if c.unsent.size() > 0 {
			_ = c.conn.Close() // It may be closed already.
		}
	})
}
