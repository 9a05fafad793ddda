// This module knows which cells make up a row, a column or a box.
import { UnitKind } from "./gen/sudoku/v1/board_pb";
import type { Puzzle } from "./puzzle";
import type { Unit } from "./trace/step";

export function unitCells({ side, box }: Puzzle, { kind, number }: Unit): number[] {
  const n = number - 1;
  const cells = (nth: (i: number) => number) => Array.from({ length: side }, (_, i) => nth(i));
  switch (kind) {
    case UnitKind.ROW:
      return cells((i) => n * side + i);
    case UnitKind.COLUMN:
      return cells((i) => i * side + n);
    case UnitKind.BOX: {
      const top = Math.floor(n / box.height) * box.height;
      const left = (n % box.height) * box.width;
      return cells((i) => (top + Math.floor(i / box.width)) * side + left + (i % box.width));
    }
    case UnitKind.UNSPECIFIED:
      return [];
  }
}

/** Returns the cells of those units of `source` that hold any of `others`. */
export function sharedUnits(puzzle: Puzzle, source: number, others: number[]): number[] {
  const { side, box } = puzzle;
  const row = Math.floor(source / side);
  const column = source % side;
  const units = [
    { kind: UnitKind.ROW, number: row + 1 },
    { kind: UnitKind.COLUMN, number: column + 1 },
    { kind: UnitKind.BOX, number: row - (row % box.height) + Math.floor(column / box.width) + 1 },
  ];
  return units.flatMap((unit) => {
    const cells = unitCells(puzzle, unit);
    return cells.some((cell) => others.includes(cell)) ? cells : [];
  });
}
