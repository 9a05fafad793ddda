import { Rule } from "../gen/sudoku/v1/trace_pb";
import type { Board } from "./board";
import type { Page } from "./page";
import { withRoom } from "./room";
import { Kind } from "./step";

/** This estimates the memory of a Guess. */
const GUESS_BYTES = 64;
/** An entry of the undo log is a cell, its value and both words of its marks. */
const UNDO_ENTRY = 4;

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
export enum BacktrackReason {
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
  backtrackReason = BacktrackReason.DeadEnd;
  counts: Counts = { guesses: 0, backtracks: 0, forced: 0, struck: 0, solutions: 0, nogoods: 0 };
  /** The open guesses, oldest first. */
  guesses: Guess[] = [];
  /** The undo log holds each cell as it was before a change. */
  private undo = new Int32Array(0);
  private undoLength = 0;

  constructor(
    readonly board: Board,
    /** The peer that last struck each candidate, or -1. Only struck ones are read, so it needs no undoing. */
    private readonly strikingPeers = new Int16Array(board.side ** 3).fill(-1),
  ) {}

  get bytes(): number {
    const { board } = this;
    const arrays = board.values.byteLength + board.marks.byteLength + this.strikingPeers.byteLength;
    return arrays + this.undo.byteLength + GUESS_BYTES * this.guesses.length;
  }

  clone(): Replay {
    const copy = new Replay(this.board.clone(), this.strikingPeers.slice());
    copy.position = this.position;
    copy.backtrackReason = this.backtrackReason;
    copy.counts = { ...this.counts };
    copy.guesses = this.guesses.slice();
    copy.undo = this.undo.slice(0, this.undoLength);
    copy.undoLength = this.undoLength;
    return copy;
  }

  /** Returns the peer whose value took this candidate from a blank cell, if a peer did. */
  strikingPeer(cell: number, value: number): number | undefined {
    const source = this.strikingPeers[cell * this.board.side + value - 1];
    return source < 0 || this.board.has(cell, value) ? undefined : source;
  }

  /** Throws on a step that cannot apply here; the replay is then of no further use. */
  apply(page: Page, i: number): void {
    this.position++;
    switch (page.kind(i)) {
      case Kind.Guess:
      case Kind.Forced:
        this.assign(page, i, 0);
        break;
      case Kind.Propagation:
        this.strike(page, i);
        break;
      case Kind.Contradiction:
        this.backtrackReason = BacktrackReason.DeadEnd;
        break;
      case Kind.Backtrack:
        this.takeBack(page.cell(i), page.value(i));
        break;
      case Kind.Solution:
        this.counts.solutions++;
        this.backtrackReason = BacktrackReason.Solved;
        break;
      case Kind.Nogood:
        this.counts.nogoods++;
        break;
      case Kind.Restart:
        this.backtrackReason = BacktrackReason.Restart;
        break;
      case Kind.Deduction:
        this.deduce(page, i);
        break;
      case Kind.Forget:
      case Kind.Equation:
      case Kind.Unknown:
        break;
    }
  }

  private assign(page: Page, i: number, nth: number): void {
    const cell = page.cell(i, nth);
    const value = page.value(i, nth);
    if (this.board.values[cell] !== 0) throw this.impossible("fills a cell that is not blank");
    if (page.kind(i) === Kind.Guess) {
      const untried = page.valueCount(i) - 1;
      this.guesses.push({ cell, value, untried, position: this.position, undoLength: this.undoLength });
      this.counts.guesses++;
    } else {
      this.counts.forced++;
    }
    this.remember(cell);
    this.board.assign(cell, value);
  }

  private strike(page: Page, i: number): void {
    const rule: Rule = page.reason(i);
    const source = rule === Rule.PEER ? (page.firstSource(i) ?? -1) : -1;
    const cellCount = page.cellCount(i);
    const valueCount = page.valueCount(i);
    for (let c = 0; c < cellCount; c++) {
      const cell = page.cell(i, c);
      const struckBefore = this.counts.struck;
      this.remember(cell);
      for (let v = 0; v < valueCount; v++) this.strikeIfPresent(cell, page.value(i, v), source);
      if (this.counts.struck === struckBefore) throw this.impossible("strikes candidates that are not there");
    }
  }

  private deduce(page: Page, i: number): void {
    for (let nth = 0; nth < page.cellCount(i); nth++) {
      const cell = page.cell(i, nth);
      const value = page.value(i, nth);
      if (value > 0) {
        this.assign(page, i, nth);
      } else if (this.board.has(cell, -value)) {
        this.remember(cell);
        this.strikeIfPresent(cell, -value, -1);
      }
    }
  }

  private strikeIfPresent(cell: number, value: number, peer: number): void {
    if (!this.board.has(cell, value)) return;
    this.board.strike(cell, value);
    this.strikingPeers[cell * this.board.side + value - 1] = peer;
    this.counts.struck++;
  }

  private takeBack(cell: number, value: number): void {
    const guess = this.guesses.pop();
    if (guess?.cell !== cell || guess.value !== value) throw this.impossible("does not undo the latest open guess");
    const { undo, board } = this;
    for (let at = this.undoLength - UNDO_ENTRY; at >= guess.undoLength; at -= UNDO_ENTRY) {
      const changed = undo[at];
      board.values[changed] = undo[at + 1];
      board.marks[2 * changed] = undo[at + 2];
      board.marks[2 * changed + 1] = undo[at + 3];
    }
    this.undoLength = guess.undoLength;
    this.counts.backtracks++;
    if (this.backtrackReason !== BacktrackReason.Restart) this.backtrackReason = BacktrackReason.Further;
  }

  private remember(cell: number): void {
    if (this.guesses.length === 0) return;
    const { values, marks } = this.board;
    const at = this.undoLength;
    this.undoLength += UNDO_ENTRY;
    if (this.undoLength > this.undo.length) this.undo = withRoom(this.undo, this.undoLength);
    this.undo[at] = cell;
    this.undo[at + 1] = values[cell];
    this.undo[at + 2] = marks[2 * cell];
    this.undo[at + 3] = marks[2 * cell + 1];
  }

  private impossible(what: string): Error {
    return new Error(`The trace is damaged: step ${this.position} ${what}.`);
  }
}
