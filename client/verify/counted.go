package verify

import (
	"crypto/sha256"
	"slices"
)

// counted knows the solutions found so far, without keeping them.
type counted struct {
	count uint64
	// regions are paths to closed levels, and every counted solution agrees with
	// one. No remaining solution does, so they tell the two kinds apart exactly.
	regions []*path
	// first and later are what a result's solutions are compared with.
	first []value
	later digest
}

// A digest stands for a list of solutions. The zero digest is the empty list.
type digest [sha256.Size]byte

func (d digest) with(solution []value) digest {
	text := append(make([]byte, 0, len(d)+len(solution)), d[:]...)
	for _, v := range solution {
		text = append(text, byte(v))
	}
	return sha256.Sum256(text)
}

func (k *counted) add(solution []value, guesses *path) {
	k.regions = append(k.regions, guesses)
	k.count++
	if k.count == 1 {
		k.first = slices.Clone(solution)
	} else {
		k.later = k.later.with(solution)
	}
}

// merge replaces the regions after the first n by one that holds them.
func (k *counted) merge(n int, whole *path) { k.regions = append(k.regions[:n], whole) }

func (k *counted) has(solution []value) bool {
	return slices.ContainsFunc(k.regions, func(p *path) bool {
		for p != nil && solution[p.cell] == p.value {
			p = p.before
		}
		return p == nil
	})
}
