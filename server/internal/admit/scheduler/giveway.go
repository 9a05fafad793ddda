package scheduler

import (
	"os"
	"runtime"
	"sync"
)

// giveWay lets calls that need no slot have the core for a moment. The runtime
// would leave a search on it for ten milliseconds at a time.
func giveWay(coresAreBusy bool) {
	if coresAreBusy {
		if polled := pollNetwork(); polled {
			return
		}
	}
	runtime.Gosched()
}

var (
	polling  sync.Mutex
	selfPipe = sync.OnceValues(func() (r, w *os.File) {
		r, w, _ = os.Pipe() // Without one, the runtime's own polling has to do.
		return r, w
	})
)

// pollNetwork makes the runtime notice requests that have arrived, and reports
// whether it could. While every core is busy the runtime looks only each ten
// milliseconds, and Gosched does not help, since its caller stays runnable. A
// goroutine that waits for a pipe, though, can only be woken by such a look.
func pollNetwork() bool {
	r, w := selfPipe()
	if r == nil || !polling.TryLock() {
		return false
	}
	defer polling.Unlock()
	go w.WriteString("!") //nolint:errcheck // The pipe is empty, and never closed.
	_, err := r.Read(make([]byte, 1))
	return err == nil
}
