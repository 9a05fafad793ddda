import { Outcome } from "../gen/sudoku/v1/search_pb";
import type { Guess } from "../trace/replay";
import type { Trace } from "../trace/trace";
import { GuessOutcome, type TreeNode, type TreeRow } from "../trace/tree-row";
import { count, nodeName } from "../words/names";
import { line, type Context, contextOf } from "./surface";
import type { Colour, Palette } from "./theme";
import { AXIS_HEIGHT, type TreeLayout } from "./tree-layout";

const FILLS: Record<GuessOutcome, Colour> = {
  [GuessOutcome.Open]: "node-ahead",
  [GuessOutcome.Abandoned]: "node-abandoned",
  [GuessOutcome.Failed]: "node-failed",
  [GuessOutcome.Solved]: "node-solved",
};

const SIGNS: Record<GuessOutcome, string> = {
  [GuessOutcome.Open]: "",
  [GuessOutcome.Abandoned]: " ↩",
  [GuessOutcome.Failed]: " ✕",
  [GuessOutcome.Solved]: " ✓",
};

/** Narrower nodes are not drawn one by one: a pixel shows how much of its time was spent in them. */
const MIN_NODE_WIDTH = 3;
const MIN_LABEL_HEIGHT = 11;
const TICK_SPACING = 110;
/** Such a pixel is this opaque, out of 255, however little time was spent there. */
const MIN_OPACITY = 110;
/** The current path is at least this many pixels wide. */
const MIN_PATH_WIDTH = 2;
/** A label's font is this share of its row's height. It grows past `roomy` pixels only in a wide tree. */
const LABEL_FONT = { shareOfRow: 0.62, shareOfWidth: 1 / 56, min: 9, roomy: 12 };
/** A bar needs `minBar` pixels for a label. One below `tightBar` gets the smaller inset. */
const LABEL_BOX = { minBar: 13, tightBar: 20, tightInset: 3, inset: 4 };
const DIAMOND_RADIUS = 6;

const scratch = document.createElement("canvas");

interface Label {
  node: TreeNode;
  level: number;
}

/** Draws the tree as it stands at one position. Its work is bounded by the pixels, not by the nodes. */
export class TreePainter {
  private readonly labels: Label[] = [];
  /** The step of the latest solution found by now, or 0. */
  private readonly lastSolution: number;
  private readonly pixels = new Map<Colour, number[]>();

  constructor(
    private readonly context: Context,
    private readonly colours: Palette,
    private readonly layout: TreeLayout,
    private readonly trace: Trace,
    private readonly position: number,
  ) {
    this.lastSolution = trace.overview.tree.solutions.findLast((each) => each.position <= position)?.position ?? 0;
  }

  paint(path: readonly Guess[]): void {
    this.context.font = `500 11px ${this.colours.font}`;
    this.context.textBaseline = "middle";
    this.paintAxis();
    this.paintRows();
    this.paintPath(path);
    this.paintPlayhead(path.length);
    this.paintLabels();
    this.paintSolutions();
  }

  private paintAxis(): void {
    const { context, layout } = this;
    const least = Math.max(TICK_SPACING * layout.stepsPerPixel, 1);
    const power = 10 ** Math.floor(Math.log10(least));
    const interval = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
    context.textAlign = "left";
    for (let step = Math.ceil(layout.span.from / interval) * interval; step < layout.span.to; step += interval) {
      const x = Math.round(layout.x(step));
      const text = step === 0 ? "step 0" : count(step);
      context.fillStyle = this.colours.rule;
      context.fillRect(x, 3, 1, AXIS_HEIGHT - 5);
      context.fillStyle = this.colours.muted;
      if (x + 5 + context.measureText(text).width < layout.width) context.fillText(text, x + 5, 9);
    }
  }

  private paintRows(): void {
    const { layout, context } = this;
    const width = Math.ceil(layout.width);
    // Of the levels that share one row of pixels, only one is drawn.
    const levels = Array.from({ length: layout.levels - 1 }, (_, i) => i + 1).filter(
      (level) => layout.heightOf(level) > 0,
    );
    this.bar(0, 0, this.trace.length, "node-ahead");
    if (levels.length === 0) return;
    const density = new ImageData(width, levels.length);
    levels.forEach((level, i) => {
      this.paintRow(
        this.trace.overview.tree.rows[level - 1],
        level,
        density.data.subarray(4 * width * i, 4 * width * (i + 1)),
      );
    });
    Object.assign(scratch, { width, height: levels.length });
    contextOf(scratch).putImageData(density, 0, 0);
    context.imageSmoothingEnabled = false;
    levels.forEach((level, i) =>
      context.drawImage(scratch, 0, i, width, 1, 0, layout.y(level), width, layout.heightOf(level)),
    );
  }

  private paintRow(row: TreeRow, level: number, density: Uint8ClampedArray): void {
    const { layout, position } = this;
    const { span, stepsPerPixel } = layout;
    const isWide = (i: number) => row.ends[i] - row.starts[i] + 1 >= MIN_NODE_WIDTH * stepsPerPixel;
    for (let i = row.firstEndingAfter(span.from); i < row.length && row.starts[i] - 1 < span.to;) {
      const colour = FILLS[row.ends[i] <= position ? row.outcome(i) : GuessOutcome.Open];
      if (isWide(i)) {
        const node = row.node(i);
        i++;
        this.bar(level, node.start - 1, node.end, colour);
        if (layout.pitchOf(level) >= MIN_LABEL_HEIGHT) this.labels.push({ node, level });
        continue;
      }
      const left = Math.max(Math.floor(layout.x(row.starts[i] - 1)), 0);
      const next = Math.max(row.firstEndingAfter(layout.position(left + 1), i), i + 1);
      const right = Math.min(Math.max(Math.round(layout.x(row.ends[next - 1])), left + 1), density.length / 4);
      const share = row.spentIn(i, next) / ((right - left) * stepsPerPixel);
      const [red, green, blue] = this.pixel(colour);
      for (let at = 4 * left; at < 4 * right; at += 4) {
        density[at] = red;
        density[at + 1] = green;
        density[at + 2] = blue;
        density[at + 3] += MIN_OPACITY + (255 - MIN_OPACITY) * share;
      }
      i = next;
    }
  }

  private paintPath(path: readonly Guess[]): void {
    const { position, layout, trace } = this;
    if (position === 0) return;
    const refuted = position === trace.length && trace.result?.outcome === Outcome.UNSOLVABLE;
    [0, ...path.map((guess) => guess.position)].slice(0, layout.levels).forEach((start, level) => {
      const visibleFrom = Math.min(start - 1, position - MIN_PATH_WIDTH * layout.stepsPerPixel);
      const colour = start < this.lastSolution ? "node-solved" : refuted ? "node-failed" : "node-path";
      this.bar(level, visibleFrom, position, colour);
    });
  }

  private paintLabels(): void {
    const { puzzle, length } = this.trace;
    const largest = Math.max(this.layout.width * LABEL_FONT.shareOfWidth, LABEL_FONT.roomy);
    const size = Math.min(
      Math.max(this.layout.pitchOf(this.layout.levels - 1) * LABEL_FONT.shareOfRow, LABEL_FONT.min),
      largest,
    );
    this.context.font = `500 ${size.toFixed(1)}px ${this.colours.font}`;
    this.context.textAlign = "left";
    if (this.layout.pitchOf(0) >= MIN_LABEL_HEIGHT) this.label(0, 0, length, ["the puzzle"]);
    for (const { node, level } of this.labels) {
      const settled = node.end <= this.position || node.start < this.lastSolution;
      const sign = settled ? SIGNS[node.outcome] : "";
      const value = node.guess ? puzzle.symbol(node.guess.value) : "…";
      const name = nodeName(puzzle, node);
      this.label(level, node.start - 1, node.end, [name + sign, name, value + sign, value]);
    }
  }

  /** Writes the first of the texts that fits. */
  private label(level: number, from: number, to: number, texts: string[]): void {
    const { context } = this;
    const [left, right] = this.edges(from, to);
    const width = right - left;
    if (width < LABEL_BOX.minBar) return;
    const room = width - LABEL_BOX.inset - LABEL_BOX.tightInset;
    const text = texts.find((each) => context.measureText(each).width <= room);
    if (!text) return;
    context.fillStyle = this.colours[from < this.position ? "ink" : "muted"];
    context.fillText(
      text,
      left + (width < LABEL_BOX.tightBar ? LABEL_BOX.tightInset : LABEL_BOX.inset),
      this.layout.y(level) + this.layout.heightOf(level) / 2 + 0.5,
    );
  }

  private paintPlayhead(depth: number): void {
    const { context, layout } = this;
    if (this.position < layout.span.from || this.position > layout.span.to) return;
    const x = Math.min(Math.round(layout.x(this.position)), Math.floor(layout.width) - 1) + 0.5;
    context.strokeStyle = context.fillStyle = this.colours.guess;
    context.lineWidth = 1;
    line(context, x, AXIS_HEIGHT - 3, x, layout.y(depth + 1));
    context.fill(new Path2D(`M${x} ${AXIS_HEIGHT}l-5 -7h10z`));
  }

  private paintSolutions(): void {
    const { context, layout } = this;
    for (const { position, depth } of this.trace.overview.tree.solutions) {
      if (position <= layout.span.from || position > layout.span.to) continue;
      const r = DIAMOND_RADIUS;
      const x = Math.min(Math.max(layout.x(position - 0.5), r + 1), layout.width - r - 1);
      const diamond = new Path2D(`M${x} ${layout.y(depth + 1) + 2}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`);
      context.strokeStyle = context.fillStyle = this.colours.solved;
      context.lineWidth = 1.5;
      if (position <= this.position) context.fill(diamond);
      else context.stroke(diamond);
    }
  }

  private bar(level: number, from: number, to: number, colour: Colour): void {
    const [left, right] = this.edges(from, to);
    if (right <= left) return;
    this.context.fillStyle = this.colours[colour];
    this.context.fillRect(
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
