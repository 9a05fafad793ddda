package learning

// A heap keeps the most active choice on top. Activities are integers, so that
// every processor ranks them alike.
type heap struct {
	activity []uint64
	items    []choice
	// place is each choice's index in items, which starts at 1; 0 if it is out.
	place []uint32
}

func (h *heap) top() choice { return h.items[1] }

// upper returns the n choices nearest the top: very active, if not the most.
func (h *heap) upper(n int) []choice { return h.items[1:min(1+n, len(h.items))] }

// push adds a choice, unless it is in already.
func (h *heap) push(c choice) {
	if h.place[c] == 0 {
		h.items = append(h.items, c)
		h.rise(c, uint32(len(h.items)-1))
	}
}

func (h *heap) raise(c choice, by uint64) {
	h.activity[c] += by
	if at := h.place[c]; at != 0 {
		h.rise(c, at)
	}
}

func (h *heap) rise(c choice, at uint32) {
	for ; at > 1 && h.activity[h.items[at/2]] < h.activity[c]; at /= 2 {
		h.put(h.items[at/2], at)
	}
	h.put(c, at)
}

func (h *heap) pop() {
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
	h.items, h.place[gone] = h.items[:end], 0
}

func (h *heap) put(c choice, at uint32) { h.items[at], h.place[c] = c, at }
