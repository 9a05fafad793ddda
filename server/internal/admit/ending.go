package admit

import (
	"sync"

	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/shares"
)

// An ending is how a call ends. Its handler and whoever would cut it short may
// race for that, and the first decides.
type ending struct {
	once  sync.Once
	cause error
}

// settle proposes a cause, which is nil for the handler, and returns the one that stands.
func (e *ending) settle(cause error) error {
	e.once.Do(func() { e.cause = cause })
	return e.cause
}

// abort ends the call from outside its handler. Sending the status cancels the
// handler's context, and frees it even from a read or a send that is blocked.
func (c *Call) abort(cause error) {
	if standing := c.ending.settle(cause); standing != nil {
		_ = c.wire.WriteStatus(status.Convert(standing)) // It fails only if the client has gone.
	}
}

// Evict ends a call that has lost what it held to another.
func (c *Call) Evict(r shares.Resource) {
	c.abort(errOutOf[r])
	c.dropUnsent()
}
