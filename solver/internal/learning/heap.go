package learning

// A heap keeps the most active of the items 0 to n-1 on top. Activities are
// integers, so that every processor ranks them alike.
type heap struct {
	activity []uint64
	items    []uint32
	// place is each item's index in items, which starts at 1; 0 if it is out.
	place []uint32
}

func (h *heap) top() uint32 { return h.items[1] }

func (h *heap) push(item uint32) {
	if h.place[item] == 0 {
		h.items = append(h.items, item)
		h.rise(item, uint32(len(h.items)-1))
	}
}

func (h *heap) raise(item uint32, by uint64) {
	h.activity[item] += by
	if at := h.place[item]; at != 0 {
		h.rise(item, at)
	}
}

func (h *heap) rise(item, at uint32) {
	for ; at > 1 && h.activity[h.items[at/2]] < h.activity[item]; at /= 2 {
		h.put(h.items[at/2], at)
	}
	h.put(item, at)
}

func (h *heap) pop() {
	end := uint32(len(h.items) - 1)
	gone, item, at := h.top(), h.items[end], uint32(1)
	for child := 2 * at; child < end; at, child = child, 2*child {
		if h.activity[h.items[child+1]] > h.activity[h.items[child]] {
			child++
		}
		if h.activity[h.items[child]] <= h.activity[item] {
			break
		}
		h.put(h.items[child], at)
	}
	h.put(item, at)
	h.items, h.place[gone] = h.items[:end], 0
}

func (h *heap) put(item, at uint32) { h.items[at], h.place[item] = item, at }
