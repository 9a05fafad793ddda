import type { BoardCanvas } from "./board-canvas";

/** Each is a step to the right and a step down. */
const DIRECTIONS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

/** Returns the border of some cells, moved inwards by a few pixels, as a cage is drawn. */
export function insetOutline(canvas: BoardCanvas, cells: readonly number[], inset: number): Path2D {
  const { puzzle, pitch, side } = canvas;
  const members = new Set<number | undefined>(cells);
  const path = new Path2D();
  for (const cell of new Set(cells)) {
    const [x, y] = canvas.centre(cell);
    const has = (right: number, down: number) =>
      members.has(puzzle.cellAt(Math.floor(cell / side) + 1 + down, (cell % side) + 1 + right));
    for (const [outX, outY] of DIRECTIONS.filter(([right, down]) => !has(right, down))) {
      const end = (alongX: number, alongY: number): [number, number] => {
        // An edge stops short at an outer corner, runs on round an inner one, and otherwise meets the next cell's.
        const corner = !has(alongX, alongY) ? -inset : has(alongX + outX, alongY + outY) ? inset : 0;
        const [out, along] = [pitch / 2 - inset, pitch / 2 + corner];
        return [x + outX * out + alongX * along, y + outY * out + alongY * along];
      };
      path.moveTo(...end(outY, -outX));
      path.lineTo(...end(-outY, outX));
    }
  }
  return path;
}
