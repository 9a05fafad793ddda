// A pattern is the picture of one deduction. It is made without knowing any technique.
import type { Candidate, Deduction, Fact } from "../gen/sudoku/v1/trace_pb";
import type { Mark, Puzzle } from "../puzzle";
import type { Board } from "../trace/board";

/** What a candidate is to a deduction. In a chain, "true" and "false" are what follows from its start. */
export type Role = "pattern" | "fin" | "true" | "false" | "placed" | "struck";

export interface Arrow {
  from: Mark;
  to: Mark;
  strong: boolean;
}

export interface Pattern {
  /** The board before the deduction, which still has every candidate that it speaks of. */
  board: Board;
  marks: (Mark & { role: Role })[];
  arrows: Arrow[];
  /** Where its chains start. */
  starts: Mark[];
}

export function patternOf(puzzle: Puzzle, board: Board, deduction: Deduction): Pattern {
  const markOf = (candidate?: Candidate | Fact): Mark[] => {
    const cell = puzzle.indexOf(candidate?.cell);
    if (!candidate || cell === undefined) return [];
    return board.candidates(cell).includes(candidate.value) ? [{ cell, value: candidate.value }] : [];
  };
  const arrows = deduction.links.flatMap((link) =>
    markOf(link.from).flatMap((from) => markOf(link.to).map((to) => ({ from, to, strong: link.strong }))),
  );

  // A candidate takes the last role that it is given.
  const roles = new Map<string, Mark & { role: Role }>();
  const give = (role: Role, marks: Mark[]) => {
    for (const mark of marks) roles.set(puzzle.assignmentName(mark), { ...mark, role });
  };
  give("pattern", deduction.pattern.flatMap(markOf));
  if (deduction.assumptions.length > 0) {
    for (const { from, to, strong } of arrows.toReversed()) {
      give(strong ? "true" : "false", [to]);
      give(strong ? "false" : "true", [from]);
    }
  }
  give("fin", deduction.fins.flatMap(markOf));
  for (const fact of deduction.conclusions) give(fact.excluded ? "struck" : "placed", markOf(fact));
  return { board, marks: [...roles.values()], arrows, starts: deduction.assumptions.flatMap(markOf) };
}
