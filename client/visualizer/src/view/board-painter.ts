import type { Mark } from "../puzzle";
import type { Tone } from "../words/sentence";
import type { BoardCanvas } from "./board-canvas";
import { ALPHA, CELL, CELL_PIXELS, COORDINATES, FRAME, MAX_DEPTH_FONT, ringRadius, WEIGHT } from "./board-metrics";
import { CandidatePainter } from "./candidate-painter";
import { DRAWINGS, type Layer } from "./rule-drawings";
import { RulePen } from "./rule-pen";
import type { Scene } from "./scene";
import { circle, type Point, polyline, square } from "./shapes";
import type { Colour } from "./theme";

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

/** Draws one scene. Nothing is told by colour alone: a guess has a ring, and a given has a tile and bold type. */
export class BoardPainter {
  constructor(
    private readonly canvas: BoardCanvas,
    private readonly scene: Scene,
  ) {}

  paint(): void {
    const { canvas, scene } = this;
    this.paintFills();
    this.paintRules("under");
    this.paintGridLines();
    this.paintCoordinates();
    this.paintLinks();
    this.paintFrames();
    this.paintRules("over");
    this.paintValues();
    if (scene.showsCandidates) new CandidatePainter(canvas, scene).paint();
  }

  private paintFills(): void {
    const { canvas, scene } = this;
    const { context, margin, pitch, side } = canvas;
    context.fillStyle = canvas.colours.card;
    context.fillRect(margin, margin, pitch * side, pitch * side);
    const givens = scene.puzzle.givens.flatMap((given, cell) => (given ? cell : []));
    canvas.fillCells(givens, "given-fill");
    canvas.fillCells(scene.unit, scene.caption.tone === "fail" ? "fail" : "forced", ALPHA.unit);
    canvas.fillCells([...scene.causes, ...scene.ruleCells], "cause-fill");
    canvas.fillCells(scene.undone.map(cellOf), "fail-fill", ALPHA.undone);
    canvas.fillCells(scene.secondSolution.map(cellOf), "cause-fill");
    canvas.fillCells(scene.focus, TONES[scene.caption.tone][1]);
    canvas.fillCells(scene.faults, "fail-fill");
  }

  /** The rules at work come last, so that no other covers them. */
  private paintRules(layer: Layer): void {
    const { canvas, scene } = this;
    const [plain, lit] = [new RulePen(canvas, false), new RulePen(canvas, true)];
    for (const rule of scene.puzzle.rules) {
      if (!scene.litRules.includes(rule)) DRAWINGS[rule.kind][layer]?.(plain, rule);
    }
    for (const rule of scene.litRules) DRAWINGS[rule.kind][layer]?.(lit, rule);
  }

  private paintGridLines(): void {
    const { canvas } = this;
    const { context, margin, pitch, side, scale } = canvas;
    /** Returns a function that draws a line to the right, or downwards, on whole device pixels. */
    const ruler = (colour: Colour, thickness: number) => {
      const width = Math.max(1, Math.round(thickness * scale)) / scale;
      const before = Math.floor((width * scale) / 2) / scale;
      context.fillStyle = canvas.colours[colour];
      return (x: number, y: number, right: number, down: number) =>
        context.fillRect(x - before, y - before, right + width, down + width);
    };
    const length = pitch * side;
    const thin = ruler("rule", pitch < CELL_PIXELS.fullCellLines ? 0.5 : 1);
    for (let i = 1; i < side; i++) {
      thin(margin, margin + i * pitch, length, 0);
      thin(margin + i * pitch, margin, 0, length);
    }
    const boxLine = pitch < CELL_PIXELS.thickBoxLines ? 1 : 2;
    // The eye expects boxes, and needs more help with regions.
    const thick = canvas.puzzle.has("jigsaw") ? ruler("ink", boxLine + 1) : ruler("muted", boxLine);
    for (const edge of [margin, margin + length]) {
      thick(margin, edge, length, 0);
      thick(edge, margin, 0, length);
    }
    const { regions } = canvas.puzzle;
    regions.forEach((region, cell) => {
      if (cell >= side && regions[cell - side] !== region) thick(canvas.left(cell), canvas.top(cell), pitch, 0);
      if (cell % side > 0 && regions[cell - 1] !== region) thick(canvas.left(cell), canvas.top(cell), 0, pitch);
    });
  }

  private paintCoordinates(): void {
    const { canvas, scene } = this;
    const { gutter, margin, pitch, side } = canvas;
    if (gutter < COORDINATES.minMargin) return;
    const subject = [...scene.focus, ...scene.faults];
    const named = subject.length <= 2 ? subject : [];
    const every = Math.ceil(COORDINATES.minSpacing / pitch);
    const fontSize = Math.min(
      gutter * COORDINATES.shareOfMargin,
      Math.max(pitch * CELL.coordinate, COORDINATES.minFont),
    );
    for (let i = 0; i < side; i += every) {
      const middle = margin + (i + 0.5) * pitch;
      for (const [isNamed, x, y] of [
        [named.some((cell) => cell % side === i), middle, gutter / 2 - 1],
        [named.some((cell) => Math.floor(cell / side) === i), gutter / 2 - 2, middle],
      ] as const) {
        canvas.setFont(fontSize, isNamed ? WEIGHT.heavy : WEIGHT.normal, isNamed ? "ink" : "muted");
        canvas.write(String(i + 1), [x, y], fontSize);
      }
    }
  }

  private paintLinks(): void {
    const { canvas, scene } = this;
    const { context, pitch } = canvas;
    if (scene.links.length > MAX_LINKS) return;
    context.globalAlpha = ALPHA.link;
    for (const [from, to] of scene.links) {
      const [x0, y0] = canvas.centre(from);
      const [x1, y1] = canvas.centre(to);
      // The line runs from edge to edge, and so crosses neither cell's digits.
      const inset = pitch / 2 / Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
      const [dx, dy] = [(x1 - x0) * inset, (y1 - y0) * inset];
      canvas.stroke(polyline([x0 + dx, y0 + dy], [x1 - dx, y1 - dy]), "cause", Math.max(1, pitch * CELL.linkWidth));
    }
    context.globalAlpha = 1;
  }

  private paintFrames(): void {
    const { canvas, scene } = this;
    const { pitch } = canvas;
    const frame = (cells: readonly number[], colour: Colour, width: number, dashes?: number[]) => {
      for (const cell of new Set(cells)) {
        canvas.stroke(square(canvas.centre(cell), (pitch - width) / 2), colour, width, dashes);
      }
    };
    const bold = Math.min(FRAME.maxWidth, Math.max(FRAME.minWidth, pitch * CELL.frameWidth));
    const [ink] = TONES[scene.caption.tone];
    frame(scene.causes, "cause", bold * FRAME.causeShare, [pitch * CELL.dash, pitch * CELL.dashGap]);
    frame(scene.secondSolution.map(cellOf), "cause", bold);
    // The one cell that matters must stand out among many causes, however small it is.
    if (scene.focus.length === 1) canvas.stroke(square(canvas.centre(scene.focus[0]), pitch / 2), ink, FRAME.maxWidth);
    else if (scene.caption.tone !== "strike") frame(scene.focus, ink, bold);
    frame(scene.faults, "fail", bold);
    for (const cell of scene.faults) {
      const [right, top, size] = [canvas.left(cell) + pitch, canvas.top(cell), pitch * CELL.faultCorner];
      canvas.fill(polyline([right, top], [right - size, top], [right, top + size]), "fail");
    }
  }

  private paintValues(): void {
    const { canvas, scene } = this;
    const { pitch } = canvas;
    const symbolSize = pitch < CELL_PIXELS.medium ? CELL.symbolInSmallCell : CELL.symbol;
    const fontSize = pitch * (scene.puzzle.symbolWidth > 1 ? CELL.number : symbolSize);
    const secondSolution = new Map(scene.secondSolution.map(({ cell, value }) => [cell, value]));
    (scene.pattern?.board ?? scene.board).values.forEach((value, cell) => {
      if (!value) return;
      const other = secondSolution.get(cell);
      const depth = scene.guesses.get(cell);
      if (other) return this.paintBothSolutions(canvas.centre(cell), value, other);
      if (depth) this.paintRing(cell, "guess", depth);
      const weight = scene.puzzle.givens[cell] ? WEIGHT.bold : depth ? WEIGHT.semibold : WEIGHT.normal;
      const colour = scene.puzzle.givens[cell] ? "ink" : depth ? "guess" : "forced";
      // Filled cells step back while a pattern is shown among the candidates.
      canvas.setFont(fontSize, weight, scene.pattern ? "faint" : colour);
      canvas.writeValue(value, canvas.centre(cell), fontSize);
    });
    for (const { cell, value } of scene.undone) {
      if (scene.focus.includes(cell)) this.paintRing(cell, "fail");
      canvas.writeStruck(value, canvas.centre(cell), fontSize, WEIGHT.light);
    }
  }

  private paintRing(cell: number, colour: Colour, depth?: number): void {
    const { canvas } = this;
    const { pitch } = canvas;
    canvas.stroke(circle(canvas.centre(cell), ringRadius(pitch)), colour, Math.max(1, pitch * CELL.ringWidth));
    if (!depth || pitch < CELL_PIXELS.large) return;
    const fontSize = Math.min(pitch * CELL.depth, MAX_DEPTH_FONT);
    // A variant writes its own numbers on the left.
    const across = canvas.puzzle.isVariant ? 1 - CELL.depthLeft : CELL.depthLeft;
    const corner: Point = [canvas.left(cell) + pitch * across, canvas.top(cell) + pitch * CELL.depthTop];
    canvas.setFont(fontSize, WEIGHT.semibold, colour);
    canvas.write(String(depth), corner, fontSize);
  }

  private paintBothSolutions([x, y]: Point, first: number, second: number): void {
    const { canvas } = this;
    const { pitch } = canvas;
    const [fontSize, shift] = [pitch * CELL.eitherSolution, pitch * CELL.eitherSolutionShift];
    canvas.setFont(fontSize, WEIGHT.semibold, "ink");
    canvas.writeValue(first, [x - shift, y - shift], fontSize);
    canvas.writeValue(second, [x + shift, y + shift], fontSize);
    canvas.stroke(polyline([x - pitch / 2, y + pitch / 2], [x + pitch / 2, y - pitch / 2]), "cause", 1);
  }
}

const cellOf = (mark: Mark) => mark.cell;
