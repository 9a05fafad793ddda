import { Strategy } from "./gen/sudoku/v1/search_pb";

interface StrategyInfo {
  strategy: Strategy;
  /** This is the name on the command line. Links hold it, so it never changes. */
  id: string;
  title: string;
  idea: string;
}

const BY_STRATEGY: Record<Exclude<Strategy, Strategy.UNSPECIFIED>, Omit<StrategyInfo, "strategy">> = {
  [Strategy.BACKTRACKING]: {
    id: "backtracking",
    title: "Backtracking",
    idea: "Tries every value in each blank in turn, and infers nothing.",
  },
  [Strategy.FORWARD_CHECKING]: {
    id: "forward-checking",
    title: "Forward checking",
    idea: "Strikes each value from its peers, and guesses where fewest are left.",
  },
  [Strategy.NAKED_SINGLES]: {
    id: "naked-singles",
    title: "Naked singles",
    idea: "Fills every cell that has one candidate left before it guesses.",
  },
  [Strategy.HIDDEN_SINGLES]: {
    id: "hidden-singles",
    title: "Hidden singles",
    idea: "Fills last candidates, and values with one place left.",
  },
  [Strategy.PREEMPTIVE_SETS]: {
    id: "preemptive-sets",
    title: "Preemptive sets",
    idea: "Adds to the singles: locked candidates, and k cells that share k values.",
  },
  [Strategy.LEARNING]: {
    id: "learning",
    title: "Learning",
    idea: "Learns a nogood from each contradiction, jumps back and restarts.",
  },
  [Strategy.HUMAN]: {
    id: "human",
    title: "Human",
    idea: "Reasons as a person would, and guesses only where no technique applies.",
  },
};

export const STRATEGIES: readonly StrategyInfo[] = Object.entries(BY_STRATEGY).map(([strategy, info]) => ({
  strategy: Number(strategy),
  ...info,
}));

export function strategyInfo(strategy: Strategy): StrategyInfo | undefined {
  return STRATEGIES.find((entry) => entry.strategy === strategy);
}
