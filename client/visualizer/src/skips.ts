import { Strategy } from "./gen/sudoku/v1/search_pb";
import type { Player } from "./player";
import { Kind } from "./trace/step";

interface Landmark {
  plural: string;
  kind: Kind;
  /** Spares reading a long search to its end for a step that its strategy never takes. */
  occursIn?: (strategy: Strategy) => boolean;
}

/** The steps that one can skip to. */
export const LANDMARKS = {
  forced: {
    plural: "forced values",
    kind: Kind.Forced,
    occursIn: (strategy) => strategy !== Strategy.BACKTRACKING && strategy !== Strategy.FORWARD_CHECKING,
  },
  deduction: { plural: "deductions", kind: Kind.Deduction, occursIn: (strategy) => strategy === Strategy.HUMAN },
  guess: { plural: "guesses", kind: Kind.Guess },
  contradiction: { plural: "contradictions", kind: Kind.Contradiction },
  backtrack: { plural: "backtracks", kind: Kind.Backtrack },
  restart: {
    plural: "restarts",
    kind: Kind.Restart,
    occursIn: (strategy) => strategy === Strategy.LEARNING,
  },
  solution: { plural: "solutions", kind: Kind.Solution },
} satisfies Record<string, Landmark>;

/** Without such a step the player stays, since the end would give the solution away to a class. */
export function skip(player: Player, landmark: Landmark, direction: 1 | -1, say: (words: string) => void): void {
  const { plural, kind, occursIn = () => true } = landmark;
  if (!player.traces.some(({ started }) => occursIn(started.strategy))) return say(`This strategy has no ${plural}.`);
  player.skipTo(kind, direction, () => {
    // If no solution is left to skip to, the result says why.
    if (landmark === LANDMARKS.solution && direction > 0) player.seek(Infinity);
    else say(`There are no ${plural} ${direction > 0 ? "after" : "before"} this step.`);
  });
}
