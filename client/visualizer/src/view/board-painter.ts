import type { Mark } from "../puzzle";
import type { Tone } from "../words/sentence";
import type { Scene } from "./scene";
import { line, type Pen } from "./surface";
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

/** The smallest type that can be read, in CSS pixels. */
const MIN_TYPE = 7;
const ROOMY_TYPE = 9;
/** Closer dots are only a smudge. */
const MIN_DOT_SPACING = 2.4;
/** More lines than this hide the board that they explain. */
const MAX_LINKS = 16;

/** Where the cells lie in a square canvas. The margin above and to the left holds the coordinates. */
export function boardGeometry(extent: number, side: number, scale: number): { margin: number; pitch: number } {
  // Rules are sharp only on whole device pixels.
  const snap = (length: number) => Math.floor(length * scale) / scale;
  const margin = snap(extent < 240 ? 2 : extent < 420 ? 15 : Math.max(extent / 28, 20));
  return { margin, pitch: snap((extent - margin - 2) / side) };
}

/** Draws one scene. Shape and weight say all that colour does: a guess has a ring, a given a tile and bold type. */
export class BoardPainter {
  private readonly margin: number;
  private readonly pitch: number;
  private readonly side: number;
  /** Pencil marks stand in a small grid inside their cell, each value always in the same spot. */
  private readonly spots: { columns: number; rows: number; type: number };
  private readonly listType: number;

  constructor(
    private readonly pen: Pen,
    private readonly colours: Palette,
    private readonly scene: Scene,
    extent: number,
    private readonly scale: number,
  ) {
    this.side = scene.puzzle.side;
    ({ margin: this.margin, pitch: this.pitch } = boardGeometry(extent, this.side, scale));
    this.listType = Math.min(this.pitch * (scene.puzzle.symbolWidth > 1 ? 0.31 : 0.36), 11);
    const columns = Math.ceil(Math.sqrt(this.side));
    const type = Math.min(
      ((this.pitch * 0.86) / columns) * (scene.puzzle.symbolWidth > 1 ? 0.72 : 0.92),
      this.pitch * 0.21,
      22,
    );
    this.spots = {
      columns,
      rows: Math.ceil(this.side / columns),
      type: Math.max(type, this.pitch / columns >= 8.6 ? MIN_TYPE : 0),
    };
  }

  paint(): void {
    this.pen.textAlign = "center";
    this.pen.textBaseline = "alphabetic";
    this.paintFills();
    this.paintRules();
    this.paintCoordinates();
    this.paintLinks();
    this.paintFrames();
    if (this.scene.showsCandidates) this.paintCandidates();
    this.paintValues();
  }

  private paintFills(): void {
    const { scene, pen, pitch } = this;
    const fill = (cells: readonly number[], colour: Colour, alpha = 1) => {
      pen.fillStyle = this.colours[colour];
      pen.globalAlpha = alpha;
      for (const cell of new Set(cells)) pen.fillRect(this.left(cell), this.top(cell), pitch, pitch);
      pen.globalAlpha = 1;
    };
    pen.fillStyle = this.colours.card;
    pen.fillRect(this.margin, this.margin, pitch * this.side, pitch * this.side);
    fill(
      scene.puzzle.givens.flatMap((given, cell) => (given ? cell : [])),
      "given-fill",
    );
    fill(scene.unit, scene.caption.tone === "fail" ? "fail" : "forced", 0.11);
    fill(scene.causes, "cause-fill");
    fill(scene.undone.map(cellOf), "fail-fill", 0.6);
    fill(scene.otherwise.map(cellOf), "cause-fill");
    fill(scene.focus, TONES[scene.caption.tone][1]);
    fill(scene.faults, "fail-fill");
  }

  private paintRules(): void {
    const { pen, margin, pitch, side, scale } = this;
    const length = pitch * side;
    const draw = (colour: Colour, thickness: number, everyRow: number, everyColumn: number) => {
      const width = Math.max(1, Math.round(thickness * scale)) / scale;
      const before = Math.floor((width * scale) / 2) / scale;
      pen.fillStyle = this.colours[colour];
      for (let i = 0; i <= side; i++) {
        const at = margin + i * pitch - before;
        if (i % everyRow === 0) pen.fillRect(margin - before, at, length + width, width);
        if (i % everyColumn === 0) pen.fillRect(at, margin - before, width, length + width);
      }
    };
    draw("rule", pitch < 20 ? 0.5 : 1, 1, 1);
    draw("muted", pitch < 22 ? 1 : 2, this.scene.puzzle.box.height, this.scene.puzzle.box.width);
  }

  private paintCoordinates(): void {
    const { scene, margin, pitch, side } = this;
    if (margin < 10) return;
    const subject = [...scene.focus, ...scene.faults];
    const named = subject.length <= 2 ? subject : [];
    const every = Math.ceil(12 / pitch);
    const type = Math.min(margin * 0.56, Math.max(pitch * 0.6, 8));
    for (let i = 0; i < side; i += every) {
      const middle = margin + (i + 0.5) * pitch;
      for (const [lit, x, y] of [
        [named.some((cell) => cell % side === i), middle, margin / 2 - 1],
        [named.some((cell) => Math.floor(cell / side) === i), margin / 2 - 2, middle],
      ] as const) {
        this.setType(type, lit ? 800 : 400, lit ? "ink" : "muted");
        this.write(String(i + 1), x, y, type);
      }
    }
  }

  private paintLinks(): void {
    const { pen, pitch, scene } = this;
    if (scene.links.length > MAX_LINKS) return;
    pen.strokeStyle = this.colours.cause;
    pen.lineWidth = Math.max(1, pitch / 36);
    pen.globalAlpha = 0.55;
    for (const [from, to] of scene.links) {
      const [x0, y0] = this.centre(from);
      const [x1, y1] = this.centre(to);
      // The line runs from edge to edge, and so crosses neither cell's digits.
      const inset = pitch / 2 / Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
      const [dx, dy] = [(x1 - x0) * inset, (y1 - y0) * inset];
      line(pen, x0 + dx, y0 + dy, x1 - dx, y1 - dy);
    }
    pen.globalAlpha = 1;
  }

  private paintFrames(): void {
    const { scene, pen, pitch } = this;
    const frame = (cells: readonly number[], colour: Colour, width: number, dashed = false) => {
      pen.strokeStyle = this.colours[colour];
      pen.lineWidth = width;
      pen.setLineDash(dashed ? [pitch / 8, pitch / 12] : []);
      for (const cell of new Set(cells)) {
        pen.strokeRect(this.left(cell) + width / 2, this.top(cell) + width / 2, pitch - width, pitch - width);
      }
      pen.setLineDash([]);
    };
    const bold = Math.min(3, Math.max(1.5, pitch / 18));
    frame(scene.causes, "cause", bold * 0.7, true);
    frame(scene.otherwise.map(cellOf), "cause", bold);
    if (scene.focus.length === 1) {
      // The one cell that matters must stand out among many causes, however small it is.
      pen.strokeStyle = this.colours[TONES[scene.caption.tone][0]];
      pen.lineWidth = 3;
      pen.strokeRect(this.left(scene.focus[0]), this.top(scene.focus[0]), pitch, pitch);
    } else if (scene.caption.tone !== "strike") {
      frame(scene.focus, TONES[scene.caption.tone][0], bold);
    }
    frame(scene.faults, "fail", bold);
    pen.fillStyle = this.colours.fail;
    for (const cell of scene.faults) {
      const [right, top, size] = [this.left(cell) + pitch, this.top(cell), pitch * 0.3];
      pen.fill(new Path2D(`M${right} ${top}h${-size}l${size} ${size}z`));
    }
  }

  private paintCandidates(): void {
    const { scene, side } = this;
    const undone = new Set(scene.undone.map(cellOf));
    const struck = byCell(scene.struck);
    const stressed = byCell(scene.stressed);
    for (let cell = 0; cell < side * side; cell++) {
      if (scene.board.values[cell] || undone.has(cell)) continue;
      const gone = struck.get(cell) ?? [];
      const left = scene.board.candidates(cell).filter((value) => !gone.includes(value));
      const crowded = side > 9 && this.spots.type < ROOMY_TYPE;
      const few = left.length + gone.length <= 4 && this.listType >= MIN_TYPE;
      if (crowded && few) this.paintAsList(cell, left, gone);
      else if (this.spots.type >= MIN_TYPE) this.paintInSpots(cell, left, gone, stressed.get(cell) ?? []);
      else if (gone.length === 1) this.writeStruck(gone[0], ...this.centre(cell), this.pitch * 0.52, 500);
      else if (this.pitch / this.spots.columns >= MIN_DOT_SPACING) this.paintAsDots(cell, left, gone);
    }
  }

  private paintInSpots(cell: number, left: number[], gone: number[], stressed: number[]): void {
    const { type } = this.spots;
    this.setType(type, 400, left.length === this.side ? "faint" : "muted");
    for (const value of left) {
      if (!stressed.includes(value)) this.write(this.symbol(value), ...this.spot(cell, value), type);
    }
    for (const value of stressed) {
      this.setType(type * 1.2, 800, "ink");
      this.write(this.symbol(value), ...this.spot(cell, value), type * 1.2);
    }
    for (const value of gone) this.writeStruck(value, ...this.spot(cell, value), type * 1.25, 600);
  }

  /** Up to four marks leave their spots, for larger type. */
  private paintAsList(cell: number, left: number[], gone: number[]): void {
    const [middleX, middleY] = this.centre(cell);
    const values = [...left, ...gone].sort((a, b) => a - b);
    const gap = this.pitch * 0.42;
    this.setType(this.listType, 400, "muted");
    values.forEach((value, i) => {
      const x = middleX + (i === values.length - 1 && i % 2 === 0 ? 0 : (i % 2) - 0.5) * gap;
      const y = middleY + (values.length > 2 ? Math.floor(i / 2) - 0.5 : 0) * gap;
      if (left.includes(value)) return this.write(this.symbol(value), x, y, this.listType);
      this.writeStruck(value, x, y, this.listType, 700);
      this.setType(this.listType, 400, "muted");
    });
  }

  private paintAsDots(cell: number, left: number[], gone: number[]): void {
    const { pen, pitch } = this;
    const dot = Math.max(1 / this.scale, (pitch / this.spots.columns) * 0.36);
    for (const [values, colour] of [
      [left, "faint"],
      [gone, "fail"],
    ] as const) {
      pen.fillStyle = this.colours[colour];
      for (const value of values) {
        const [spotX, spotY] = this.spot(cell, value);
        pen.fillRect(spotX - dot / 2, spotY - dot / 2, dot, dot);
      }
    }
  }

  private paintValues(): void {
    const { scene, pitch } = this;
    const type = pitch * (scene.puzzle.symbolWidth > 1 ? 0.54 : pitch < 30 ? 0.68 : 0.56);
    const otherwise = byCell(scene.otherwise);
    scene.board.values.forEach((value, cell) => {
      if (!value) return;
      const [x, y] = this.centre(cell);
      const other = otherwise.get(cell);
      const depth = scene.guesses.get(cell);
      if (other) return this.paintEither(x, y, value, other[0]);
      if (depth) this.paintRing(cell, "guess", depth);
      if (scene.puzzle.givens[cell]) this.setType(type, 700, "ink");
      else this.setType(type, depth ? 600 : 400, depth ? "guess" : "forced");
      this.write(this.symbol(value), x, y, type);
    });
    for (const { cell, value } of scene.undone) {
      if (scene.focus.includes(cell)) this.paintRing(cell, "fail");
      this.writeStruck(value, ...this.centre(cell), type, 300);
    }
  }

  private paintRing(cell: number, colour: Colour, depth?: number): void {
    const { pen, pitch } = this;
    pen.strokeStyle = this.colours[colour];
    pen.lineWidth = Math.max(1, pitch / 32);
    pen.beginPath();
    pen.arc(...this.centre(cell), pitch * (pitch < 30 ? 0.45 : pitch < 48 ? 0.39 : 0.35), 0, 2 * Math.PI);
    pen.stroke();
    if (!depth || pitch < 48) return;
    const type = Math.min(pitch * 0.16, 16);
    this.setType(type, 600, colour);
    this.write(String(depth), this.left(cell) + pitch * 0.15, this.top(cell) + pitch * 0.14, type);
  }

  private paintEither(x: number, y: number, first: number, second: number): void {
    const { pen, pitch } = this;
    const [type, shift] = [pitch * 0.42, pitch * 0.2];
    this.setType(type, 600, "ink");
    this.write(this.symbol(first), x - shift, y - shift, type);
    this.write(this.symbol(second), x + shift, y + shift, type);
    pen.strokeStyle = this.colours.cause;
    pen.lineWidth = 1;
    line(pen, x - pitch / 2, y + pitch / 2, x + pitch / 2, y - pitch / 2);
  }

  private writeStruck(value: number, x: number, y: number, type: number, weight: number): void {
    this.setType(type, weight, "fail");
    this.write(this.symbol(value), x, y, type);
    this.pen.strokeStyle = this.colours.fail;
    this.pen.lineWidth = Math.max(1, type / 20);
    line(this.pen, x - type * 0.46, y - type * 0.36, x + type * 0.46, y + type * 0.36);
  }

  private setType(size: number, weight: number, colour: Colour): void {
    this.pen.font = `${weight} ${size.toFixed(1)}px ${this.colours.font}`;
    this.pen.fillStyle = this.colours[colour];
  }

  /** Centres digits and capitals, which the "middle" baseline sets too high. */
  private write(text: string, x: number, y: number, size: number): void {
    this.pen.fillText(text, x, y + size * 0.36);
  }

  private symbol(value: number): string {
    return this.scene.puzzle.symbol(value);
  }

  private spot(cell: number, value: number): [number, number] {
    const { columns, rows } = this.spots;
    const [x, y] = this.centre(cell);
    const room = this.pitch * 0.86;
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
