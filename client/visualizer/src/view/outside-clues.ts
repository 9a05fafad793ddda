import { OUTSIDE_KINDS, type PuzzleRule } from "../rules";
import type { BoardCanvas } from "./board-canvas";
import { RULE } from "./board-metrics";
import type { Point } from "./shapes";

/** A step to the right and a step down. */
type Direction = [right: number, down: number];

/** Says where a clue stands outside the board. Clues that share a place shrink, and stand side by side along the edge. */
export function placeClue(canvas: BoardCanvas, clue: PuzzleRule): { at: Point; direction: Direction; shrink: number } {
  const { side, pitch, puzzle } = canvas;
  const placeOf = (rule: PuzzleRule) => {
    const [right, down] = directionOf(side, rule);
    return { column: (rule.cells[0] % side) - right, row: Math.floor(rule.cells[0] / side) - down };
  };
  const { column, row } = placeOf(clue);
  const alongEdge = row < 0 || row >= side ? 0 : 1;
  // A little killer takes the side towards which it points, so that its arrow passes no other clue.
  const sharing = puzzle.rules
    .filter((rule) => OUTSIDE_KINDS.includes(rule.kind) && placeOf(rule).column === column && placeOf(rule).row === row)
    .sort((a, b) => directionOf(side, a)[alongEdge] - directionOf(side, b)[alongEdge]);

  const direction = directionOf(side, clue);
  const [x, y] = canvas.centre(clue.cells[0]);
  const away = pitch * RULE.clueDistance;
  const at: Point = [x - direction[0] * away, y - direction[1] * away];
  at[alongEdge] += (sharing.indexOf(clue) - (sharing.length - 1) / 2) * (pitch / sharing.length);
  return { at, direction, shrink: 1 / Math.sqrt(sharing.length) };
}

/** Returns the step that leads from a clue to its first cell, and on along its line. */
function directionOf(side: number, { cells }: PuzzleRule): Direction {
  const [first, second] = cells;
  if (cells.length > 1) return [(second % side) - (first % side), Math.floor(second / side) - Math.floor(first / side)];
  // A diagonal of one cell cuts a corner. Its clue stands above or below the board.
  return [first % side === 0 ? -1 : 1, first < side ? 1 : -1];
}
