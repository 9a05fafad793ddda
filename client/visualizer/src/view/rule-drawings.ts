// This table says how each kind of variant rule is drawn, after the customs of setters.
import {
  DEFAULT_DIFFERENCE,
  DEFAULT_MODULUS,
  DEFAULT_RATIO,
  defaultLockout,
  defaultWhisper,
  type PuzzleRule,
  type RuleKind,
  SUM_OF_X,
} from "../rules";
import { RULE } from "./board-metrics";
import type { RulePen } from "./rule-pen";
import type { Colour } from "./theme";

/** Only its colour tells one of these lines from another, so the legend shows it. */
export const LINE_COLOURS: Partial<Record<RuleKind, Colour>> = {
  whisper: "line-green",
  renban: "line-pink",
  nabner: "line-yellow",
  palindrome: "line-grey",
  entropic: "line-orange",
  modular: "line-teal",
  regionSum: "line-blue",
  zipper: "line-violet",
};

type Draw = (pen: RulePen, rule: PuzzleRule) => void;

/** Shades and lines lie under the grid, and whatever has to be read lies over it. */
export type Layer = "under" | "over";

type Drawing = Partial<Record<Layer, Draw>>;

/** Such a rule is in the legend alone, or changes the grid's own lines. */
const NOT_DRAWN: Drawing = {};

const colouredLine: Draw = (pen, { kind, cells }) => pen.line(cells, LINE_COLOURS[kind] ?? "line-grey", RULE.line);

/** Writes a line's number on it, unless that is the usual one. */
const unusualNumber =
  (usual: (side: number) => number): Draw =>
  (pen, { cells, number }) => {
    if (number !== usual(pen.side)) pen.textBetween(cells.slice(0, 2), String(number));
  };

const diagonal: Drawing = { under: (pen, { cells }) => pen.diagonal(cells) };
const shaded: Drawing = { under: (pen, { pieces }) => pieces.forEach((cells) => pen.shade(cells, "line-green")) };

const thermometer = (hollow: boolean): Drawing => ({
  under(pen, { cells }) {
    pen.line(cells, "line-grey", RULE.thermometer);
    pen.disc(cells[0], "line-grey");
    if (hollow) pen.disc(cells[0], "card", RULE.hollowBulb);
  },
});

const extremum = (pointing: "in" | "out"): Drawing => ({
  under: (pen, { cells }) => pen.shade(cells, "line-grey"),
  over: (pen, { cells }) => pen.chevrons(cells, pointing),
});

const index = (letter: string, colour: Colour): Drawing => ({
  under: (pen, { cells }) => pen.shade(cells, colour),
  over: (pen, { cells }) => cells.forEach((cell) => pen.cornerText([cell], letter)),
});

const dot = (colour: "white" | "black", usual: number): Drawing => ({
  over: (pen, { cells, number }) => pen.dot(cells, colour, number === usual ? "" : String(number)),
});

export const DRAWINGS: Record<RuleKind, Drawing> = {
  unknown: NOT_DRAWN,
  jigsaw: NOT_DRAWN,
  noBoxes: NOT_DRAWN,
  disjointGroups: NOT_DRAWN,
  antiKnight: NOT_DRAWN,
  antiKing: NOT_DRAWN,
  nonConsecutive: NOT_DRAWN,
  negativeDifference: NOT_DRAWN,
  negativeRatio: NOT_DRAWN,
  negativeXv: NOT_DRAWN,

  risingDiagonal: diagonal,
  fallingDiagonal: diagonal,
  windoku: shaded,
  extraRegion: shaded,

  cage: { over: (pen, rule) => pen.wholeCage(rule, rule.number ? String(rule.number) : "", RULE.cageDashes) },
  odd: { under: (pen, { cells }) => cells.forEach((cell) => pen.disc(cell, "line-grey")) },
  even: { under: (pen, { cells }) => cells.forEach((cell) => pen.tile(cell, "line-grey")) },
  minimum: extremum("in"),
  maximum: extremum("out"),
  quadruple: { over: (pen, { cells, numbers }) => pen.quadruple(cells, numbers) },
  rowIndex: index("R", "line-blue"),
  columnIndex: index("C", "line-pink"),
  boxIndex: index("B", "line-yellow"),

  difference: dot("white", DEFAULT_DIFFERENCE),
  ratio: dot("black", DEFAULT_RATIO),
  xv: { over: (pen, { cells, number }) => pen.textBetween(cells, number === SUM_OF_X ? "X" : "V") },
  greaterThan: { over: (pen, { cells }) => pen.inequality(cells) },
  pairTable: { over: (pen, { cells }) => pen.diamondBetween(cells) },

  thermometer: thermometer(false),
  slowThermometer: thermometer(true),
  whisper: { under: colouredLine, over: unusualNumber(defaultWhisper) },
  renban: { under: colouredLine },
  nabner: { under: colouredLine },
  palindrome: { under: colouredLine },
  entropic: { under: colouredLine },
  modular: { under: colouredLine, over: unusualNumber(() => DEFAULT_MODULUS) },
  regionSum: { under: colouredLine },
  zipper: {
    under(pen, rule) {
      const { cells } = rule;
      colouredLine(pen, rule);
      if (cells.length % 2 === 1) pen.disc(cells[(cells.length - 1) / 2], "line-violet", RULE.zipperMiddle);
    },
  },
  between: { under: (pen, { cells }) => pen.lineWithEnds(cells, "circle") },
  lockout: { under: (pen, { cells }) => pen.lineWithEnds(cells, "diamond"), over: unusualNumber(defaultLockout) },
  doubleArrow: { under: (pen, { cells }) => pen.lineWithEnds(cells, "circle and head") },
  arrow: { under: (pen, { pieces: [circle, shaft] }) => pen.arrow(circle, shaft) },

  littleKiller: { over: (pen, rule) => pen.outsideClue(rule, "arrow") },
  sandwich: { over: (pen, rule) => pen.outsideClue(rule, "plain") },
  xSum: { over: (pen, rule) => pen.outsideClue(rule, "circle") },
  skyscraper: { over: (pen, rule) => pen.outsideClue(rule, "square") },

  sum: { over: (pen, rule) => pen.wholeCage(rule, `Σ${rule.number}`, RULE.sumDots) },
  equalSums: {
    over: (pen, rule) => rule.pieces.forEach((cells) => pen.cage(cells, `Σ${pen.letterOf(rule)}`, RULE.sumDots)),
  },
  clone: {
    under: (pen, { pieces }) => pieces.forEach((cells) => pen.shade(cells, "line-orange")),
    over: (pen, rule) => rule.pieces.forEach((cells) => pen.cornerText(cells, pen.letterOf(rule))),
  },
};

export const isDrawn = ({ kind }: PuzzleRule) => DRAWINGS[kind] !== NOT_DRAWN;
