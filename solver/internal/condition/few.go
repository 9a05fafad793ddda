package condition

import "math/bits"

// A sum with at most this many open cells is narrowed exactly.
const maxExactCells = 3

// narrowFew narrows a sum whose one, two or three open cells must make a total.
func (g *Grid) narrowFew(open, total int) bool {
	var weights [maxExactCells]int
	for i := range g.groups {
		for at := g.groups[i].from; at < g.groups[i].to; at++ {
			weights[at] = g.groups[i].weight
		}
	}
	cells := g.open[:open]
	if open == 1 {
		value := total * weights[0]
		if weights[0]*weights[0] != 1 {
			value = total / weights[0]
		}
		return value*weights[0] == total && g.Keep(cells[0], Span(value, value))
	}
	a, b := cells[0], cells[1]
	pair := addends{weights[0], weights[1], g.peers.See(a, b)}
	var used [maxExactCells]Set
	required := ^Set(0)
	if open == 2 {
		used[0], used[1] = pair.making(total, g.At(a), g.At(b))
		required = pair.required(used[0], used[1])
	} else {
		c := cells[2]
		seenByA, seenByB := allIf(g.peers.See(a, c)), allIf(g.peers.See(b, c))
		for rest := g.At(c); rest != 0; rest &= rest - 1 {
			value := rest.First()
			as, bs := pair.making(total-weights[2]*rest.Min(), g.At(a)&^(value&seenByA), g.At(b)&^(value&seenByB))
			if as == 0 {
				continue
			}
			used[0], used[1], used[2] = used[0]|as, used[1]|bs, used[2]|value
			if required != 0 {
				required &= value | pair.required(as, bs)
			}
		}
		g.work += 10 * g.At(c).Len()
	}
	if !g.keepEach(cells, used[:]) {
		return false
	}
	g.Require(cells, required)
	return true
}

func allIf(b bool) Set { return -Set(oneIf(b)) }

// addends are two cells of a sum: their weights, and whether they must differ.
type addends struct {
	a, b   int
	differ bool
}

// making returns those of the two cells' candidates with which they make a total.
func (p addends) making(total int, as, bs Set) (Set, Set) {
	if p.a*p.a != 1 || p.b*p.b != 1 {
		return p.makingSlowly(total, as, bs)
	}
	total *= p.a
	if p.a != p.b {
		if p.differ && total == 0 {
			return 0, 0
		}
		as &= shift(bs, total)
		return as, shift(as, -total)
	}
	if p.differ && total%2 == 0 {
		as &^= Only(total / 2)
	}
	as &= complement(bs, total)
	return as, complement(as, total)
}

// shift adds n to each value.
func shift(s Set, n int) Set {
	if n < 0 {
		return s >> uint(-n)
	}
	return s << uint(n)
}

// complement takes each value from a total.
func complement(s Set, total int) Set {
	return shift(Set(bits.Reverse16(uint16(s))), total-(maxSide+1))
}

func (p addends) makingSlowly(total int, as, bs Set) (usedA, usedB Set) {
	for ; as != 0; as &= as - 1 {
		rest := total - p.a*as.Min()
		if b := rest / p.b; b*p.b == rest && Span(b, b)&bs != 0 && (!p.differ || b != as.Min()) {
			usedA, usedB = usedA|as.First(), usedB|Only(b)
		}
	}
	return usedA, usedB
}

// required takes what making returned, and returns the values that are in each way
// to make the total. No value is in more than two.
func (p addends) required(as, bs Set) Set {
	switch second := as & (as - 1); {
	case second == 0:
		return as | bs
	case second.HasSeveral():
		return 0
	case (p.a < 0) == (p.b < 0): // as one rises, the other falls
		return (as.First() | bs&(bs-1)) & (second | bs.First())
	default:
		return (as.First() | bs.First()) & (second | bs&(bs-1))
	}
}
