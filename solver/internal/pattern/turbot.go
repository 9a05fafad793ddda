package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// TurbotFishes yields the chains of two conjugate pairs of one value.
func TurbotFishes(p *Position) iter.Seq[Chain] {
	return turbots(p, technique.TurbotFish, func(_, _ conjugatePair) bool { return true })
}

// Skyscrapers yields the turbot fish whose pairs lie in parallel lines, and are
// joined by a line across them.
func Skyscrapers(p *Position) iter.Seq[Chain] {
	inOneLine := func(a, b board.Cell) bool {
		return p.Homes[a][InRow].House == p.Homes[b][InRow].House || p.Homes[a][InColumn].House == p.Homes[b][InColumn].House
	}
	return turbots(p, technique.Skyscraper, func(a, b conjugatePair) bool {
		parallel := !p.IsBox(a.house) && p.Unit(a.house).Kind == p.Unit(b.house).Kind
		// With level tops it would be an X-wing.
		return parallel && inOneLine(a.to, b.from) && !inOneLine(a.from, b.to)
	})
}

// TwoStringKites yields the turbot fish whose pairs lie in a row and a column,
// and are joined by a box.
func TwoStringKites(p *Position) iter.Seq[Chain] {
	return turbots(p, technique.TwoStringKite, func(a, b conjugatePair) bool {
		crossed := !p.IsBox(a.house) && !p.IsBox(b.house) && p.Unit(a.house).Kind != p.Unit(b.house).Kind
		return crossed && p.Homes[a.to][InBox].House == p.Homes[b.from][InBox].House
	})
}

func turbots(p *Position, name trace.Technique, fits func(a, b conjugatePair) bool) iter.Seq[Chain] {
	return func(yield func(Chain) bool) {
		for value := range board.UpTo(p.Side).All() {
			pairs := p.conjugatePairs(value)
			p.Run.Work(4 * len(pairs) * len(pairs))
			for _, a := range pairs {
				for _, b := range pairs {
					joined := a.from < b.to && p.Sees(a.to, b.from) && a.from != b.from && a.to != b.to
					if !joined || !fits(a, b) || len(p.strikeSeenBy(nil, value, a.from, b.to)) == 0 {
						continue
					}
					if !yield(Chain{Name: name, Nodes: nodesOf(value, a.from, a.to, b.from, b.to)}) {
						return
					}
				}
			}
		}
	}
}
