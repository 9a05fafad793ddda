package learning

// An activityHeap keeps the most active variable on top. Activities are integers, so that
// every processor ranks them alike.
type activityHeap struct {
	activity []uint64
	items    []variable
	// index has each variable's position in items, from 1, or 0 if it is not there.
	index []uint32
}

func (h *activityHeap) top() variable { return h.items[1] }

// upper returns the n variables nearest the top, which are very active,
// though not exactly the n most active.
func (h *activityHeap) upper(n int) []variable { return h.items[1:min(1+n, len(h.items))] }

// push adds a variable, unless it is in already.
func (h *activityHeap) push(v variable) {
	if h.index[v] == 0 {
		h.items = append(h.items, v)
		h.siftUp(v, uint32(len(h.items)-1))
	}
}

func (h *activityHeap) bump(v variable, by uint64) {
	h.activity[v] += by
	if at := h.index[v]; at != 0 {
		h.siftUp(v, at)
	}
}

func (h *activityHeap) siftUp(v variable, at uint32) {
	for ; at > 1 && h.activity[h.items[at/2]] < h.activity[v]; at /= 2 {
		h.put(h.items[at/2], at)
	}
	h.put(v, at)
}

func (h *activityHeap) pop() {
	end := uint32(len(h.items) - 1)
	gone, last, at := h.top(), h.items[end], uint32(1)
	for child := 2 * at; child < end; at, child = child, 2*child {
		child += uint32(oneIf(h.activity[h.items[child+1]] > h.activity[h.items[child]]))
		if h.activity[h.items[child]] <= h.activity[last] {
			break
		}
		h.put(h.items[child], at)
	}
	h.put(last, at)
	h.items, h.index[gone] = h.items[:end], 0
}

func (h *activityHeap) put(v variable, at uint32) { h.items[at], h.index[v] = v, at }
