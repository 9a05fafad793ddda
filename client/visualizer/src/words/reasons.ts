// These tables are the one place where the page learns a new Cause, Rule or Failure.
import { Cause, Failure, Rule } from "../gen/sudoku/v1/trace_pb";
import { Kind, type Step } from "../trace/step";

/** The parts of a step, in words. */
export interface Phrases {
  /** As in "r1c2 and r1c3". */
  cells: string;
  cellCount: number;
  sources: string;
  /** The same as `sources` if they are few, and otherwise as in "5 other cells". */
  sourcesInShort: string;
  /** The step's first value. */
  value: string;
  /** As in "row 4". */
  unit: string;
  hasUnit: boolean;
  /** As in "a row, column or box". */
  ordinaryUnits: string;
  /** As in "Strike 5 from r1c2". */
  strike: string;
  /** As in "nogood 7 (never r1c1 = 2)". */
  nogood: string;
  /** As in "r1c2 cannot be 5 or 6". */
  cannotBe: string;
  /** A variant's rule or an equation, as in "the cage of r1c1 and r1c2 sums to 8". */
  cited: string;
  /** None of the cells is among the sources. */
  fromAfar: boolean;
}

/** What the board shows in support of a step, besides its cells, sources and unit. */
export type Evidence =
  /** The units that the source shares with the cells. */
  | "shared units"
  /** The step's values among the candidates of its sources. */
  | "candidates of the sources"
  /** The peers that took the cell's other candidates. */
  | "peers of the cell"
  /** The peers that keep the value out of the unit's other blanks. */
  | "peers of the unit"
  /** The cells on which a variant's rule or an equation was judged. */
  | "cells of the rule";

interface Explanation {
  /** The name that a textbook would give the step. Without one, the step is named after the rule that it cites. */
  title?: string;
  sentence: (phrases: Phrases) => string;
  evidence?: Evidence;
}

/** A guess is not forced, and has a sentence of its own. */
const CAUSES: Record<Exclude<Cause, Cause.GUESS>, Explanation> = {
  [Cause.UNSPECIFIED]: { title: "Forced", sentence: ({ cells, value }) => `${cells} must be ${value}` },
  [Cause.NAKED_SINGLE]: {
    title: "Naked single",
    sentence: ({ cells, value }) => `${cells} must be ${value}: it is the cell’s last candidate`,
    evidence: "peers of the cell",
  },
  [Cause.HIDDEN_SINGLE]: {
    title: "Hidden single",
    sentence: ({ cells, value, unit }) => `${cells} must be ${value}: it is the only place for ${value} in ${unit}`,
    evidence: "peers of the unit",
  },
  [Cause.NOGOOD]: {
    title: "Forced by a nogood",
    sentence: ({ cells, value, nogood }) => `${cells} must be ${value}, by ${nogood}`,
  },
};

const RULES: Record<Rule, Explanation> = {
  [Rule.UNSPECIFIED]: { title: "Propagation", sentence: ({ strike }) => strike },
  [Rule.PEER]: {
    title: "Propagation",
    sentence: ({ strike, cellCount, value, sources, unit, hasUnit, ordinaryUnits }) =>
      hasUnit
        ? `${strike}: ${sources} holds ${value}, and no value repeats in ${unit}`
        : `${strike}: ${cellCount > 1 ? "they share" : "it shares"} ${ordinaryUnits} with the ${value} in ${sources}`,
    evidence: "shared units",
  },
  [Rule.LOCKED_CANDIDATES]: {
    title: "Locked candidates",
    sentence: ({ strike, unit, value, sources }) => `${strike}: in ${unit}, ${value} fits only ${sources}`,
    evidence: "candidates of the sources",
  },
  [Rule.PREEMPTIVE_SET]: {
    title: "Preemptive set",
    sentence: ({ strike, unit, sourcesInShort }) =>
      `${strike}: in ${unit}, ${sourcesInShort} have only these values between them`,
    evidence: "candidates of the sources",
  },
  [Rule.NOGOOD]: {
    title: "Struck by a nogood",
    sentence: ({ cells, value, nogood }) => `${cells} cannot be ${value}, by ${nogood}`,
  },
  [Rule.VARIANT]: {
    sentence: ({ cannotBe, cited, fromAfar, cellCount }) =>
      `${cannotBe}: ${cited}` +
      (fromAfar ? `, and that needs the value in a cell that ${cellCount > 1 ? "they see" : "it sees"}` : ""),
    evidence: "cells of the rule",
  },
};

const FAILURES: Record<Failure, Explanation> = {
  [Failure.UNSPECIFIED]: { title: "Contradiction", sentence: () => "The board cannot be completed" },
  [Failure.NO_CANDIDATE]: {
    title: "Contradiction",
    sentence: ({ cells }) => `${cells} has no candidate left`,
    evidence: "peers of the cell",
  },
  [Failure.NO_PLACE]: {
    title: "Contradiction",
    sentence: ({ value, unit }) => `${value} has no place left in ${unit}`,
    evidence: "peers of the unit",
  },
  [Failure.DUPLICATE]: {
    title: "Contradiction",
    sentence: ({ cells, value, unit }) => `${cells} both hold ${value} in ${unit}`,
  },
  [Failure.NOGOOD]: { title: "Contradiction", sentence: ({ nogood }) => `The board breaks ${nogood}` },
  [Failure.VARIANT]: {
    title: "Contradiction",
    sentence: ({ cited }) => `This can no longer hold: ${cited}`,
    evidence: "cells of the rule",
  },
};

const TABLES = { [Kind.Forced]: CAUSES, [Kind.Propagation]: RULES, [Kind.Contradiction]: FAILURES };

/** A reason from a newer server is explained like an unspecified one. */
export function explain(kind: keyof typeof TABLES, { reason }: Step): Explanation {
  const table: Partial<Record<number, Explanation>> = TABLES[kind];
  return table[reason] ?? TABLES[kind][0];
}
