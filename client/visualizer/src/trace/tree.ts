import { type GuessOutcome, TreeRow } from "./tree-row";

const MAX_NODES = 1_000_000;
/** A full tree folds to this share of its limit, so that it is not full again at once. */
const FOLDED_SHARE = 0.8;
const FIRST_RUN_STEPS = 8;
const MAX_SOLUTION_MARKS = 1000;

/**
 * The search tree, laid out along the steps: a guess spans from the step that
 * makes it to the step that takes it back, so no node ever moves. When it is
 * full, neighbours too small to see fold into runs, and the outline remains.
 */
export class SearchTree {
  /** Row d has the guesses made while d others were open. */
  readonly rows: TreeRow[] = [];
  readonly solutions: { position: number; depth: number }[] = [];
  size = 0;
  private depth = 0;
  /** Neighbours fold into one run if together they span no more steps than this. */
  private runSteps = FIRST_RUN_STEPS;

  constructor(private readonly maxNodes = MAX_NODES) {}

  guess(position: number, cell: number, value: number): void {
    if (this.size >= this.maxNodes) this.fold(position);
    if (this.depth === this.rows.length) this.rows.push(new TreeRow());
    this.rows[this.depth++].open(position, cell, value);
    this.size++;
  }

  backtrack(position: number, outcome: GuessOutcome): void {
    this.rows[--this.depth].close(position, outcome);
  }

  solution(position: number): void {
    for (let depth = 0; depth < this.depth; depth++) this.rows[depth].markSolved();
    if (this.solutions.length < MAX_SOLUTION_MARKS) this.solutions.push({ position, depth: this.depth });
  }

  private fold(position: number): void {
    for (; ; this.runSteps *= 2) {
      for (const row of this.rows) row.fold(this.runSteps);
      this.size = this.rows.reduce((sum, row) => sum + row.length, 0);
      if (this.size <= FOLDED_SHARE * this.maxNodes || this.runSteps > position) return;
    }
  }
}
