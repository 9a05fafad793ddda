// Package trace describes the steps of a search. Together they are a proof:
// each carries the reason why it follows from the board before it.
//
// # Checking the steps of a variant
//
// Two cells are peers if they share a unit, which may be one that a rule adds
// (see [board.OfRule]). An assigned cell has its value as its one candidate. A cell
// is open if it has several.
//
// A [RuleBroken] or a [RuleStrike] cites a condition on some cells: equation Number
// or, if Number is 0, what rule number Rule says about those cells. (With an equation,
// Rule is only for show: the rule that it restates, or 0 if it is derived.)
// RuleBroken is right if the condition is refuted on the board as it stands.
// RuleStrike is right if, for each cell and value struck, it is refuted once that
// cell is supposed to hold that value, and its peers to lack it. The cell need not
// be one of Sources.
//
// A condition is refuted if one of its cells has no candidate, or as follows.
//
//   - An equation of sums. Find the sums that each group can make, with different
//     values from its cells' candidates. The equation is refuted if some group has no
//     sum that, times its weight, leaves a remainder of Total between the least and the
//     most that the other groups can add; or if there are no terms and Total is not 0.
//     It is also refuted if at most three of its cells are open, and no filling of its
//     cells in which peers differ makes Total.
//   - An equation for each value. It is refuted if for some value Total is below the
//     least or above the most that the weights can sum to, where a cell that has only
//     that value counts, one that lacks it does not, and any other may or may not.
//   - Renban, Sandwich, XSum and Skyscraper, on all the rule's cells: no filling with
//     different values obeys the rule. (Go cell by cell over the sets of values used.)
//   - Between and Lockout, on all the rule's cells: no filling obeys the rule. (Try
//     each pair of values for the ends.)
//   - An ExtraRegion, Cage, Renban or Nabner that has more cells than there are
//     values, on all its cells: always. Such a rule adds no unit.
//   - Any other rule, on one cell, two cells or the four of a Quadruple: no filling in
//     which peers differ obeys all that the rule says of those cells alone. An index
//     reads both ways, since it points into a house: the marked cell holds v if and
//     only if the v-th cell holds the marked cell's place.
//
// Rules that state sums are cited only through equations, which all come before the
// first guess. (An XV may be cited either way.)
//
// A [Nogood] follows as on a classic board: suppose its facts on the board with no guess
// open, and propagate by peers, singles and the nogoods in force, to a contradiction.
// On a variant, propagation also has the RuleStrike and RuleBroken events that were
// made under the guesses now open. Each strikes those of its candidates for which its
// condition is refuted now, or is a contradiction if it is refuted now. Fewer
// candidates never undo a refutation, so the order does not matter.
package trace
