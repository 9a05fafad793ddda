import type { Mark } from "../puzzle";

/** How a guess ended. A run of folded guesses takes the highest outcome among them. */
export enum GuessOutcome {
  Open,
  /** The guess was given up unrefuted, by a backjump or a restart. */
  Abandoned,
  Failed,
  Solved,
}

/** This stands for the end of a guess that was not taken back. */
const NEVER = 0xffffffff;
const FOLDED = 0x80;
const FIRST_CAPACITY = 16;
const GROWTH = 1.5;

/** One guess, or a run of them that was folded to save memory. */
export interface TreeNode {
  /** The steps that made the guess and took it back. */
  start: number;
  end: number;
  outcome: GuessOutcome;
  count: number;
  /** A run has none. */
  guess?: Mark;
}

/** The guesses at one depth, in order. They never overlap, so a binary search finds what a pixel shows. */
export class TreeRow {
  length = 0;
  starts = new Uint32Array(0);
  ends = new Uint32Array(0);
  /** The steps spent inside all earlier nodes of the row. */
  private spentBefore = new Uint32Array(0);
  private spent = 0;
  /** A guess is labelled with its cell and value, and a run with its number of guesses. */
  private labels = new Uint32Array(0);
  private flags = new Uint8Array(0);

  open(position: number, cell: number, value: number): void {
    if (this.length === this.starts.length) this.resize(FIRST_CAPACITY + Math.floor(GROWTH * this.length));
    const i = this.length++;
    this.starts[i] = position;
    this.ends[i] = NEVER;
    this.spentBefore[i] = this.spent;
    this.labels[i] = (cell << 8) | value;
    this.flags[i] = GuessOutcome.Open;
  }

  close(position: number, outcome: GuessOutcome): void {
    const i = this.length - 1;
    this.ends[i] = position;
    this.spent += position - this.starts[i] + 1;
    this.flags[i] = Math.max(this.flags[i], outcome);
  }

  markSolved(): void {
    this.flags[this.length - 1] = GuessOutcome.Solved;
  }

  outcome(i: number): GuessOutcome {
    return this.flags[i] & ~FOLDED;
  }

  node(i: number): TreeNode {
    const label = this.labels[i];
    return {
      start: this.starts[i],
      end: this.ends[i] === NEVER ? Infinity : this.ends[i],
      outcome: this.outcome(i),
      count: this.count(i),
      guess: this.flags[i] & FOLDED ? undefined : { cell: label >> 8, value: label & 0xff },
    };
  }

  /** Counts the steps spent inside the nodes from `from` up to but not including `to`. */
  spentIn(from: number, to: number): number {
    return (to < this.length ? this.spentBefore[to] : this.spent) - this.spentBefore[from];
  }

  /** Returns the first node from `from` on that ends after a position, or `length`. */
  firstEndingAfter(position: number, from = 0): number {
    let low = from;
    let high = from;
    // A painter's next node is near its last, so the search doubles its stride before it bisects.
    for (let leap = 1; high < this.length && this.ends[high] <= position; leap *= 2) {
      low = high + 1;
      high += leap;
    }
    for (high = Math.min(high, this.length); low < high;) {
      const middle = (low + high) >>> 1;
      if (this.ends[middle] <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Merges neighbours that together span no more than `runSteps` steps. */
  fold(runSteps: number): void {
    let last = 0;
    for (let i = 1; i < this.length; i++) {
      if (this.ends[i] - this.starts[last] <= runSteps) {
        this.labels[last] = this.count(last) + this.count(i);
        this.flags[last] = FOLDED | Math.max(this.outcome(last), this.outcome(i));
      } else {
        last++;
        this.starts[last] = this.starts[i];
        this.spentBefore[last] = this.spentBefore[i];
        this.labels[last] = this.labels[i];
        this.flags[last] = this.flags[i];
      }
      this.ends[last] = this.ends[i];
    }
    this.length = last + 1;
    // Later guesses may go to other rows, so give the room back.
    if (this.starts.length > 2 * this.length) this.resize(this.length);
  }

  private count(i: number): number {
    return this.flags[i] & FOLDED ? this.labels[i] : 1;
  }

  private resize(capacity: number): void {
    const moved = <T extends Uint8Array | Uint32Array>(from: T, to: T) => {
      to.set(from.subarray(0, this.length));
      return to;
    };
    this.starts = moved(this.starts, new Uint32Array(capacity));
    this.ends = moved(this.ends, new Uint32Array(capacity));
    this.spentBefore = moved(this.spentBefore, new Uint32Array(capacity));
    this.labels = moved(this.labels, new Uint32Array(capacity));
    this.flags = moved(this.flags, new Uint8Array(capacity));
  }
}
