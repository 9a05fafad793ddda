package scheduler

import (
	"slices"
	"time"
)

// A node is a call, or a group of calls that counts as one among its siblings.
// The scheduler's mutex guards all of the tree.
type node struct {
	parent *node
	key    any
	// used is the time that the node has had, on its parent's clock.
	used time.Duration

	// clock is how much time each child would have had if all were served at
	// once. A child that was away starts from here, so idleness earns no credit.
	clock time.Duration
	// ready has the children that are, or contain, a call waiting for a slot.
	ready []*node
	// groups has the children that are groups, and calls counts all the calls below.
	groups map[any]*node
	calls  int

	// granted tells a call that it has a slot.
	granted chan struct{}
	// underWay has an element for each long search of a connection.
	underWay chan struct{}
}

// addCall returns a new call in the group at the end of a path of keys.
func (n *node) addCall(path ...any) *node {
	for _, key := range path {
		if n.groups == nil {
			n.groups = map[any]*node{}
		}
		if n.groups[key] == nil {
			n.groups[key] = &node{parent: n, key: key}
		}
		n = n.groups[key]
		n.calls++
	}
	return &node{parent: n, granted: make(chan struct{}, 1)}
}

// removeCall forgets a call that is not waiting, and the groups that it leaves empty.
func (n *node) removeCall() {
	for group := n.parent; group.parent != nil; group = group.parent {
		group.calls--
		if group.calls == 0 {
			delete(group.parent.groups, group.key)
		}
	}
}

// enqueue makes a call wait for a slot.
func (n *node) enqueue() {
	for ; n.parent != nil; n = n.parent {
		n.used = max(n.used, n.parent.clock)
		n.parent.ready = append(n.parent.ready, n)
		if len(n.parent.ready) > 1 {
			return // The parent was waiting already.
		}
	}
}

// dequeue undoes enqueue.
func (n *node) dequeue() {
	for ; n.parent != nil && len(n.ready) == 0; n = n.parent {
		i := slices.Index(n.parent.ready, n)
		n.parent.ready = slices.Delete(n.parent.ready, i, i+1)
	}
}

// next returns the waiting call whose turn it is. Of equals, the first to come wins.
func (n *node) next() *node {
	for len(n.ready) > 0 {
		least := n.ready[0]
		for _, child := range n.ready {
			if child.used < least.used {
				least = child
			}
		}
		n.clock = max(n.clock, least.used)
		n = least
	}
	return n
}

// charge books a call's turn to it and to its groups. The clocks move on too, or
// an endless supply of new calls would keep an older one from its next turn.
func (n *node) charge(turn time.Duration, slots int) {
	for ; n.parent != nil; n = n.parent {
		n.used += turn
		n.parent.clock += turn / time.Duration(len(n.parent.ready)+slots)
	}
}
