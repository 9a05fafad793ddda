import type { Mark } from "../puzzle";
import type { Tone } from "../words/sentence";
import {
  ALPHA,
  boardGeometry,
  CELL,
  CELL_PIXELS,
  COORDINATES,
  DIGIT,
  FRAME,
  MARKS,
  MAX_DEPTH_FONT,
  ringRadius,
  WEIGHT,
} from "./board-metrics";
import type { Scene } from "./scene";
import { line, type Context } from "./surface";
import type { Colour, Palette } from "./theme";

const TONES: Record<Tone, [ink: Colour, fill: Colour]> = {
  neutral: ["muted", "unit-fill"],
  guess: ["guess", "guess-fill"],
  forced: ["forced", "forced-fill"],
  strike: ["fail", "fail-fill"],
  fail: ["fail", "fail-fill"],
  undo: ["fail", "fail-fill"],
  solved: ["solved", "solved-fill"],
  learn: ["learn", "learn-fill"],
};

/** More lines than this hide the board that they explain. */
const MAX_LINKS = 16;
/** A cell with more candidates than this has no room to list them. */
const MAX_LISTED = 4;

/** Draws one scene. Nothing is told by colour alone: a guess has a ring, and a given has a tile and bold type. */
export class BoardPainter {
  private readonly margin: number;
  private readonly pitch: number;
  private readonly side: number;
  /** Pencil marks stand in a small grid inside their cell, each value always in the same spot. */
  private readonly spots: { columns: number; rows: number; fontSize: number };
  private readonly listFontSize: number;

  constructor(
    private readonly context: Context,
    private readonly colours: Palette,
    private readonly scene: Scene,
    extent: number,
    private readonly scale: number,
  ) {
    this.side = scene.puzzle.side;
    ({ margin: this.margin, pitch: this.pitch } = boardGeometry(extent, this.side, scale));
    const twoDigits = scene.puzzle.symbolWidth > 1;
    this.listFontSize = Math.min(this.pitch * (twoDigits ? CELL.listedNumber : CELL.listedSymbol), MARKS.maxListedFont);
    const columns = Math.ceil(Math.sqrt(this.side));
    const spotWidth = (this.pitch * CELL.marksArea) / columns;
    const fontSize = Math.min(
      spotWidth * (twoDigits ? MARKS.numberInSpot : MARKS.symbolInSpot),
      this.pitch * CELL.maxMark,
      MARKS.maxFont,
    );
    const fitsSmallestFont = this.pitch / columns >= MARKS.minSpotForText;
    this.spots = {
      columns,
      rows: Math.ceil(this.side / columns),
      fontSize: Math.max(fontSize, fitsSmallestFont ? MARKS.minFont : 0),
    };
  }

  paint(): void {
    this.context.textAlign = "center";
    this.context.textBaseline = "alphabetic";
    this.paintFills();
    this.paintGridLines();
    this.paintCoordinates();
    this.paintLinks();
    this.paintFrames();
    if (this.scene.showsCandidates) this.paintCandidates();
    this.paintValues();
  }

  private paintFills(): void {
    const { scene, context, pitch } = this;
    const fill = (cells: readonly number[], colour: Colour, alpha = 1) => {
      context.fillStyle = this.colours[colour];
      context.globalAlpha = alpha;
      for (const cell of new Set(cells)) context.fillRect(this.left(cell), this.top(cell), pitch, pitch);
      context.globalAlpha = 1;
    };
    context.fillStyle = this.colours.card;
    context.fillRect(this.margin, this.margin, pitch * this.side, pitch * this.side);
    fill(
      scene.puzzle.givens.flatMap((given, cell) => (given ? cell : [])),
      "given-fill",
    );
    fill(scene.unit, scene.caption.tone === "fail" ? "fail" : "forced", ALPHA.unit);
    fill(scene.causes, "cause-fill");
    fill(scene.undone.map(cellOf), "fail-fill", ALPHA.undone);
    fill(scene.secondSolution.map(cellOf), "cause-fill");
    fill(scene.focus, TONES[scene.caption.tone][1]);
    fill(scene.faults, "fail-fill");
  }

  private paintGridLines(): void {
    const { context, margin, pitch, side, scale } = this;
    const length = pitch * side;
    const draw = (colour: Colour, thickness: number, everyRow: number, everyColumn: number) => {
      const width = Math.max(1, Math.round(thickness * scale)) / scale;
      const before = Math.floor((width * scale) / 2) / scale;
      context.fillStyle = this.colours[colour];
      for (let i = 0; i <= side; i++) {
        const at = margin + i * pitch - before;
        if (i % everyRow === 0) context.fillRect(margin - before, at, length + width, width);
        if (i % everyColumn === 0) context.fillRect(at, margin - before, width, length + width);
      }
    };
    draw("rule", pitch < CELL_PIXELS.fullCellLines ? 0.5 : 1, 1, 1);
    draw("muted", pitch < CELL_PIXELS.thickBoxLines ? 1 : 2, this.scene.puzzle.box.height, this.scene.puzzle.box.width);
  }

  private paintCoordinates(): void {
    const { scene, margin, pitch, side } = this;
    if (margin < COORDINATES.minMargin) return;
    const subject = [...scene.focus, ...scene.faults];
    const named = subject.length <= 2 ? subject : [];
    const every = Math.ceil(COORDINATES.minSpacing / pitch);
    const fontSize = Math.min(
      margin * COORDINATES.shareOfMargin,
      Math.max(pitch * CELL.coordinate, COORDINATES.minFont),
    );
    for (let i = 0; i < side; i += every) {
      const middle = margin + (i + 0.5) * pitch;
      for (const [isNamed, x, y] of [
        [named.some((cell) => cell % side === i), middle, margin / 2 - 1],
        [named.some((cell) => Math.floor(cell / side) === i), margin / 2 - 2, middle],
      ] as const) {
        this.setFont(fontSize, isNamed ? WEIGHT.heavy : WEIGHT.normal, isNamed ? "ink" : "muted");
        this.write(String(i + 1), x, y, fontSize);
      }
    }
  }

  private paintLinks(): void {
    const { context, pitch, scene } = this;
    if (scene.links.length > MAX_LINKS) return;
    context.strokeStyle = this.colours.cause;
    context.lineWidth = Math.max(1, pitch * CELL.linkWidth);
    context.globalAlpha = ALPHA.link;
    for (const [from, to] of scene.links) {
      const [x0, y0] = this.centre(from);
      const [x1, y1] = this.centre(to);
      // The line runs from edge to edge, and so crosses neither cell's digits.
      const inset = pitch / 2 / Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
      const [dx, dy] = [(x1 - x0) * inset, (y1 - y0) * inset];
      line(context, x0 + dx, y0 + dy, x1 - dx, y1 - dy);
    }
    context.globalAlpha = 1;
  }

  private paintFrames(): void {
    const { scene, context, pitch } = this;
    const frame = (cells: readonly number[], colour: Colour, width: number, dashed = false) => {
      context.strokeStyle = this.colours[colour];
      context.lineWidth = width;
      context.setLineDash(dashed ? [pitch * CELL.dash, pitch * CELL.dashGap] : []);
      for (const cell of new Set(cells)) {
        context.strokeRect(this.left(cell) + width / 2, this.top(cell) + width / 2, pitch - width, pitch - width);
      }
      context.setLineDash([]);
    };
    const bold = Math.min(FRAME.maxWidth, Math.max(FRAME.minWidth, pitch * CELL.frameWidth));
    frame(scene.causes, "cause", bold * FRAME.causeShare, true);
    frame(scene.secondSolution.map(cellOf), "cause", bold);
    if (scene.focus.length === 1) {
      // The one cell that matters must stand out among many causes, however small it is.
      context.strokeStyle = this.colours[TONES[scene.caption.tone][0]];
      context.lineWidth = FRAME.maxWidth;
      context.strokeRect(this.left(scene.focus[0]), this.top(scene.focus[0]), pitch, pitch);
    } else if (scene.caption.tone !== "strike") {
      frame(scene.focus, TONES[scene.caption.tone][0], bold);
    }
    frame(scene.faults, "fail", bold);
    context.fillStyle = this.colours.fail;
    for (const cell of scene.faults) {
      const [right, top, size] = [this.left(cell) + pitch, this.top(cell), pitch * CELL.faultCorner];
      context.fill(new Path2D(`M${right} ${top}h${-size}l${size} ${size}z`));
    }
  }

  private paintCandidates(): void {
    const { scene, side } = this;
    const undone = new Set(scene.undone.map(cellOf));
    const struckByCell = byCell(scene.struck);
    const stressed = byCell(scene.stressed);
    for (let cell = 0; cell < side * side; cell++) {
      if (scene.board.values[cell] || undone.has(cell)) continue;
      const struck = struckByCell.get(cell) ?? [];
      const left = scene.board.candidates(cell).filter((value) => !struck.includes(value));
      const crowded = side > 9 && this.spots.fontSize < MARKS.roomyFont;
      const few = left.length + struck.length <= MAX_LISTED && this.listFontSize >= MARKS.minFont;
      if (crowded && few) this.paintAsList(cell, left, struck);
      else if (this.spots.fontSize >= MARKS.minFont) this.paintInSpots(cell, left, struck, stressed.get(cell) ?? []);
      else if (struck.length === 1)
        this.writeStruck(struck[0], ...this.centre(cell), this.pitch * CELL.loneStruckMark, WEIGHT.medium);
      else if (this.pitch / this.spots.columns >= MARKS.minSpotForDots) this.paintAsDots(cell, left, struck);
    }
  }

  private paintInSpots(cell: number, left: number[], struck: number[], stressed: number[]): void {
    const { fontSize } = this.spots;
    this.setFont(fontSize, WEIGHT.normal, left.length === this.side ? "faint" : "muted");
    for (const value of left) {
      if (!stressed.includes(value)) this.write(this.symbol(value), ...this.spot(cell, value), fontSize);
    }
    for (const value of stressed) {
      this.setFont(fontSize * MARKS.stressedGrowth, WEIGHT.heavy, "ink");
      this.write(this.symbol(value), ...this.spot(cell, value), fontSize * MARKS.stressedGrowth);
    }
    for (const value of struck)
      this.writeStruck(value, ...this.spot(cell, value), fontSize * MARKS.struckGrowth, WEIGHT.semibold);
  }

  /** A few marks leave their spots and stand two by two, where they can be larger. */
  private paintAsList(cell: number, left: number[], struck: number[]): void {
    const [middleX, middleY] = this.centre(cell);
    const values = [...left, ...struck].sort((a, b) => a - b);
    const gap = this.pitch * CELL.listSpacing;
    this.setFont(this.listFontSize, WEIGHT.normal, "muted");
    values.forEach((value, i) => {
      const x = middleX + (i === values.length - 1 && i % 2 === 0 ? 0 : (i % 2) - 0.5) * gap;
      const y = middleY + (values.length > 2 ? Math.floor(i / 2) - 0.5 : 0) * gap;
      if (left.includes(value)) return this.write(this.symbol(value), x, y, this.listFontSize);
      this.writeStruck(value, x, y, this.listFontSize, WEIGHT.bold);
      this.setFont(this.listFontSize, WEIGHT.normal, "muted");
    });
  }

  private paintAsDots(cell: number, left: number[], struck: number[]): void {
    const { context, pitch } = this;
    const dot = Math.max(1 / this.scale, (pitch / this.spots.columns) * MARKS.dotInSpot);
    for (const [values, colour] of [
      [left, "faint"],
      [struck, "fail"],
    ] as const) {
      context.fillStyle = this.colours[colour];
      for (const value of values) {
        const [spotX, spotY] = this.spot(cell, value);
        context.fillRect(spotX - dot / 2, spotY - dot / 2, dot, dot);
      }
    }
  }

  private paintValues(): void {
    const { scene, pitch } = this;
    const symbolSize = pitch < CELL_PIXELS.medium ? CELL.symbolInSmallCell : CELL.symbol;
    const fontSize = pitch * (scene.puzzle.symbolWidth > 1 ? CELL.number : symbolSize);
    const secondSolution = byCell(scene.secondSolution);
    scene.board.values.forEach((value, cell) => {
      if (!value) return;
      const [x, y] = this.centre(cell);
      const other = secondSolution.get(cell);
      const depth = scene.guesses.get(cell);
      if (other) return this.paintBothSolutions(x, y, value, other[0]);
      if (depth) this.paintRing(cell, "guess", depth);
      if (scene.puzzle.givens[cell]) this.setFont(fontSize, WEIGHT.bold, "ink");
      else this.setFont(fontSize, depth ? WEIGHT.semibold : WEIGHT.normal, depth ? "guess" : "forced");
      this.write(this.symbol(value), x, y, fontSize);
    });
    for (const { cell, value } of scene.undone) {
      if (scene.focus.includes(cell)) this.paintRing(cell, "fail");
      this.writeStruck(value, ...this.centre(cell), fontSize, WEIGHT.light);
    }
  }

  private paintRing(cell: number, colour: Colour, depth?: number): void {
    const { context, pitch } = this;
    context.strokeStyle = this.colours[colour];
    context.lineWidth = Math.max(1, pitch * CELL.ringWidth);
    context.beginPath();
    context.arc(...this.centre(cell), ringRadius(pitch), 0, 2 * Math.PI);
    context.stroke();
    if (!depth || pitch < CELL_PIXELS.large) return;
    const fontSize = Math.min(pitch * CELL.depth, MAX_DEPTH_FONT);
    this.setFont(fontSize, WEIGHT.semibold, colour);
    this.write(
      String(depth),
      this.left(cell) + pitch * CELL.depthLeft,
      this.top(cell) + pitch * CELL.depthTop,
      fontSize,
    );
  }

  private paintBothSolutions(x: number, y: number, first: number, second: number): void {
    const { context, pitch } = this;
    const [fontSize, shift] = [pitch * CELL.eitherSolution, pitch * CELL.eitherSolutionShift];
    this.setFont(fontSize, WEIGHT.semibold, "ink");
    this.write(this.symbol(first), x - shift, y - shift, fontSize);
    this.write(this.symbol(second), x + shift, y + shift, fontSize);
    context.strokeStyle = this.colours.cause;
    context.lineWidth = 1;
    line(context, x - pitch / 2, y + pitch / 2, x + pitch / 2, y - pitch / 2);
  }

  private writeStruck(value: number, x: number, y: number, fontSize: number, weight: number): void {
    this.setFont(fontSize, weight, "fail");
    this.write(this.symbol(value), x, y, fontSize);
    this.context.strokeStyle = this.colours.fail;
    this.context.lineWidth = Math.max(1, fontSize * DIGIT.strokeWidth);
    line(
      this.context,
      x - fontSize * DIGIT.strokeHalfSpan,
      y - fontSize * DIGIT.halfHeight,
      x + fontSize * DIGIT.strokeHalfSpan,
      y + fontSize * DIGIT.halfHeight,
    );
  }

  private setFont(size: number, weight: number, colour: Colour): void {
    this.context.font = `${weight} ${size.toFixed(1)}px ${this.colours.font}`;
    this.context.fillStyle = this.colours[colour];
  }

  /** Centres digits and capitals, which the "middle" baseline sets too high. */
  private write(text: string, x: number, y: number, size: number): void {
    this.context.fillText(text, x, y + size * DIGIT.halfHeight);
  }

  private symbol(value: number): string {
    return this.scene.puzzle.symbol(value);
  }

  private spot(cell: number, value: number): [number, number] {
    const { columns, rows } = this.spots;
    const [x, y] = this.centre(cell);
    const room = this.pitch * CELL.marksArea;
    return [
      x + (((value - 1) % columns) - (columns - 1) / 2) * (room / columns),
      y + (Math.floor((value - 1) / columns) - (rows - 1) / 2) * (room / rows),
    ];
  }

  private centre(cell: number): [number, number] {
    return [this.left(cell) + this.pitch / 2, this.top(cell) + this.pitch / 2];
  }

  private left(cell: number): number {
    return this.margin + (cell % this.side) * this.pitch;
  }

  private top(cell: number): number {
    return this.margin + Math.floor(cell / this.side) * this.pitch;
  }
}

const cellOf = (mark: Mark) => mark.cell;

function byCell(marks: readonly Mark[]): Map<number, number[]> {
  const values = new Map<number, number[]>();
  for (const { cell, value } of marks) values.set(cell, [...(values.get(cell) ?? []), value]);
  return values;
}
