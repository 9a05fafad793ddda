import { Outcome } from "../gen/sudoku/v1/search_pb";
import type { Guess } from "../trace/replay";
import type { Trace } from "../trace/trace";
import { Fate, type TreeNode, type TreeRow } from "../trace/tree-row";
import { count, nodeName } from "../words/names";
import { line, type Pen, penOf } from "./surface";
import type { Colour, Palette } from "./theme";
import { AXIS_HEIGHT, type TreeLayout } from "./tree-layout";

const FILLS: Record<Fate, Colour> = {
  [Fate.Open]: "node-ahead",
  [Fate.Abandoned]: "node-abandoned",
  [Fate.Failed]: "node-failed",
  [Fate.Solved]: "node-solved",
};

const SIGNS: Record<Fate, string> = {
  [Fate.Open]: "",
  [Fate.Abandoned]: " ↩",
  [Fate.Failed]: " ✕",
  [Fate.Solved]: " ✓",
};

/** Narrower nodes are not drawn one by one: a pixel shows how much of its time was spent in them. */
const MIN_NODE_WIDTH = 3;
const MIN_LABEL_HEIGHT = 11;
const TICK_SPACING = 110;

const scratch = document.createElement("canvas");

interface Label {
  node: TreeNode;
  level: number;
}

/** Draws the icicle as it stands at one position. Its work is bounded by the pixels, not by the nodes. */
export class TreePainter {
  private readonly labels: Label[] = [];
  /** The step of the latest solution found by now, or 0. */
  private readonly lastSolution: number;
  private readonly pixels = new Map<Colour, number[]>();

  constructor(
    private readonly pen: Pen,
    private readonly colours: Palette,
    private readonly layout: TreeLayout,
    private readonly trace: Trace,
    private readonly position: number,
  ) {
    this.lastSolution = trace.survey.tree.solutions.findLast((each) => each.position <= position)?.position ?? 0;
  }

  paint(path: readonly Guess[]): void {
    this.pen.font = `500 11px ${this.colours.font}`;
    this.pen.textBaseline = "middle";
    this.paintAxis();
    this.paintRows();
    this.paintPath(path);
    this.paintPlayhead(path.length);
    this.paintLabels();
    this.paintSolutions();
  }

  private paintAxis(): void {
    const { pen, layout } = this;
    const least = Math.max(TICK_SPACING * layout.stepsPerPixel, 1);
    const power = 10 ** Math.floor(Math.log10(least));
    const interval = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
    pen.textAlign = "left";
    for (let step = Math.ceil(layout.span.from / interval) * interval; step < layout.span.to; step += interval) {
      const x = Math.round(layout.x(step));
      const text = step === 0 ? "step 0" : count(step);
      pen.fillStyle = this.colours.rule;
      pen.fillRect(x, 3, 1, AXIS_HEIGHT - 5);
      pen.fillStyle = this.colours.muted;
      if (x + 5 + pen.measureText(text).width < layout.width) pen.fillText(text, x + 5, 9);
    }
  }

  private paintRows(): void {
    const { layout, pen } = this;
    const width = Math.ceil(layout.width);
    // Levels thinner than a pixel take turns.
    const levels = Array.from({ length: layout.levels - 1 }, (_, i) => i + 1).filter(
      (level) => layout.heightOf(level) > 0,
    );
    this.bar(0, 0, this.trace.length, "node-ahead");
    if (levels.length === 0) return;
    const haze = new ImageData(width, levels.length);
    levels.forEach((level, i) => {
      this.paintRow(
        this.trace.survey.tree.rows[level - 1],
        level,
        haze.data.subarray(4 * width * i, 4 * width * (i + 1)),
      );
    });
    Object.assign(scratch, { width, height: levels.length });
    penOf(scratch).putImageData(haze, 0, 0);
    pen.imageSmoothingEnabled = false;
    levels.forEach((level, i) =>
      pen.drawImage(scratch, 0, i, width, 1, 0, layout.y(level), width, layout.heightOf(level)),
    );
  }

  private paintRow(row: TreeRow, level: number, haze: Uint8ClampedArray): void {
    const { layout, position } = this;
    const { span, stepsPerPixel } = layout;
    const isWide = (i: number) => row.ends[i] - row.starts[i] + 1 >= MIN_NODE_WIDTH * stepsPerPixel;
    for (let i = row.firstEndingAfter(span.from); i < row.length && row.starts[i] - 1 < span.to;) {
      const colour = FILLS[row.ends[i] <= position ? row.fate(i) : Fate.Open];
      if (isWide(i)) {
        const node = row.node(i++);
        this.bar(level, node.start - 1, node.end, colour);
        if (layout.pitchOf(level) >= MIN_LABEL_HEIGHT) this.labels.push({ node, level });
        continue;
      }
      const left = Math.max(Math.floor(layout.x(row.starts[i] - 1)), 0);
      const next = Math.max(row.firstEndingAfter(layout.position(left + 1), i), i + 1);
      const right = Math.min(Math.max(Math.round(layout.x(row.ends[next - 1])), left + 1), haze.length / 4);
      const share = row.spentIn(i, next) / ((right - left) * stepsPerPixel);
      const [red, green, blue] = this.pixel(colour);
      for (let at = 4 * left; at < 4 * right; at += 4) {
        haze[at] = red;
        haze[at + 1] = green;
        haze[at + 2] = blue;
        haze[at + 3] += 110 + 145 * share;
      }
      i = next;
    }
  }

  private paintPath(path: readonly Guess[]): void {
    const { position, layout, trace } = this;
    if (position === 0) return;
    const refuted = position === trace.length && trace.result?.outcome === Outcome.UNSOLVABLE;
    [0, ...path.map((guess) => guess.position)].slice(0, layout.levels).forEach((start, level) => {
      const visibleFrom = Math.min(start - 1, position - 2 * layout.stepsPerPixel);
      const colour = start < this.lastSolution ? "node-solved" : refuted ? "node-failed" : "node-path";
      this.bar(level, visibleFrom, position, colour);
    });
  }

  private paintLabels(): void {
    const { puzzle, length } = this.trace;
    const largest = Math.max(this.layout.width / 56, 12);
    const type = Math.min(Math.max(this.layout.pitchOf(this.layout.levels - 1) * 0.62, 9), largest);
    this.pen.font = `500 ${type.toFixed(1)}px ${this.colours.font}`;
    this.pen.textAlign = "left";
    if (this.layout.pitchOf(0) >= MIN_LABEL_HEIGHT) this.label(0, 0, length, ["the puzzle"]);
    for (const { node, level } of this.labels) {
      const settled = node.end <= this.position || node.start < this.lastSolution;
      const sign = settled ? SIGNS[node.fate] : "";
      const value = node.guess ? puzzle.symbol(node.guess.value) : "…";
      const name = nodeName(puzzle, node);
      this.label(level, node.start - 1, node.end, [name + sign, name, value + sign, value]);
    }
  }

  /** Writes the first of the texts that fits. */
  private label(level: number, from: number, to: number, texts: string[]): void {
    const { pen } = this;
    const [left, right] = this.edges(from, to);
    const text = right - left < 13 ? undefined : texts.find((each) => pen.measureText(each).width + 7 <= right - left);
    if (!text) return;
    pen.fillStyle = this.colours[from < this.position ? "ink" : "muted"];
    pen.fillText(
      text,
      left + (right - left < 20 ? 3 : 4),
      this.layout.y(level) + this.layout.heightOf(level) / 2 + 0.5,
    );
  }

  private paintPlayhead(depth: number): void {
    const { pen, layout } = this;
    if (this.position < layout.span.from || this.position > layout.span.to) return;
    const x = Math.min(Math.round(layout.x(this.position)), Math.floor(layout.width) - 1) + 0.5;
    pen.strokeStyle = pen.fillStyle = this.colours.guess;
    pen.lineWidth = 1;
    line(pen, x, AXIS_HEIGHT - 3, x, layout.y(depth + 1));
    pen.fill(new Path2D(`M${x} ${AXIS_HEIGHT}l-5 -7h10z`));
  }

  private paintSolutions(): void {
    const { pen, layout } = this;
    for (const { position, depth } of this.trace.survey.tree.solutions) {
      if (position <= layout.span.from || position > layout.span.to) continue;
      const x = Math.min(Math.max(layout.x(position - 0.5), 7), layout.width - 7);
      const diamond = new Path2D(`M${x} ${layout.y(depth + 1) + 2}l6 6l-6 6l-6 -6z`);
      pen.strokeStyle = pen.fillStyle = this.colours.solved;
      pen.lineWidth = 1.5;
      if (position <= this.position) pen.fill(diamond);
      else pen.stroke(diamond);
    }
  }

  private bar(level: number, from: number, to: number, colour: Colour): void {
    const [left, right] = this.edges(from, to);
    if (right <= left) return;
    this.pen.fillStyle = this.colours[colour];
    this.pen.fillRect(
      left,
      this.layout.y(level),
      right - left - (right - left > 2 ? 1 : 0),
      this.layout.heightOf(level),
    );
  }

  private edges(from: number, to: number): [number, number] {
    const { layout } = this;
    const right = Math.min(layout.x(Math.min(to, this.trace.length)), layout.width + 1);
    return [Math.round(Math.max(layout.x(from), 0)), Math.round(right)];
  }

  private pixel(colour: Colour): number[] {
    const channels = this.pixels.get(colour) ?? this.colours[colour].match(/[\d.]+/g)?.map(Number) ?? [];
    this.pixels.set(colour, channels);
    return channels;
  }
}
