import { Strategy } from "./gen/sudoku/v1/search_pb";
import type { Player } from "./player";
import { isContradiction, isForced, Kind, type KindTest } from "./trace/step";

interface Landmark {
  plural: string;
  matches: KindTest;
  /** Spares reading a long search to its end for a step that its strategy never takes. */
  occursIn?: (strategy: Strategy) => boolean;
}

/** The steps that one can skip to. */
export const LANDMARKS = {
  forced: {
    plural: "forced values",
    matches: isForced,
    occursIn: (strategy) => strategy !== Strategy.BACKTRACKING && strategy !== Strategy.FORWARD_CHECKING,
  },
  guess: { plural: "guesses", matches: (kind) => kind === Kind.Guess },
  contradiction: { plural: "contradictions", matches: isContradiction },
  backtrack: { plural: "backtracks", matches: (kind) => kind === Kind.Backtrack },
  restart: {
    plural: "restarts",
    matches: (kind) => kind === Kind.Restart,
    occursIn: (strategy) => strategy === Strategy.LEARNING,
  },
  solution: { plural: "solutions", matches: (kind) => kind === Kind.Solution },
} satisfies Record<string, Landmark>;

/** Without such a step the player stays, since the end would give the solution away to a class. */
export function skip(player: Player, landmark: Landmark, direction: 1 | -1, say: (words: string) => void): void {
  const { plural, matches, occursIn = () => true } = landmark;
  if (!player.traces.some(({ started }) => occursIn(started.strategy))) return say(`This strategy has no ${plural}.`);
  player.skipTo(matches, direction, () => {
    // Whoever asks for a solution wants to hear that there is none.
    if (landmark === LANDMARKS.solution && direction > 0) player.seek(Infinity);
    else say(`There are no ${plural} ${direction > 0 ? "after" : "before"} this step.`);
  });
}
