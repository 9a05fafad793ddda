import type { Puzzle } from "../puzzle";
import type { TreeNode } from "../trace/tree-row";

/** A sentence names up to this many cells in one list. */
export const MAX_CELLS = 4;

const numbers = new Intl.NumberFormat("en");

export function count(n: number | bigint): string {
  return numbers.format(n);
}

export function counted(n: number | bigint, one: string, many = one + "s"): string {
  return `${count(n)} ${Number(n) === 1 ? one : many}`;
}

/** Lists as in "a, b and c". Past `most` items, the rest are only counted. */
export function listed(items: readonly string[], most = Infinity, conjunction = "and"): string {
  const named = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return named.length < 2
    ? named.join("")
    : `${named.slice(0, -1).join(", ")} ${conjunction} ${named[named.length - 1]}`;
}

export function nodeName(puzzle: Puzzle, node: TreeNode): string {
  return node.guess ? puzzle.assignmentName(node.guess) : counted(node.count, "guess", "guesses");
}

export function listCells(puzzle: Puzzle, cells: readonly number[]): string {
  const names = cells.map((cell) => puzzle.cellName(cell));
  return listed(names, MAX_CELLS);
}

/** These parts of a technique's name are letters or initials. */
const CAPITALS = /\b(x|xy|xyz|xz|w|als|bug)\b/g;
/** A hyphen stays after capitals, as in "X-wing", and in "two-string". */
const HYPHEN_BETWEEN_WORDS = /(?<![A-Z]|two)-/g;

/** Turns "finned-x-wing" into "finned X-wing". It needs no list, since a later server may know more techniques. */
export function techniqueName(id: string): string {
  return id.replace(CAPITALS, (letters) => letters.toUpperCase()).replace(HYPHEN_BETWEEN_WORDS, " ");
}

export function capitalized(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

/** The server writes as Go does, without a capital or a full stop. A cell's name keeps its case. */
export function asSentence(message: string): string {
  return message.replace(/^[a-z](?=[a-z ])/, (first) => first.toUpperCase()).replace(/\.?$/, ".");
}
