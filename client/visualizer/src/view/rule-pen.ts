import type { PuzzleRule } from "../rules";
import type { BoardCanvas } from "./board-canvas";
import { ALPHA, RULE, WEIGHT } from "./board-metrics";
import { insetOutline } from "./outline";
import { placeClue } from "./outside-clues";
import { arrowhead, circle, diamond, distance, midpoint, type Point, polyline, square, towards, trail } from "./shapes";
import type { Colour } from "./theme";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Draws the figures of which rules are made. A lit pen draws them in the colour of a cause, or edged with it. */
export class RulePen {
  readonly side: number;
  private readonly pitch: number;
  private readonly ink: Colour;
  private readonly thinInk: Colour;
  private readonly hairline: number;

  constructor(
    private readonly canvas: BoardCanvas,
    private readonly lit: boolean,
  ) {
    ({ side: this.side, pitch: this.pitch } = canvas);
    this.ink = lit ? "cause" : "ink";
    this.thinInk = lit ? "cause" : "line-thin";
    this.hairline = Math.max(1, this.pitch * RULE.hairline) * (lit ? RULE.litGrowth : 1);
  }

  /** Returns a letter that tells a rule from the others of its kind. */
  letterOf(rule: PuzzleRule): string {
    const nth = this.canvas.puzzle.rules.filter(({ kind }) => kind === rule.kind).indexOf(rule);
    return LETTERS.at(nth) ?? String(nth + 1);
  }

  shade(cells: number[], colour: Colour): void {
    const { canvas } = this;
    canvas.fillCells(cells, colour, ALPHA.shade);
    canvas.stroke(insetOutline(canvas, cells, this.hairline), this.lit ? "cause" : colour, 2 * this.hairline);
  }

  cage(cells: number[], label: string, dashes: number[]): void {
    const { canvas, pitch } = this;
    const outline = insetOutline(canvas, cells, pitch * RULE.cageInset);
    canvas.stroke(
      outline,
      this.ink,
      this.hairline,
      dashes.map((share) => share * pitch),
    );
    if (label) this.cornerText(cells, label);
  }

  /** Outlines all of a rule's cells. If they lie in several pieces, a letter in each tells that they belong together. */
  wholeCage(rule: PuzzleRule, label: string, dashes: number[]): void {
    const [first, ...others] = this.connectedPieces(rule.cells);
    const letter = others.length > 0 ? `(${this.letterOf(rule)})` : "";
    this.cage(first, label + letter, dashes);
    for (const piece of others) this.cage(piece, letter, dashes);
  }

  /** Writes in the top left corner of the first of some cells. */
  cornerText(cells: number[], text: string): void {
    const { canvas, pitch } = this;
    const first = Math.min(...cells);
    const size = pitch * RULE.cornerText;
    canvas.setFont(size, WEIGHT.bold, this.ink);
    const x = canvas.left(first) + pitch * RULE.cornerLeft + canvas.context.measureText(text).width / 2;
    this.text(text, [x, canvas.top(first) + pitch * RULE.cornerTop], size);
  }

  disc(cell: number, colour: Colour, radius = RULE.bulb): void {
    this.solid(circle(this.canvas.centre(cell), this.pitch * radius), colour);
  }

  tile(cell: number, colour: Colour): void {
    this.solid(square(this.canvas.centre(cell), this.pitch * RULE.tile), colour);
  }

  line(cells: number[], colour: Colour, width: number): void {
    const path = trail(this.centres(cells));
    if (this.lit) this.roundStroke(path, "cause", this.pitch * width + 2 * this.hairline);
    this.roundStroke(path, colour, this.pitch * width);
  }

  diagonal(cells: number[]): void {
    const [first, last] = this.centres([cells[0], cells[cells.length - 1]]);
    const toCorner = -this.pitch * Math.SQRT1_2;
    const path = polyline(towards(first, last, toCorner), towards(last, first, toCorner));
    this.canvas.stroke(path, this.lit ? "cause" : "line-blue", this.pitch * RULE.thinLine);
  }

  arrow(pill: number[], shaft: number[]): void {
    const { pitch } = this;
    const [pillPoints, shaftPoints] = [this.centres(pill), this.centres(shaft)];
    if (pill.length === 0 || shaft.length === 0) return;
    const [start] = pillPoints.toSorted((a, b) => distance(a, shaftPoints[0]) - distance(b, shaftPoints[0]));
    const points = [start, ...shaftPoints];
    const [beforeLast, last] = points.slice(-2);
    const tip = towards(last, beforeLast, -pitch * RULE.arrowOvershoot);
    this.thinLine(polyline(...points, tip));
    this.thinLine(arrowhead(beforeLast, tip, pitch * RULE.arrowhead));
    const pillPath = trail(pillPoints);
    this.roundStroke(pillPath, this.thinInk, pitch * (2 * RULE.ring + RULE.thinLine));
    this.roundStroke(pillPath, "card", pitch * (2 * RULE.ring - RULE.thinLine));
  }

  lineWithEnds(cells: number[], end: "circle" | "diamond" | "circle and head"): void {
    const { canvas, pitch } = this;
    const points = this.centres(cells);
    if (points.length < 2) return;
    this.thinLine(polyline(...points));
    for (const [centre, next] of [points, points.toReversed()]) {
      const shape = end === "diamond" ? diamond(centre, pitch * RULE.diamond) : circle(centre, pitch * RULE.ring);
      canvas.fill(shape, "card");
      this.thinLine(shape);
      if (end !== "circle and head") continue;
      this.thinLine(arrowhead(next, towards(centre, next, pitch * RULE.ring), pitch * RULE.arrowhead));
    }
  }

  dot(cells: number[], colour: "white" | "black", label: string): void {
    const { canvas, pitch } = this;
    const at = this.join(cells);
    const shape = circle(at, pitch * (label ? RULE.labelledDot : RULE.dot));
    canvas.fill(shape, `dot-${colour}`);
    canvas.stroke(shape, this.ink, this.hairline);
    canvas.setFont(pitch * RULE.cornerText, WEIGHT.bold, colour === "white" ? "dot-black" : "dot-white");
    canvas.write(label, at, pitch * RULE.cornerText);
  }

  diamondBetween(cells: number[]): void {
    this.canvas.fill(diamond(this.join(cells), this.pitch * RULE.labelledDot), this.ink);
  }

  textBetween(cells: number[], text: string): void {
    this.text(text, this.join(cells), this.pitch * RULE.edgeText);
  }

  inequality(cells: number[]): void {
    const [greater, smaller] = this.centres([cells[0], cells[1]]);
    const length = this.pitch * RULE.inequality;
    const sign = arrowhead(greater, towards(this.join(cells), smaller, length / 2), length, Math.PI / 4);
    this.roundStroke(sign, "card", this.pitch * RULE.halo);
    this.roundStroke(sign, this.ink, 2 * this.hairline);
  }

  /** Marks each edge between one of the cells and a cell that is not among them. */
  chevrons(cells: number[], pointing: "in" | "out"): void {
    const { canvas, pitch } = this;
    for (const cell of cells) {
      const centre = canvas.centre(cell);
      for (const neighbour of canvas.puzzle.adjacentCells(cell).filter((other) => !cells.includes(other))) {
        const [inner, outer] = RULE.chevron.map((share) => towards(centre, canvas.centre(neighbour), pitch * share));
        const [from, tip] = pointing === "in" ? [outer, inner] : [inner, outer];
        this.roundStroke(arrowhead(from, tip, pitch * RULE.chevronBarb, Math.PI / 3), this.ink, this.hairline);
      }
    }
  }

  quadruple(cells: number[], values: number[]): void {
    const { canvas, pitch } = this;
    const [x, y] = midpoint(...this.centres(cells));
    const shape = circle([x, y], pitch * RULE.quadruple);
    canvas.fill(shape, "card");
    canvas.stroke(shape, this.ink, this.hairline);
    const symbols = values.map((value) => canvas.puzzle.symbol(value));
    const rows = symbols.length > 2 ? [symbols.slice(0, 2), symbols.slice(2)] : [symbols];
    const size = pitch * RULE.cornerText;
    canvas.setFont(size, WEIGHT.bold, this.ink);
    rows.forEach((row, i) => canvas.write(row.join("\u2009"), [x, y + (i - (rows.length - 1) / 2) * size], size));
  }

  outsideClue(rule: PuzzleRule, look: "plain" | "arrow" | "circle" | "square"): void {
    const { canvas } = this;
    const { at, direction, shrink } = placeClue(canvas, rule);
    const unit = this.pitch * shrink;
    if (look === "circle") canvas.stroke(circle(at, unit * RULE.clueFrame), this.ink, this.hairline);
    if (look === "square") canvas.stroke(square(at, unit * RULE.clueFrame), this.ink, this.hairline);
    if (look === "arrow") {
      const ahead: Point = [at[0] + direction[0], at[1] + direction[1]];
      const [tail, tip] = RULE.clueArrow.map((share) => towards(at, ahead, unit * share));
      this.roundStroke(polyline(tail, tip), this.ink, this.hairline);
      this.roundStroke(arrowhead(tail, tip, this.pitch * RULE.chevronBarb), this.ink, this.hairline);
    }
    canvas.setFont(unit * RULE.edgeText, WEIGHT.bold, this.ink);
    canvas.write(String(rule.number), at, unit * RULE.edgeText);
  }

  /** Returns the groups of cells that hang together by their edges, from the top left. */
  private connectedPieces(cells: number[]): number[][] {
    const left = new Set(cells.toSorted((a, b) => a - b));
    const pieces = [];
    for (const start of left) {
      const piece = new Set([start]);
      for (const cell of piece) {
        left.delete(cell);
        for (const next of this.canvas.puzzle.adjacentCells(cell)) if (left.has(next)) piece.add(next);
      }
      pieces.push([...piece]);
    }
    return pieces;
  }

  /** Returns the point halfway between two cells, and ties them together if they share no edge. */
  private join(cells: number[]): Point {
    const { canvas, pitch } = this;
    const points = this.centres(cells);
    if (cells.length === 2 && !canvas.puzzle.adjacentCells(cells[0]).includes(cells[1])) {
      const ends = [points, points.toReversed()].map(([from, to]) => towards(from, to, pitch * RULE.bulb));
      canvas.stroke(polyline(...ends), this.thinInk, this.hairline);
    }
    return midpoint(...points);
  }

  /** Writes with a clear space around the text, so that no line runs through it. */
  private text(text: string, at: Point, size: number): void {
    const { canvas } = this;
    canvas.setFont(size, WEIGHT.bold, this.ink);
    canvas.write(text, at, size, this.pitch * RULE.halo);
  }

  private solid(shape: Path2D, colour: Colour): void {
    this.canvas.fill(shape, colour);
    if (this.lit) this.canvas.stroke(shape, "cause", this.hairline);
  }

  private thinLine(path: Path2D): void {
    this.roundStroke(path, this.thinInk, this.pitch * RULE.thinLine);
  }

  private roundStroke(path: Path2D, colour: Colour, width: number): void {
    const { context } = this.canvas;
    context.save();
    context.lineCap = context.lineJoin = "round";
    this.canvas.stroke(path, colour, width);
    context.restore();
  }

  private centres(cells: number[]): Point[] {
    return cells.map((cell) => this.canvas.centre(cell));
  }
}
