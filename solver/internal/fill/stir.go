package fill

import "github.com/sudokutrace/sudokutrace/solver/board"

// stirs is how often a grid is stirred. A 9x9 grid has on average 10.0 rectangles
// whose values could change places before, 11.5 after, and 11.6 after any more.
const stirs = 6

// stir brings a grid nearer to a uniformly random one. Each line trades values with
// another of its band or stack. A trade is as likely as the one that undoes it, so
// in the long run trades favour no grid over another that they can reach.
func stir(r *Random, shape board.Shape, cells []uint8) {
	side := shape.Side()
	for row := range side {
		other := row - row%shape.BoxHeight + r.Below(shape.BoxHeight)
		trade(r, cells[row*side:], cells[other*side:], side, 1)
	}
	for column := range side {
		other := column - column%shape.BoxWidth + r.Below(shape.BoxWidth)
		trade(r, cells[column:], cells[other:], side, side)
	}
}

// trade divides the places of two lines into cycles: the smallest sets in which both
// lines have the same values. A coin decides for each whether the lines swap there.
func trade(r *Random, first, second []uint8, side, stride int) {
	var placeOf [board.MaxSide + 1]uint8
	for place := range side {
		placeOf[first[place*stride]] = uint8(place)
	}
	coins := r.next()
	for left := board.UpTo(side); left != 0; coins >>= 1 {
		for value := left.Min(); left.Has(value); {
			left &^= board.Only(value)
			i := int(placeOf[value]) * stride
			value = second[i]
			if coins&1 != 0 {
				first[i], second[i] = second[i], first[i]
			}
		}
	}
}
