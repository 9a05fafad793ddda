import type { Mark } from "../puzzle";
import type { BoardCanvas } from "./board-canvas";
import { CELL, MARKS, WEIGHT } from "./board-metrics";
import { PatternPainter } from "./pattern-painter";
import type { Scene } from "./scene";
import type { Point } from "./shapes";
import type { Colour } from "./theme";

/** A cell with more candidates than this has no room to list them. */
const MAX_LISTED = 4;

/** Draws the pencil marks of a scene, in as much detail as its cells have room for. */
export class CandidatePainter {
  private readonly listFontSize: number;
  private readonly ink: Colour;

  constructor(
    private readonly canvas: BoardCanvas,
    private readonly scene: Scene,
  ) {
    const share = scene.puzzle.symbolWidth > 1 ? CELL.listedNumber : CELL.listedSymbol;
    this.listFontSize = Math.min(canvas.pitch * share, MARKS.maxListedFont);
    // A variant's marks have to be read on top of its lines.
    this.ink = scene.puzzle.isVariant ? "ink" : "muted";
  }

  paint(): void {
    const { canvas, scene } = this;
    const { side, pitch, spots } = canvas;
    const board = scene.pattern?.board ?? scene.board;
    const undone = byCell(scene.undone);
    const struckByCell = byCell(scene.struck);
    const stressed = byCell(scene.stressed);
    // A pattern's arrows need every mark in its own spot.
    const crowded = side > 9 && spots.fontSize < MARKS.roomyFont && !scene.pattern;
    for (let cell = 0; cell < side * side; cell++) {
      if (board.values[cell] || undone.has(cell)) continue;
      const struck = struckByCell.get(cell) ?? [];
      const left = board.candidates(cell).filter((value) => !struck.includes(value));
      // Marks that say nothing would hide a variant's drawings.
      if (left.length === side && scene.puzzle.isVariant) continue;
      const few = left.length + struck.length <= MAX_LISTED && this.listFontSize >= MARKS.minFont;
      if (crowded && few) this.paintAsList(cell, left, struck);
      else if (spots.fontSize >= MARKS.minFont) this.paintInSpots(cell, left, struck, stressed.get(cell) ?? []);
      else if (struck.length === 1)
        canvas.writeStruck(struck[0], canvas.centre(cell), pitch * CELL.loneStruckMark, WEIGHT.medium);
      else if (pitch / spots.columns >= MARKS.minSpotForDots) this.paintAsDots(cell, left, struck);
    }
    if (scene.pattern) new PatternPainter(canvas, scene.pattern).paint();
  }

  private paintInSpots(cell: number, left: number[], struck: number[], stressed: number[]): void {
    const { canvas } = this;
    const { fontSize } = canvas.spots;
    const spot = (value: number) => canvas.spot({ cell, value });
    canvas.setFont(fontSize, WEIGHT.normal, left.length === canvas.side ? "faint" : this.ink);
    for (const value of left) {
      if (!stressed.includes(value)) canvas.writeValue(value, spot(value), fontSize);
    }
    for (const value of stressed) {
      canvas.setFont(fontSize * MARKS.stressedGrowth, WEIGHT.heavy, "ink");
      canvas.writeValue(value, spot(value), fontSize * MARKS.stressedGrowth);
    }
    for (const value of struck) canvas.writeStruck(value, spot(value), fontSize * MARKS.struckGrowth, WEIGHT.semibold);
  }

  /** A few marks leave their spots and stand two by two, where they can be larger. */
  private paintAsList(cell: number, left: number[], struck: number[]): void {
    const { canvas, listFontSize } = this;
    const [middleX, middleY] = canvas.centre(cell);
    const values = [...left, ...struck].sort((a, b) => a - b);
    const gap = canvas.pitch * CELL.listSpacing;
    canvas.setFont(listFontSize, WEIGHT.normal, this.ink);
    values.forEach((value, i) => {
      const at: Point = [
        middleX + (i === values.length - 1 && i % 2 === 0 ? 0 : (i % 2) - 0.5) * gap,
        middleY + (values.length > 2 ? Math.floor(i / 2) - 0.5 : 0) * gap,
      ];
      if (left.includes(value)) return canvas.writeValue(value, at, listFontSize);
      canvas.writeStruck(value, at, listFontSize, WEIGHT.bold);
      canvas.setFont(listFontSize, WEIGHT.normal, this.ink);
    });
  }

  private paintAsDots(cell: number, left: number[], struck: number[]): void {
    const { canvas } = this;
    const { context, pitch, spots, scale } = canvas;
    const dot = Math.max(1 / scale, (pitch / spots.columns) * MARKS.dotInSpot);
    for (const [values, colour] of [
      [left, "faint"],
      [struck, "fail"],
    ] as const) {
      context.fillStyle = canvas.colours[colour];
      for (const value of values) {
        const [x, y] = canvas.spot({ cell, value });
        context.fillRect(x - dot / 2, y - dot / 2, dot, dot);
      }
    }
  }
}

function byCell(marks: readonly Mark[]): Map<number, number[]> {
  const values = new Map<number, number[]>();
  for (const { cell, value } of marks) values.set(cell, [...(values.get(cell) ?? []), value]);
  return values;
}
