// This table has the words for every kind of variant rule. One that is missing fails the type checker.
import type { Puzzle } from "../puzzle";
import { type PuzzleRule, type RuleKind, SUM_OF_X } from "../rules";
import { listCells, listed } from "./names";

/** The parts of one rule, in words. */
interface RulePhrases {
  /** As in "the cage of r1c1 and r1c2". */
  it: string;
  /** As in "r1c1 and r1c2". */
  cells: string;
  first: string;
  last: string;
  pieces: string[];
  /** The rule's number. */
  n: number;
  /** The symbols of the lowest and the highest value, as in "1 and 9". */
  extremes: string;
  values: string;
  /** The rule read as a sum with weights, as in "r1c1 + 2×r1c2 = 9". */
  equation: string;
}

interface Wording {
  name: string;
  /** What any rule of the kind asks, for the legend. */
  key: string | ((n: number) => string);
  /** What this very rule asks. A rule for the whole board has none, since its key says it all. */
  says?: (phrases: RulePhrases) => string;
}

const times = (n: number) => (n === 2 ? "twice" : `${n} times`);

const indexing = (name: string, key: string): Wording => ({
  name: `${name} index`,
  key,
  says: ({ it }) => `in ${it}, ${key}`,
});

const WORDINGS: Record<RuleKind, Wording> = {
  unknown: { name: "unknown rule", key: "a rule applies that this page is too old to draw" },

  jigsaw: { name: "jigsaw", key: "each outlined region holds every value once" },
  noBoxes: { name: "no boxes", key: "ordinary boxes do not count" },
  risingDiagonal: { name: "rising diagonal", key: "no value repeats from bottom left to top right" },
  fallingDiagonal: { name: "falling diagonal", key: "no value repeats from top left to bottom right" },
  windoku: { name: "windoku", key: "no value repeats in a shaded window" },
  disjointGroups: { name: "disjoint groups", key: "cells in the same place of their boxes differ" },
  extraRegion: { name: "shaded region", key: "no value repeats", says: ({ it }) => `no value repeats in ${it}` },

  antiKnight: { name: "anti-knight", key: "cells a knight’s move apart differ" },
  antiKing: { name: "anti-king", key: "cells that share a corner differ" },
  nonConsecutive: { name: "non-consecutive", key: "adjacent cells never differ by 1" },
  negativeDifference: {
    name: "all white dots given",
    key: (n) => `adjacent cells without a dot do not differ by ${n}`,
  },
  negativeRatio: {
    name: "all black dots given",
    key: (n) => `adjacent cells without a dot are not in the ratio 1:${n}`,
  },
  negativeXv: { name: "all X and V given", key: "adjacent cells without an X or V sum to neither 10 nor 5" },

  cage: {
    name: "cage",
    key: "values differ, and sum to the small number, if any",
    says: ({ it, n }) => (n ? `${it} sums to ${n}` : `no value repeats in ${it}`),
  },
  odd: { name: "grey circle", key: "odd", says: () => "a cell with a grey circle is odd" },
  even: { name: "grey square", key: "even", says: () => "a cell with a grey square is even" },
  minimum: {
    name: "minimum",
    key: "less than the cells from which the chevrons point",
    says: () => "a minimum is less than the unmarked cells beside it",
  },
  maximum: {
    name: "maximum",
    key: "greater than the cells at which its chevrons point",
    says: () => "a maximum is greater than the unmarked cells beside it",
  },
  quadruple: {
    name: "quadruple",
    key: "its values occur in the four cells around it",
    says: ({ cells, values }) => `${cells} must include ${values}`,
  },
  rowIndex: indexing("row", "a cell marked R names the row where its column has its row’s number"),
  columnIndex: indexing("column", "a cell marked C names the column where its row has its column’s number"),
  boxIndex: indexing("box", "a cell marked B names the place where its box has its place’s number"),

  difference: {
    name: "white dot",
    key: (n) => `the cells differ by ${n}`,
    says: ({ cells, n }) => `${cells} differ by ${n}`,
  },
  ratio: {
    name: "black dot",
    key: (n) => `one cell is ${times(n)} the other`,
    says: ({ cells, n }) => `one of ${cells} is ${times(n)} the other`,
  },
  xv: {
    name: "XV",
    key: "an X sums to 10, and a V to 5",
    says: ({ cells, n }) => `the ${n === SUM_OF_X ? "X" : "V"} makes ${cells} sum to ${n}`,
  },
  greaterThan: {
    name: "inequality",
    key: "it points at the smaller value",
    says: ({ first, last }) => `${first} is greater than ${last}`,
  },
  pairTable: {
    name: "table",
    key: "cells joined by a diamond may hold only certain pairs",
    says: ({ cells }) => `${cells} must hold a pair that their table allows`,
  },

  thermometer: { name: "thermometer", key: "values rise from the bulb", says: ({ it }) => `${it} rises from its bulb` },
  slowThermometer: {
    name: "slow thermometer",
    key: "values never fall from the hollow bulb on",
    says: ({ it }) => `${it} never falls`,
  },
  whisper: {
    name: "whisper",
    key: (n) => `neighbours differ by ${n} or more`,
    says: ({ it, n }) => `neighbours on ${it} differ by ${n} or more`,
  },
  renban: {
    name: "renban",
    key: "consecutive values, in any order",
    says: ({ it }) => `${it} holds consecutive values`,
  },
  nabner: {
    name: "nabner",
    key: "any two values differ by 2 or more",
    says: ({ it }) => `any two values on ${it} differ by 2 or more`,
  },
  palindrome: {
    name: "palindrome",
    key: "reads the same both ways",
    says: ({ it }) => `${it} reads the same both ways`,
  },
  entropic: {
    name: "entropic line",
    key: "any three in a row are low, middle and high",
    says: ({ it }) => `any three cells in a row on ${it} hold a low, a middle and a high value`,
  },
  modular: {
    name: "modular line",
    key: (n) => `any ${n} in a row differ modulo ${n}`,
    says: ({ it, n }) => `any ${n} cells in a row on ${it} differ modulo ${n}`,
  },
  between: {
    name: "between line",
    key: "values lie between those in its circles",
    says: ({ first, last }) => `the values on the line lie between those of ${first} and ${last}`,
  },
  lockout: {
    name: "lockout line",
    key: (n) => `its diamonds differ by ${n} or more, and other values lie outside their range`,
    says: ({ first, last, n }) => `${first} and ${last} differ by ${n} or more, and their line avoids their range`,
  },
  arrow: {
    name: "arrow",
    key: "the shaft sums to the circle",
    says: ({ pieces: [circle, shaft] }) => `the arrow through ${shaft} sums to the number in ${circle}`,
  },
  doubleArrow: {
    name: "double arrow",
    key: "the shaft sums to both circles together",
    says: ({ first, last }) => `the double arrow sums to ${first} + ${last}`,
  },
  regionSum: {
    name: "region sum line",
    key: "the same sum in each box that it crosses",
    says: ({ it }) => `${it} has the same sum in each box that it crosses`,
  },
  zipper: {
    name: "zipper",
    key: "cells equally far from the middle have one sum, which a middle cell holds",
    says: ({ it }) => `on ${it}, all pairs equally far from the middle have one sum`,
  },

  littleKiller: {
    name: "little killer",
    key: "the sum of its diagonal",
    says: ({ first, last, n }) => `the diagonal from ${first} to ${last} sums to ${n}`,
  },
  sandwich: {
    name: "sandwich",
    key: "a plain clue sums the cells between the lowest and highest value",
    says: ({ first, last, extremes, n }) => `from ${first} to ${last}, the values between ${extremes} sum to ${n}`,
  },
  xSum: {
    name: "X-sum",
    key: "a circled clue sums the first X cells, X being the first",
    says: ({ first, last, n }) => `if ${first} is X, the first X cells towards ${last} sum to ${n}`,
  },
  skyscraper: {
    name: "skyscraper",
    key: "a boxed clue counts the values that are greater than all before them",
    says: ({ first, last, n }) => `from ${first} to ${last}, exactly ${n} must be greater than all before them`,
  },

  sum: {
    name: "sum",
    key: "a dotted outline has the total beside its Σ; point at it for any weights",
    says: ({ equation }) => equation,
  },
  equalSums: {
    name: "equal sums",
    key: "dotted outlines with the same letter have the same sum",
    says: ({ it, pieces }) =>
      pieces.length === 2 ? `the sum of ${pieces[0]} is that of ${pieces[1]}` : `all pieces of ${it} have one sum`,
  },
  clone: {
    name: "clone",
    key: "shaded shapes with the same letter are equal, cell by cell",
    says: ({ pieces: [cells, copy] }) => `the values of ${cells} are those of ${copy}`,
  },
};

/** A rule with more cells than this is named by its first. */
const MAX_NAMING_CELLS = 3;

export function ruleKey({ kind, number }: PuzzleRule): { name: string; meaning: string } {
  const { name, key } = WORDINGS[kind];
  return { name, meaning: typeof key === "string" ? key : key(number) };
}

/** Returns a name such as "the cage of r1c1 and r1c2", "the thermometer at r4c4" or "the anti-knight rule". */
export function ruleName(puzzle: Puzzle, { kind, cells, pieces }: PuzzleRule): string {
  const { name, says } = WORDINGS[kind];
  if (!says) return pieces.length === 1 ? `the ${name}` : `the ${name} rule`;
  if (cells.length > MAX_NAMING_CELLS) return `the ${name} at ${puzzle.cellName(cells[0])}`;
  return `the ${name} of ${listCells(puzzle, cells)}`;
}

/** Returns a clause such as "the cage of r1c1 and r1c2 sums to 8". */
export function ruleStatement(puzzle: Puzzle, rule: PuzzleRule): string {
  const { cells, pieces, number, numbers } = rule;
  const { says } = WORDINGS[rule.kind];
  if (!says) return ruleKey(rule).meaning;
  return says({
    it: ruleName(puzzle, rule),
    cells: listCells(puzzle, cells),
    first: puzzle.cellName(cells[0]),
    last: puzzle.cellName(cells[cells.length - 1]),
    pieces: pieces.map((piece) => listCells(puzzle, piece)),
    n: number,
    extremes: `${puzzle.symbol(1)} and ${puzzle.symbol(puzzle.side)}`,
    values: listed(numbers.map((value) => puzzle.symbol(value))),
    equation: writeEquation(
      cells.map((cell, i) => [numbers.at(i) ?? 1, puzzle.cellName(cell)]),
      number,
    ),
  });
}

/** Writes that terms make a total, with each on the side where it needs no minus, as in "r1c1 + 2×r1c2 = r3c3 + 4". */
export function writeEquation(terms: [weight: number, name: string][], total: number): string {
  const side = (sign: 1 | -1) => {
    const cells = terms.filter(([weight]) => weight * sign > 0);
    const written = cells.map(([weight, name]) => (weight === sign ? name : `${weight * sign}×${name}`));
    if (total * sign < 0) written.push(String(Math.abs(total)));
    return written.join(" + ") || "0";
  };
  const allNegative = terms.length > 0 && terms.every(([weight]) => weight < 0);
  return allNegative ? `${side(-1)} = ${side(1)}` : `${side(1)} = ${side(-1)}`;
}
