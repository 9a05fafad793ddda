import type { SearchTree } from "../trace/tree";
import type { TreeNode } from "../trace/tree-row";

/** A stretch of the trace, in steps. Step s lies between s-1 and s. */
export interface Span {
  from: number;
  to: number;
}

export const AXIS_HEIGHT = 22;
/** This leaves room under the deepest row for the mark of a solution. */
const BOTTOM_MARGIN = 16;
const MAX_ROW_HEIGHT = 48;
const ROOMY_ROW_HEIGHT = 18;
const MIN_GAPPED_HEIGHT = 5;
/** The trunk, the levels that one node fills from edge to edge, shrinks to no less than this share of the height. */
const MIN_TRUNK_SHARE = 0.15;
const POINTER_SLACK = 2;

/**
 * Says where the tree's bars lie. Level 0 is the puzzle itself, level d the
 * guesses at depth d. Levels that one node fills from edge to edge say little,
 * so they shrink when the levels below need the room.
 */
export class TreeLayout {
  /** How many levels the span reaches. */
  readonly levels: number;
  readonly stepsPerPixel: number;
  private readonly trunk: number;
  private readonly trunkHeight: number;
  private readonly rowHeight: number;

  constructor(
    private readonly tree: SearchTree,
    readonly span: Span,
    readonly width: number,
    readonly height: number,
  ) {
    this.stepsPerPixel = (span.to - span.from) / width;
    let levels = 1;
    let trunk = 1;
    for (const row of tree.rows) {
      const first = row.firstEndingAfter(span.from);
      if (first === row.length || row.starts[first] - 1 >= span.to) break;
      if (row.starts[first] - 1 <= span.from && row.ends[first] >= span.to) trunk++;
      levels++;
    }
    const room = Math.max(height - AXIS_HEIGHT - BOTTOM_MARGIN, 1);
    const even = Math.min(room / levels, MAX_ROW_HEIGHT);
    const branches = levels - trunk;
    const trunkRoom = Math.max(room - branches * ROOMY_ROW_HEIGHT, MIN_TRUNK_SHARE * room);
    this.levels = levels;
    this.trunk = trunk;
    this.trunkHeight = Math.min(even, trunkRoom / trunk);
    this.rowHeight = Math.min((room - trunk * this.trunkHeight) / Math.max(branches, 1), MAX_ROW_HEIGHT);
  }

  x(position: number): number {
    return (position - this.span.from) / this.stepsPerPixel;
  }

  position(x: number): number {
    return this.span.from + x * this.stepsPerPixel;
  }

  /** Returns the top of a level, on a whole pixel. */
  y(level: number): number {
    const inTrunk = Math.min(level, this.trunk);
    return Math.round(AXIS_HEIGHT + inTrunk * this.trunkHeight + (level - inTrunk) * this.rowHeight);
  }

  /** The pitch is not rounded, so that levels of one height are treated alike. */
  pitchOf(level: number): number {
    return level < this.trunk ? this.trunkHeight : this.rowHeight;
  }

  /** The height leaves out the gap below, which only a level with room for it has. */
  heightOf(level: number): number {
    const gap = this.pitchOf(level) >= MIN_GAPPED_HEIGHT ? 1 : 0;
    return this.y(level + 1) - this.y(level) - gap;
  }

  nodeAt(x: number, y: number): { node: TreeNode; depth: number } | undefined {
    for (let depth = 1; depth < this.levels; depth++) {
      if (y < this.y(depth) || y >= this.y(depth + 1)) continue;
      const row = this.tree.rows[depth - 1];
      // A node too thin to aim at is hit from a little way off.
      for (const slack of [0, POINTER_SLACK]) {
        const i = row.firstEndingAfter(this.position(x - slack));
        if (i < row.length && row.starts[i] - 1 <= this.position(x + slack)) return { node: row.node(i), depth };
      }
    }
    return undefined;
  }
}
