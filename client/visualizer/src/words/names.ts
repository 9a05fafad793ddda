import { UnitKind } from "../gen/sudoku/v1/board_pb";
import type { Puzzle } from "../puzzle";
import type { Unit } from "../trace/step";
import type { TreeNode } from "../trace/tree-row";

const numbers = new Intl.NumberFormat("en");

export function count(n: number | bigint): string {
  return numbers.format(n);
}

export function counted(n: number | bigint, one: string, many = one + "s"): string {
  return `${count(n)} ${Number(n) === 1 ? one : many}`;
}

/** Lists as in "a, b and c". Past `most` items, the rest are only counted. */
export function listed(items: readonly string[], most = Infinity): string {
  const named = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return named.length < 2 ? named.join("") : `${named.slice(0, -1).join(", ")} and ${named[named.length - 1]}`;
}

export function nodeName(puzzle: Puzzle, node: TreeNode): string {
  return node.guess ? puzzle.assignmentName(node.guess) : counted(node.count, "guess", "guesses");
}

export function unitName(unit: Unit | undefined): string {
  return unit ? `${UnitKind[unit.kind].toLowerCase()} ${unit.number}` : "its unit";
}
