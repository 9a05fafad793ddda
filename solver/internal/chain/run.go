package chain

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
)

// A node is a literal that a run has derived.
type node struct {
	literal literal
	cause   cause
	// leastSize is at most the number of its ancestors and itself, and mostly equal.
	leastSize int32
}

// A cause is how a node was first derived. For an on node it is the group of
// which it was the last candidate. For an off node it is the on node that
// excluded it or, if negative, the complement of the index of a [rule].
type cause int32

// A run is what follows from one assumption, up to the first clash.
type run struct {
	assumption literal
	// ons and offs are in the order of their derivation.
	ons, offs []node
	reached   bitset
	// clash, if clashed, is the opposite of a node reached. It is not itself reached.
	clash   node
	clashed bool
}

// maxKept bounds the nodes, words and rules of the runs that a finder keeps.
// Those of any 9x9 position fit; on larger boards some runs are made twice.
const maxKept = 1 << 19

// A runner makes runs, and keeps them, since each serves up to four groups.
type runner struct {
	runs []run
	// made has for each literal how many runs there were up to its own, or 0.
	made []int32
	// The runs' lists are slices of these.
	ons, offs []node
	words     []uint64
	rules     []rule
	ruleSizes int

	// The other fields belong to the run in progress.
	run
	// left has the groups without the off nodes that have been expanded.
	left []pattern.Set
	// sketches has for each node a word with a bit for each of its ancestors and
	// itself. Bits repeat after 64 nodes, so their count is only a lower bound.
	sketches []uint64
	nextBit  uint64
	// working is the position without the first struck off nodes.
	working pattern.Position
	struck  int
}

func (r *runner) forget() {
	for i := range r.runs {
		r.made[r.runs[i].assumption] = 0
	}
	clear(r.rules)
	r.runs, r.ons, r.offs, r.words, r.rules, r.ruleSizes = r.runs[:0], r.ons[:0], r.offs[:0], r.words[:0], r.rules[:0], 0
}

// makeRoom forgets all runs if they take too much memory.
func (r *runner) makeRoom() {
	if len(r.ons)+len(r.offs)+len(r.words)+r.ruleSizes > maxKept {
		r.forget()
	}
}

// runFrom returns the run from an assumption. It is valid until makeRoom.
func (f *Finder) runFrom(assumption literal) *run {
	r := &f.runner
	r.made = sized(r.made, f.literals)
	if r.made[assumption] == 0 {
		f.makeRun(assumption)
		r.runs = append(r.runs, r.run)
		r.made[assumption] = int32(len(r.runs))
	}
	return &r.runs[r.made[assumption]-1]
}

// makeRun expands an on node whenever one waits, and otherwise an off node.
// When none waits it tries the rules of its level.
func (f *Finder) makeRun(assumption literal) {
	r := &f.runner
	firstOn, firstOff, firstWord := len(r.ons), len(r.offs), len(r.words)
	r.words = append(r.words, make([]uint64, wordsFor(f.literals))...)
	r.run = run{assumption: assumption, reached: r.words[firstWord:]}
	r.left = append(r.left[:0], f.live...)
	r.sketches, r.nextBit, r.struck = sized(r.sketches, f.literals), 1, 0
	r.derive(assumption, 0, 0)

	nextOn, nextOff := firstOn, firstOff
	for progress := true; progress && !r.clashed; {
		switch {
		case nextOn < len(r.ons):
			f.expandOn(r.ons[nextOn].literal)
			nextOn++
		case nextOff < len(r.offs):
			f.expandOff(r.offs[nextOff].literal)
			nextOff++
		default:
			progress = f.method.level() > 0 && f.applyRules(r.offs[firstOff:])
		}
	}
	r.run.ons, r.run.offs = r.ons[firstOn:], r.offs[firstOff:]
	f.position.Run.Work(len(f.live)/4 + 20*(len(r.run.ons)+len(r.run.offs)))
}

// firstSeat returns the first of the seats through which runs follow links.
func (f *Finder) firstSeat() int {
	if f.method == nishio {
		return firstHouseSeat
	}
	return cellSeat
}

// expandOn follows the weak links of a node.
func (f *Finder) expandOn(on literal) {
	r := &f.runner
	for _, seat := range f.seatsOf(on)[f.firstSeat():] {
		for others := r.left[seat.group] &^ seat.bit(); others != 0; others &= others - 1 {
			if off := f.member(seat.group, others.Min()); !r.reached.has(off) {
				r.derive(off, cause(on), r.sketches[on])
			}
		}
	}
}

// expandOff follows the strong links of a node. In a dynamic run its candidate
// then leaves its groups, which can make new strong links.
func (f *Finder) expandOff(off literal) {
	r := &f.runner
	for _, seat := range f.seatsOf(off)[f.firstSeat():] {
		others := r.left[seat.group] &^ seat.bit()
		if f.method != multiple {
			r.left[seat.group] = others
		}
		if others.Len() != 1 {
			continue
		}
		if on := f.member(seat.group, others.Min()).on(); !r.reached.has(on) {
			var ancestors uint64
			for i := range (f.live[seat.group] &^ others).All() {
				ancestors |= r.sketches[f.member(seat.group, i)]
			}
			r.derive(on, cause(seat.group), ancestors)
		}
	}
}

// derive adds a node that has not been reached, unless the run has clashed.
func (r *runner) derive(l literal, why cause, ancestors uint64) {
	if r.clashed {
		return
	}
	sketch := ancestors | r.nextBit
	r.sketches[l], r.nextBit = sketch, bits.RotateLeft64(r.nextBit, 1)
	n := node{l, why, int32(bits.OnesCount64(sketch))}
	if r.reached.has(l.opposite()) {
		r.clash, r.clashed = n, true
		return
	}
	r.reached.add(l)
	if l.isOn() {
		r.ons = append(r.ons, n)
	} else {
		r.offs = append(r.offs, n)
	}
}
