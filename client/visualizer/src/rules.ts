// This module turns the API's many messages for a variant's rules into one form, with cells as indexes.
import type { VariantRule } from "./gen/sudoku/v1/variant_pb";
import type { Puzzle } from "./puzzle";

/** A rule that is "unknown" comes from a newer server. */
export type RuleKind = NonNullable<VariantRule["kind"]["case"]> | "unknown";

export interface PuzzleRule {
  kind: RuleKind;
  /** A line has them in its order, and an outside clue from the clue on. A rule for the whole board has none. */
  cells: number[];
  /** The same cells in their groups, such as an arrow's circle and shaft, or the windows of a windoku. */
  pieces: number[][];
  /** Its sum, difference, ratio, modulus or count, with any default filled in. */
  number: number;
  /** The values of a quadruple, or the weights of a sum. */
  numbers: number[];
}

/** These rules have a clue outside the board. */
export const OUTSIDE_KINDS: RuleKind[] = ["littleKiller", "sandwich", "xSum", "skyscraper"];

export const DEFAULT_DIFFERENCE = 1;
export const DEFAULT_RATIO = 2;
export const DEFAULT_MODULUS = 3;
export const SUM_OF_X = 10;

export const defaultWhisper = (side: number) => Math.ceil(side / 2);
export const defaultLockout = (side: number) => Math.floor(side / 2);

/** Throws on a rule that names a cell off the board, since a file may hold anything. */
export function readRule(puzzle: Puzzle, { kind }: VariantRule): PuzzleRule {
  const { side } = puzzle;
  const cell = (name: string) => puzzle.cellNamed(name) ?? misfit();
  const of = (pieces: number[][], number = 0, numbers: number[] = []): PuzzleRule => {
    return { kind: kind.case ?? "unknown", cells: pieces.flat(), pieces, number, numbers };
  };
  const named = (names: string[], number?: number, numbers?: number[]) => of([names.map(cell)], number, numbers);
  switch (kind.case) {
    case "jigsaw":
    case "noBoxes":
    case "antiKnight":
    case "antiKing":
    case "nonConsecutive":
    case "negativeXv":
    case undefined:
      return of([]);
    case "negativeDifference":
      return of([], kind.value.difference || DEFAULT_DIFFERENCE);
    case "negativeRatio":
      return of([], kind.value.ratio || DEFAULT_RATIO);
    case "risingDiagonal":
      return of([straightLine(side, side * (side - 1), side - 1)]);
    case "fallingDiagonal":
      return of([straightLine(side, 0, side * side - 1)]);
    case "windoku":
      return of(windows(puzzle));
    case "disjointGroups":
      return of(disjointGroups(puzzle));
    case "extraRegion":
    case "odd":
    case "even":
    case "minimum":
    case "maximum":
    case "rowIndex":
    case "columnIndex":
    case "boxIndex":
    case "greaterThan":
    case "pairTable":
    case "thermometer":
    case "slowThermometer":
    case "renban":
    case "nabner":
    case "palindrome":
    case "entropic":
    case "between":
    case "doubleArrow":
    case "regionSum":
    case "zipper":
      return named(kind.value.cells);
    case "cage":
    case "xv":
      return named(kind.value.cells, kind.value.sum);
    case "quadruple":
      return named(kind.value.cells, 0, kind.value.values);
    case "difference":
      return named(kind.value.cells, kind.value.difference || DEFAULT_DIFFERENCE);
    case "ratio":
      return named(kind.value.cells, kind.value.ratio || DEFAULT_RATIO);
    case "whisper":
      return named(kind.value.cells, kind.value.difference || defaultWhisper(side));
    case "lockout":
      return named(kind.value.cells, kind.value.difference || defaultLockout(side));
    case "modular":
      return named(kind.value.cells, kind.value.modulus || DEFAULT_MODULUS);
    case "sum":
      return named(kind.value.cells, kind.value.total, kind.value.weights);
    case "arrow":
      return of([kind.value.circle.map(cell), kind.value.shaft.map(cell)]);
    case "clone":
      return of([kind.value.cells.map(cell), kind.value.copy.map(cell)]);
    case "equalSums":
      return of(kind.value.pieces.map((piece) => piece.cells.map(cell)));
    case "littleKiller":
    case "sandwich":
    case "xSum":
      return of([straightLine(side, cell(kind.value.from), cell(kind.value.to))], kind.value.sum);
    case "skyscraper":
      return of([straightLine(side, cell(kind.value.from), cell(kind.value.to))], kind.value.count);
  }
}

/** Returns the number of each cell's box or jigsaw region, from 1, or 0 for a cell in none. */
export function readRegions({ box, side, size }: Puzzle, rules: readonly VariantRule[]): readonly number[] {
  for (const { kind } of rules) {
    if (kind.case === "jigsaw") return kind.value.regions.length === size ? kind.value.regions : misfit();
  }
  const hasBoxes = !rules.some(({ kind }) => kind.case === "noBoxes");
  return Array.from({ length: size }, (_, cell) => {
    const row = Math.floor(cell / side);
    return hasBoxes ? row - (row % box.height) + Math.floor((cell % side) / box.width) + 1 : 0;
  });
}

function misfit(): never {
  throw new Error("The trace has a rule that does not fit its board.");
}

/** Returns the cells from one to another, along a row, a column or a diagonal. */
function straightLine(side: number, from: number, to: number): number[] {
  const rows = Math.floor(to / side) - Math.floor(from / side);
  const columns = (to % side) - (from % side);
  if (rows !== 0 && columns !== 0 && Math.abs(rows) !== Math.abs(columns)) misfit();
  const step = Math.sign(rows) * side + Math.sign(columns);
  return Array.from({ length: Math.max(Math.abs(rows), Math.abs(columns)) + 1 }, (_, i) => from + i * step);
}

function windows({ box, side }: Puzzle): number[][] {
  if (box.height !== box.width) misfit();
  const starts = Array.from({ length: box.width - 1 }, (_, i) => 1 + i * (box.width + 1));
  const from = (top: number, left: number) =>
    Array.from({ length: side }, (_, i) => (top + Math.floor(i / box.width)) * side + left + (i % box.width));
  return starts.flatMap((top) => starts.map((left) => from(top, left)));
}

function disjointGroups(puzzle: Puzzle): number[][] {
  const regions = puzzle.values.map((number) => puzzle.regionCells(number));
  return puzzle.values.map((_, k) => regions.flatMap((cells) => cells.at(k) ?? []));
}
