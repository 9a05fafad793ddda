package condition

import "github.com/sudokutrace/sudokutrace/solver/board"

// The conditions here are on a whole row or column, read from the clue's side.

// A split tries the cases of a house in which a stretch of cells makes a sum, and
// gathers the candidates that some case uses.
type split struct {
	g    *Grid
	side int
	used filling
}

// try takes the cases in which the cells from one index up to another make a total.
func (s *split) try(candidates *filling, from, to, total int) {
	all, sets := Span(1, s.side), combinationsOf[s.side]().summingTo(to-from, total, total)
	if len(sets) == 0 {
		return
	}
	// These are the candidates of the cells inside and outside the range, and the values
	// that are already placed in each.
	var inside, outside, placedInside, placedOutside Set
	for i, values := range candidates[:s.side] {
		only := values & allIf(!values.HasSeveral())
		if i >= from && i < to {
			inside, placedInside = inside|values, placedInside|only
		} else {
			outside, placedOutside = outside|values, placedOutside|only
		}
	}
	s.g.work += 3*s.side + len(sets)
	for _, values := range sets {
		if values&^inside != 0 || values|outside != all || placedInside&^values != 0 || placedOutside&values != 0 {
			continue
		}
		trial := *candidates
		for i := range trial[:s.side] {
			trial[i] &= values ^ allIf(i < from || i >= to)
		}
		s.g.work += 8 * s.side
		fit(trial[:s.side], all, &s.used)
	}
}

// A Sandwich says that the cells between the least value and the greatest make Total.
type Sandwich struct {
	Cells []board.Cell
	Total int
}

func (c *Sandwich) narrow(g *Grid) bool {
	side := len(c.Cells)
	if side == 1 {
		return c.Total == 0
	}
	var candidates, filled filling
	candidates.load(g, c.Cells)
	crusts, s := Only(1)|Only(side), split{g: g, side: side}
	for i, values := range candidates {
		filled[i] = values &^ crusts
	}
	for i := range side {
		for j := i + 1; j < side && candidates[i]&crusts != 0; j++ {
			if candidates[j]&crusts != 0 && (candidates[i]|candidates[j])&crusts == crusts {
				trial := filled
				trial[i], trial[j] = candidates[i]&crusts, candidates[j]&crusts
				s.try(&trial, i+1, j, c.Total)
			}
		}
	}
	return g.keepEach(c.Cells, s.used[:])
}

// An XSum says that as many cells as the first one says make Total.
type XSum struct {
	Cells []board.Cell
	Total int
}

func (c *XSum) narrow(g *Grid) bool {
	var candidates filling
	candidates.load(g, c.Cells)
	s := split{g: g, side: len(c.Cells)}
	for firsts := candidates[0]; firsts != 0; firsts &= firsts - 1 {
		candidates[0] = firsts.First()
		s.try(&candidates, 0, firsts.Min(), c.Total)
	}
	return g.keepEach(c.Cells, s.used[:])
}

// A Skyscraper says that Seen of the cells are greater than all before them.
type Skyscraper struct {
	Cells []board.Cell
	Seen  int
}

// narrow follows the greatest value so far along the line, forwards and then back.
func (c *Skyscraper) narrow(g *Grid) bool {
	side := len(c.Cells)
	if c.Seen < 1 || c.Seen > side {
		return false
	}
	g.work += 10 * side * c.Seen
	// tallest[i][n] has what the greatest value up to cell i can be, if n cells are seen.
	var tallest [maxSide][maxSide + 2]Set
	tallest[0][1] = g.At(c.Cells[0])
	for i := 1; i < side; i++ {
		values := g.At(c.Cells[i])
		hiding, highEnough := above(values), Span(i+1, side)
		for n := max(1, c.Seen+i+1-side); n <= min(c.Seen, i+1); n++ {
			tallest[i][n] = (tallest[i-1][n]&hiding | values&above(tallest[i-1][n-1])) & highEnough
		}
	}
	var used filling
	var wanted [maxSide + 2]Set
	wanted[c.Seen] = tallest[side-1][c.Seen]
	for i := side - 1; i > 0; i-- {
		values := g.At(c.Cells[i])
		var hiding Set
		for n := 1; n <= c.Seen; n++ {
			if wanted[n] == 0 {
				continue
			}
			stays, rises := wanted[n]&tallest[i-1][n]&above(values), wanted[n]&values&above(tallest[i-1][n-1])
			used[i], hiding = used[i]|rises, hiding|stays
			wanted[n], wanted[n-1] = stays, wanted[n-1]|tallest[i-1][n-1]&below(rises)
		}
		used[i] |= below(hiding)
	}
	used[0] = wanted[1]
	return g.keepEach(c.Cells, used[:])
}

// above returns the values that exceed some value of a set, and below those that
// fall short of one.
func above(s Set) Set { return -s.First() << 1 }
func below(s Set) Set { return max(s.last(), 1) - 1 }
