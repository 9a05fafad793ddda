import type { Mark, Puzzle } from "../puzzle";
import { boardGeometry, CELL, DIGIT, MARKS } from "./board-metrics";
import { type Point, polyline } from "./shapes";
import type { Context } from "./surface";
import type { Colour, Palette } from "./theme";

/** A canvas that knows where a board's cells and pencil marks lie. The painters of one scene share it. */
export class BoardCanvas {
  readonly margin: number;
  readonly pitch: number;
  readonly side: number;
  /** Pencil marks stand in a small grid inside their cell, each value always in the same spot. */
  readonly spots: { columns: number; rows: number; width: number; fontSize: number };

  constructor(
    readonly context: Context,
    readonly colours: Palette,
    readonly puzzle: Puzzle,
    extent: number,
    /** Device pixels to the CSS pixel. */
    readonly scale: number,
  ) {
    this.side = puzzle.side;
    ({ margin: this.margin, pitch: this.pitch } = boardGeometry(extent, this.side, scale));
    const columns = Math.ceil(Math.sqrt(this.side));
    const width = (this.pitch * CELL.marksArea) / columns;
    const fontSize = Math.min(
      width * (puzzle.symbolWidth > 1 ? MARKS.numberInSpot : MARKS.symbolInSpot),
      this.pitch * CELL.maxMark,
      MARKS.maxFont,
    );
    const fitsSmallestFont = this.pitch / columns >= MARKS.minSpotForText;
    this.spots = {
      columns,
      rows: Math.ceil(this.side / columns),
      width,
      fontSize: Math.max(fontSize, fitsSmallestFont ? MARKS.minFont : 0),
    };
    context.textAlign = "center";
    context.textBaseline = "alphabetic";
  }

  left(cell: number): number {
    return this.margin + (cell % this.side) * this.pitch;
  }

  top(cell: number): number {
    return this.margin + Math.floor(cell / this.side) * this.pitch;
  }

  centre(cell: number): Point {
    return [this.left(cell) + this.pitch / 2, this.top(cell) + this.pitch / 2];
  }

  spot({ cell, value }: Mark): Point {
    const { columns, rows, width } = this.spots;
    const [x, y] = this.centre(cell);
    const height = (width * columns) / rows;
    return [
      x + (((value - 1) % columns) - (columns - 1) / 2) * width,
      y + (Math.floor((value - 1) / columns) - (rows - 1) / 2) * height,
    ];
  }

  fillCells(cells: readonly number[], colour: Colour, alpha = 1): void {
    const { context, pitch } = this;
    context.fillStyle = this.colours[colour];
    context.globalAlpha = alpha;
    for (const cell of new Set(cells)) context.fillRect(this.left(cell), this.top(cell), pitch, pitch);
    context.globalAlpha = 1;
  }

  fill(path: Path2D, colour: Colour): void {
    this.context.fillStyle = this.colours[colour];
    this.context.fill(path);
  }

  stroke(path: Path2D, colour: Colour, width: number, dashes: number[] = []): void {
    const { context } = this;
    context.strokeStyle = this.colours[colour];
    context.lineWidth = width;
    context.setLineDash(dashes);
    context.stroke(path);
    context.setLineDash([]);
  }

  setFont(size: number, weight: number, colour: Colour): void {
    this.context.font = `${weight} ${size.toFixed(1)}px ${this.colours.font}`;
    this.context.fillStyle = this.colours[colour];
  }

  /** Centres digits and capitals, which the "middle" baseline sets too high. */
  write(text: string, [x, y]: Point, size: number): void {
    this.context.fillText(text, x, y + size * DIGIT.halfHeight);
  }

  writeValue(value: number, at: Point, size: number): void {
    this.write(this.puzzle.symbol(value), at, size);
  }

  writeStruck(value: number, [x, y]: Point, size: number, weight: number): void {
    this.setFont(size, weight, "fail");
    this.writeValue(value, [x, y], size);
    const [dx, dy] = [size * DIGIT.strokeHalfSpan, size * DIGIT.halfHeight];
    this.stroke(polyline([x - dx, y - dy], [x + dx, y + dy]), "fail", Math.max(1, size * DIGIT.strokeWidth));
  }
}
