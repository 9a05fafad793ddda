package admit

import "time"

// A timer for each wait would be a noticeable part of a cheap call's cost. So the
// gate looks at all its calls, this many times in MaxStall, for as long as any waits.
const looksPerStall = 16

// beginWait begins a wait for the client, which endWait ends. If it lasts for longer
// than MaxStall, the call is cut short.
func (c *Call) beginWait() {
	c.Pause()
	c.looksLeft.Store(looksPerStall + 1) // The first look may come at once.
	c.gate.planLook()
}

func (c *Call) endWait() { c.looksLeft.Store(0) }

func (g *Gate) planLook() {
	if g.isLookPlanned.Load() {
		return
	}
	if wasPlanned := g.isLookPlanned.Swap(true); !wasPlanned {
		time.AfterFunc(g.limits.MaxStall/looksPerStall, g.lookForStalls)
	}
}

func (g *Gate) lookForStalls() {
	g.isLookPlanned.Store(false)
	for _, call := range g.calls() {
		switch left := call.looksLeft.Load(); left {
		case 0:
		case 1:
			call.abort(errStalled)
		default:
			call.looksLeft.CompareAndSwap(left, left-1) // It fails if the wait has just ended.
			g.planLook()
		}
	}
}
