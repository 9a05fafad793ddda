package token

// A valueWriter appends values of a fixed width in bits, low bits first. It
// stores each less one, so that the 16 values of a 16x16 board fit into four bits.
type valueWriter struct {
	data  []byte
	width int
	// pending has the bits that do not fill a byte yet, and count their number.
	pending uint
	count   int
}

func (w *valueWriter) write(value uint8) {
	w.pending |= uint(value-1) << w.count
	w.count += w.width
	if w.count >= 8 {
		w.data = append(w.data, byte(w.pending))
		w.pending, w.count = w.pending>>8, w.count-8
	}
}

func (w *valueWriter) finish() []byte {
	if w.count > 0 {
		return append(w.data, byte(w.pending))
	}
	return w.data
}

// A valueReader reads what a valueWriter wrote. Beyond the data, all bits are 0.
type valueReader struct {
	data  []byte
	width int
	// position counts the bits that were read.
	position int
}

func (r *valueReader) read() uint8 {
	var window uint
	for i := range 2 { // a value lies in two bytes at most
		if at := r.position/8 + i; at < len(r.data) {
			window |= uint(r.data[at]) << (8 * i)
		}
	}
	value := window >> (r.position % 8) & (1<<r.width - 1)
	r.position += r.width
	return uint8(value) + 1
}

// endsHere reports whether the last value that was read ends in the last byte.
func (r *valueReader) endsHere() bool { return (r.position+7)/8 == len(r.data) }
