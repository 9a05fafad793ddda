package human

import "github.com/sudokutrace/sudokutrace/solver/internal/enum"

// A Grade is a band of ratings, under a name for players.
type Grade uint8

// The grades.
const (
	Easy    Grade = iota + 1 // up to 1.5: hidden singles
	Medium                   // up to 2.5: nothing that needs pencil marks
	Hard                     // up to 4.4: sets, fish and wings
	Expert                   // up to 7.5: uniqueness and simple chains
	Extreme                  // forcing chains that branch
)

// GradeOf returns the grade of a puzzle with the given ER.
func GradeOf(er float64) Grade {
	switch {
	case er <= 1.5:
		return Easy
	case er <= 2.5:
		return Medium
	case er <= 4.4:
		return Hard
	case er <= 7.5:
		return Expert
	}
	return Extreme
}

// String returns a name such as "expert".
func (g Grade) String() string {
	return enum.Name(g, []string{Easy: "easy", Medium: "medium", Hard: "hard", Expert: "expert", Extreme: "extreme"})
}
