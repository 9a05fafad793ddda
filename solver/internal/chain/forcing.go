package chain

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// searchForcing tries each candidate in turn, and each group when it comes to
// the first candidate of a house or has passed the last of a cell.
func (f *Finder) searchForcing() {
	f.tally, f.common = sized(f.tally, f.literals), sized(f.common, wordsFor(f.literals))
	for c := range group(f.cells) {
		candidates := f.live[c]
		if !candidates.Several() || f.method == multiple && candidates.Len() == 2 {
			continue
		}
		for i := range candidates.All() {
			if f.stopped() {
				return
			}
			f.tryCandidate(f.member(c, i), candidates.Len())
		}
		if f.method != nishio {
			f.tryGroup(cellForcing, c)
		}
	}
}

func (f *Finder) tryCandidate(off literal, inCell int) {
	if f.method != multiple {
		f.tryContradiction(off.on())
		f.tryContradiction(off)
	}
	if f.method == nishio {
		return
	}
	if f.method != multiple && inCell > 2 {
		f.tryCases(double, noGroup, []literal{off.on(), off})
	}
	for _, seat := range f.seatsOf(off)[firstHouseSeat:] {
		if spots := f.live[seat.group]; spots.Several() && spots.Min() == int(seat.index) {
			f.tryGroup(houseForcing, seat.group)
		}
	}
}

func (f *Finder) tryContradiction(assumption literal) {
	f.runner.makeRoom()
	run := f.runFrom(assumption)
	if !run.clashed {
		return
	}
	const otherBranch = 1 // at least
	f.consider(contradiction, int(run.clash.leastSize)+otherBranch, assumption.opposite(), noGroup, []literal{assumption})
}

func (f *Finder) tryGroup(k kind, g group) {
	var buffer [board.MaxSide]literal
	assumptions := buffer[:0]
	for i := range f.live[g].All() {
		assumptions = append(assumptions, f.member(g, i).on())
	}
	f.tryCases(k, g, assumptions)
}

// tryCases considers each node that all the runs reach from assumptions of
// which one must be true.
func (f *Finder) tryCases(k kind, split group, assumptions []literal) {
	f.runner.makeRoom()
	first := f.runFrom(assumptions[0])
	copy(f.common, first.reached)
	for _, assumption := range assumptions[1:] {
		f.position.Run.Work(len(f.common))
		f.common.intersect(f.runFrom(assumption).reached)
		if f.common.isEmpty() || f.stopped() {
			return
		}
	}
	for _, assumption := range assumptions {
		run := f.runFrom(assumption)
		f.position.Run.Work(2 * (len(run.ons) + len(run.offs)))
		for _, nodes := range [...][]node{run.ons, run.offs} {
			for _, n := range nodes {
				if f.common.has(n.literal) {
					f.tally[n.literal] += n.leastSize
				}
			}
		}
	}
	for _, nodes := range [...][]node{first.ons, first.offs} {
		for _, n := range nodes {
			if least := f.tally[n.literal]; least != 0 {
				f.tally[n.literal] = 0
				f.consider(k, int(least), n.literal, split, assumptions)
			}
		}
	}
}

// consider measures a forcing chain, unless its least complexity is already too
// high, and keeps it if it wins.
func (f *Finder) consider(k kind, least int, conclusion literal, split group, assumptions []literal) {
	if !f.wins(rankOf(f.method.base(), least, k), conclusion) || f.stopped() {
		return
	}
	r := rankOf(f.method.base(), f.walkBranches(k, conclusion, assumptions, nil), k)
	if f.wins(r, conclusion) {
		own := slices.Concat([]literal{conclusion}, assumptions)
		f.keep(claim{rank: r, conclusions: own[:1], assumptions: own[1:], split: split})
	}
}

// base returns the difficulty of the shortest forcing chains of a method, from
// 7.5 for Nishio up in halves.
func (m method) base() float64 { return 7.5 + float64(m-nishio)/2 }
