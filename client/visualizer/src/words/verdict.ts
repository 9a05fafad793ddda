import { Limit, Outcome, type Result, Uniqueness } from "../gen/sudoku/v1/search_pb";
import { count, counted, listed } from "./names";
import type { Caption } from "./sentence";

const MAX_CELLS = 8;
const MAX_RULES = 3;

/**
 * Says how a search ended. The cells are its conflict, or those in which its first
 * two solutions differ. The rules are those that belong to the conflict.
 */
export function describeResult(result: Result, cells: readonly string[], rules: readonly string[] = []): Caption {
  const effort = result.stats?.guesses
    ? `after ${counted(result.stats.guesses, "guess", "guesses")}`
    : "without a guess";
  if (result.outcome === Outcome.UNSOLVABLE) {
    if (rules.length > 0) {
      const givens =
        cells.length > 0 ? [`the ${cells.length > 1 ? "givens" : "given"} in ${listed(cells, MAX_CELLS)}`] : [];
      const parts = [listed(rules, MAX_RULES), ...givens].join(", together with ");
      return { tone: "fail", title: "No solution", sentence: `No board can satisfy ${parts}.` };
    }
    const sentence =
      cells.length > 0
        ? `${cells.length > 1 ? `These ${cells.length} givens cannot all` : "This given cannot"} be right: ${listed(cells, MAX_CELLS)}.`
        : `Every possibility has failed, ${effort}.`;
    return { tone: "fail", title: "No solution", sentence };
  }
  if (result.outcome !== Outcome.SOLVED)
    return { tone: "neutral", title: "Undecided", sentence: describeLimit(result.limit) };
  if (result.uniqueness === Uniqueness.MULTIPLE) {
    const differ = cells.length > 0 ? ` The first two differ in ${listed(cells, MAX_CELLS)}.` : "";
    const sentence = `There are ${result.exhausted ? "exactly" : "at least"} ${count(result.solutionCount)} solutions.${differ}`;
    return { tone: "solved", title: "Several solutions", sentence };
  }
  if (result.uniqueness === Uniqueness.UNIQUE) {
    return { tone: "solved", title: "Solved", sentence: `Solved ${effort}, and there is no other solution.` };
  }
  const end =
    result.limit === Limit.UNSPECIFIED ? "The search did not look for a second solution." : describeLimit(result.limit);
  return { tone: "solved", title: "Solved", sentence: `Solved ${effort}. ${end}` };
}

function describeLimit(limit: Limit): string {
  switch (limit) {
    case Limit.TIME:
      return "The search ran out of time here.";
    case Limit.GUESSES:
      return "The search ran out of guesses here.";
    case Limit.EVENTS:
    case Limit.UNSPECIFIED:
    default:
      return "The trace stops here, before the search did.";
  }
}
