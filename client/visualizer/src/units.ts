// This module knows which cells make up a unit.
import { UnitKind } from "./gen/sudoku/v1/board_pb";
import type { Puzzle } from "./puzzle";
import type { Unit } from "./trace/step";

export function unitCells(puzzle: Puzzle, { kind, number, rule }: Unit): number[] {
  const { side } = puzzle;
  const cells = (nth: (i: number) => number) => Array.from({ length: side }, (_, i) => nth(i));
  switch (kind) {
    case UnitKind.ROW:
      return cells((i) => (number - 1) * side + i);
    case UnitKind.COLUMN:
      return cells((i) => i * side + number - 1);
    case UnitKind.BOX:
    case UnitKind.REGION:
      return puzzle.regionCells(number);
    case UnitKind.RULE:
      return puzzle.rule(rule)?.pieces.at(Math.max(number - 1, 0)) ?? [];
    case UnitKind.UNSPECIFIED:
    default:
      return [];
  }
}

/** Returns the cells of the row, column and region of `source`, as far as each holds any of `others`. */
export function sharedUnits(puzzle: Puzzle, source: number, others: number[]): number[] {
  const { side, regions } = puzzle;
  const units = [
    { kind: UnitKind.ROW, number: Math.floor(source / side) + 1 },
    { kind: UnitKind.COLUMN, number: (source % side) + 1 },
    { kind: UnitKind.REGION, number: regions[source] },
  ];
  return units.flatMap((unit) => {
    const cells = unitCells(puzzle, { ...unit, rule: 0 });
    return cells.some((cell) => others.includes(cell)) ? cells : [];
  });
}
