import type { Mark, Puzzle } from "../puzzle";
import { OUTSIDE_KINDS } from "../rules";
import { boardGeometry, CELL, DIGIT, MARKS } from "./board-metrics";
import { type Point, polyline } from "./shapes";
import type { Context } from "./surface";
import type { Colour, Palette } from "./theme";

/** A canvas that knows where a board's cells and pencil marks lie. The painters of one scene share it. */
export class BoardCanvas {
  readonly gutter: number;
  readonly margin: number;
  readonly pitch: number;
  readonly side: number;
  /** Pencil marks stand in a small grid inside their cell, each value always in the same spot. */
  readonly spots: { columns: number; rows: number; width: number; drop: number; fontSize: number };

  constructor(
    readonly context: Context,
    readonly colours: Palette,
    readonly puzzle: Puzzle,
    extent: number,
    /** Device pixels to the CSS pixel. */
    readonly scale: number,
  ) {
    this.side = puzzle.side;
    const geometry = boardGeometry(extent, this.side, puzzle.has(...OUTSIDE_KINDS), scale);
    ({ gutter: this.gutter, margin: this.margin, pitch: this.pitch } = geometry);
    const columns = Math.ceil(Math.sqrt(this.side));
    const fitsSmallestFont = (area: number) => (this.pitch * area) / columns >= MARKS.minSpotForText;
    const makesWay = puzzle.isVariant && fitsSmallestFont(CELL.variantMarksArea);
    const width = (this.pitch * (makesWay ? CELL.variantMarksArea : CELL.marksArea)) / columns;
    const fontSize = Math.min(
      width * (puzzle.symbolWidth > 1 ? MARKS.numberInSpot : MARKS.symbolInSpot),
      this.pitch * CELL.maxMark,
      MARKS.maxFont,
    );
    this.spots = {
      columns,
      rows: Math.ceil(this.side / columns),
      width,
      drop: makesWay ? this.pitch * CELL.variantMarksDrop : 0,
      fontSize: Math.max(fontSize, fitsSmallestFont(CELL.marksArea) ? MARKS.minFont : 0),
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
    const { columns, rows, width, drop } = this.spots;
    const [x, y] = this.centre(cell);
    const height = (width * columns) / rows;
    return [
      x + (((value - 1) % columns) - (columns - 1) / 2) * width,
      y + drop + (Math.floor((value - 1) / columns) - (rows - 1) / 2) * height,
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

  /** Centres digits and capitals, which the "middle" baseline sets too high. A halo clears a space around them. */
  write(text: string, [x, y]: Point, size: number, halo = 0): void {
    const { context } = this;
    const baseline = y + size * DIGIT.halfHeight;
    if (halo > 0) {
      context.save();
      Object.assign(context, { strokeStyle: this.colours.card, lineWidth: halo, lineJoin: "round" });
      context.strokeText(text, x, baseline);
      context.restore();
    }
    context.fillText(text, x, baseline);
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
