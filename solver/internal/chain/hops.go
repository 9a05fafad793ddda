package chain

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
)

// A hop leads from one on node to another: by a weak link to an off node, and
// from there by a strong link.
type hop struct{ off, on literal }

// hopLists are the links of one pass. An off node without a strong link is a
// dead end, so a search that moves by hops is small where strong links are few.
type hopLists struct {
	// strong and hops are by the candidate's number, and are slices of the pool.
	strong, hops [][]hop
	pool         []hop
	// linked has for each group its candidates that have a strong link.
	linked []pattern.Set
}

// listStrongLinks notes the strong links of a pass.
func (f *Finder) listStrongLinks(p pass) {
	s := &f.simple.hopLists
	s.strong, s.linked, s.pool = sized(s.strong, f.literals/2), sized(s.linked, len(f.live)), s.pool[:0]
	clear(s.linked)
	for c := range group(f.cells) {
		for rest := f.live[c]; rest != 0; rest &= rest - 1 {
			off, start := f.member(c, rest.Min()), len(s.pool)
			seats := f.seatsOf(off)
			for _, seat := range seats[p.firstWeak : p.lastStrong+1] {
				if others := f.live[seat.group] &^ seat.bit(); others.Len() == 1 {
					link := hop{off, f.member(seat.group, others.Min()).on()}
					if !slices.Contains(s.pool[start:], link) {
						s.pool = append(s.pool, link)
					}
				}
			}
			s.strong[off>>1] = s.pool[start:]
			if len(s.pool) > start {
				for _, seat := range seats {
					s.linked[seat.group] |= seat.bit()
				}
			}
		}
		f.position.Run.Work(20 * f.live[c].Len())
	}
}

// listHops notes the hops from each candidate, in the order of its weak links.
func (f *Finder) listHops(p pass) {
	s := &f.simple.hopLists
	s.hops = sized(s.hops, f.literals/2)
	for c := range group(f.cells) {
		for rest := f.live[c]; rest != 0; rest &= rest - 1 {
			on, start := f.member(c, rest.Min()).on(), len(s.pool)
			for _, seat := range f.seatsOf(on)[p.firstWeak:] {
				for others := s.linked[seat.group] &^ seat.bit(); others != 0; others &= others - 1 {
					//nolint:staticcheck // A loop copies a link or two faster than a call does.
					for _, link := range s.strong[f.member(seat.group, others.Min())>>1] {
						s.pool = append(s.pool, link)
					}
				}
			}
			s.hops[on>>1] = s.pool[start:]
			f.position.Run.Work(20 + 4*(len(s.pool)-start))
		}
	}
}
