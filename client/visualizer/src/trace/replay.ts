import type { Board } from "./board";
import type { Page } from "./page";
import { isAssignment, isContradiction, isStrike, Kind } from "./step";

export interface Guess {
  readonly cell: number;
  readonly value: number;
  /** How many of the cell's values are still to be tried after this one. */
  readonly untried: number;
  /** The step that made it. */
  readonly position: number;
  readonly undoLength: number;
}

interface Counts {
  guesses: number;
  backtracks: number;
  forced: number;
  struck: number;
  solutions: number;
  nogoods: number;
}

/** Why the next backtrack happens. */
export enum Retreat {
  DeadEnd,
  Solved,
  Restart,
  /** It follows another backtrack. */
  Further,
}

/** The state of a search after the steps applied so far. It knows no rule of Sudoku: it does what each step says. */
export class Replay {
  /** How many steps were applied. */
  position = 0;
  retreat = Retreat.DeadEnd;
  counts: Counts = { guesses: 0, backtracks: 0, forced: 0, struck: 0, solutions: 0, nogoods: 0 };
  /** The open guesses, oldest first. */
  guesses: Guess[] = [];
  /** Cell, value and both words of marks as they were before each change. */
  private undo: number[] = [];

  constructor(
    readonly board: Board,
    /** For each cell and value, the peer that last struck it, or -1. Read only while struck, so never undone. */
    private readonly strikers = new Int16Array(board.side ** 3).fill(-1),
  ) {}

  get bytes(): number {
    const { board } = this;
    const arrays = board.values.byteLength + board.marks.byteLength + this.strikers.byteLength;
    return arrays + 8 * this.undo.length + 64 * this.guesses.length;
  }

  clone(): Replay {
    const copy = new Replay(this.board.clone(), this.strikers.slice());
    copy.position = this.position;
    copy.retreat = this.retreat;
    copy.counts = { ...this.counts };
    copy.guesses = this.guesses.slice();
    copy.undo = this.undo.slice();
    return copy;
  }

  /** The peer whose value took this candidate from a blank cell, if a peer did. */
  striker(cell: number, value: number): number | undefined {
    const source = this.strikers[cell * this.board.side + value - 1];
    return source < 0 || this.board.has(cell, value) ? undefined : source;
  }

  /** Throws on a step that cannot apply here; the replay is then of no further use. */
  apply(page: Page, i: number): void {
    const kind = page.kind(i);
    this.position++;
    if (isAssignment(kind)) this.assign(page, i);
    else if (isStrike(kind)) this.strike(page, i);
    else if (isContradiction(kind)) this.retreat = Retreat.DeadEnd;
    else if (kind === Kind.Backtrack) this.takeBack(page.cell(i), page.value(i));
    else if (kind === Kind.Restart) this.retreat = Retreat.Restart;
    else if (kind === Kind.Nogood) this.counts.nogoods++;
    else if (kind === Kind.Solution) {
      this.counts.solutions++;
      this.retreat = Retreat.Solved;
    }
  }

  private assign(page: Page, i: number): void {
    const cell = page.cell(i);
    const value = page.value(i);
    if (this.board.values[cell] !== 0) throw this.impossible("fills a cell that is not blank");
    if (page.kind(i) === Kind.Guess) {
      const untried = page.valueCount(i) - 1;
      this.guesses.push({ cell, value, untried, position: this.position, undoLength: this.undo.length });
      this.counts.guesses++;
    } else {
      this.counts.forced++;
    }
    this.remember(cell);
    this.board.assign(cell, value);
  }

  private strike(page: Page, i: number): void {
    const source = page.kind(i) === Kind.Peer ? (page.firstSource(i) ?? -1) : -1;
    for (let c = 0; c < page.cellCount(i); c++) {
      const cell = page.cell(i, c);
      const struckBefore = this.counts.struck;
      this.remember(cell);
      for (let v = 0; v < page.valueCount(i); v++) {
        const value = page.value(i, v);
        if (!this.board.has(cell, value)) continue;
        this.board.strike(cell, value);
        this.strikers[cell * this.board.side + value - 1] = source;
        this.counts.struck++;
      }
      if (this.counts.struck === struckBefore) throw this.impossible("strikes candidates that are not there");
    }
  }

  private takeBack(cell: number, value: number): void {
    const guess = this.guesses.pop();
    if (guess?.cell !== cell || guess.value !== value) throw this.impossible("does not undo the latest open guess");
    const { undo, board } = this;
    for (let at = undo.length - 4; at >= guess.undoLength; at -= 4) {
      const changed = undo[at];
      board.values[changed] = undo[at + 1];
      board.marks[2 * changed] = undo[at + 2];
      board.marks[2 * changed + 1] = undo[at + 3];
    }
    undo.length = guess.undoLength;
    this.counts.backtracks++;
    if (this.retreat !== Retreat.Restart) this.retreat = Retreat.Further;
  }

  private remember(cell: number): void {
    if (this.guesses.length === 0) return;
    const { values, marks } = this.board;
    this.undo.push(cell, values[cell], marks[2 * cell], marks[2 * cell + 1]);
  }

  private impossible(what: string): Error {
    return new Error(`The trace is damaged: step ${this.position} ${what}.`);
  }
}
