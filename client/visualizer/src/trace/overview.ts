import type { Equation } from "../gen/sudoku/v1/trace_pb";
import type { Board } from "./board";
import type { Page } from "./page";
import { Replay, BacktrackReason } from "./replay";
import { equationOf, Kind, type Step } from "./step";
import { SearchTree } from "./tree";
import { GuessOutcome } from "./tree-row";

const NOGOODS_INDEXED = 1 << 16;
/** This is several times what a 16x16 puzzle takes. A search that guesses can go on without end. */
const MAX_LISTED = 2000;
/** A step that cites a later equation is still shown, but without the equation's words. */
const MAX_EQUATIONS = 1 << 13;

export interface ListedStep {
  position: number;
  step: Step;
}

/** Holds what is kept of a whole trace after its pages are gone. It sees each page once, in order. */
export class Overview {
  readonly tree = new SearchTree();
  /** The first two solutions. */
  readonly solutions: Board[] = [];
  /** The state after the last step read. */
  readonly replay: Replay;
  /** The first assignments and deductions, if they are to be listed. */
  readonly listed: ListedStep[] = [];
  /** The position of the first of those for which the list had no room. */
  firstUnlisted = Infinity;
  /** The first equations, by their numbers. */
  readonly equations = new Map<number, Equation>();
  lastKind?: Kind;
  private readonly nogoodPositions = new Uint32Array(NOGOODS_INDEXED);

  constructor(
    board: Board,
    /** Whether the search may give up guesses that it did not refute. */
    private readonly jumpsBack: boolean,
    private readonly listsSteps: boolean,
  ) {
    this.replay = new Replay(board.clone());
  }

  add(page: Page): void {
    const { replay, tree } = this;
    for (let i = 0; i < page.length; i++) {
      const { backtrackReason } = replay;
      replay.apply(page, i);
      switch (page.kind(i)) {
        case Kind.Guess:
          tree.guess(replay.position, page.cell(i), page.value(i));
          this.list(page, i);
          break;
        case Kind.Forced:
        case Kind.Deduction:
          this.list(page, i);
          break;
        case Kind.Backtrack:
          tree.backtrack(
            replay.position,
            this.jumpsBack && backtrackReason !== BacktrackReason.DeadEnd
              ? GuessOutcome.Abandoned
              : GuessOutcome.Failed,
          );
          break;
        case Kind.Solution:
          tree.solution(replay.position);
          if (this.solutions.length < 2) this.solutions.push(replay.board.clone());
          break;
        case Kind.Nogood:
          this.nogoodPositions[page.number(i) % NOGOODS_INDEXED] = replay.position;
          break;
        case Kind.Equation:
          if (this.equations.size < MAX_EQUATIONS) this.equations.set(page.number(i), equationOf(page.step(i)));
          break;
        case Kind.Propagation:
        case Kind.Contradiction:
        case Kind.Restart:
        case Kind.Forget:
        case Kind.Unknown:
          break;
      }
    }
    this.lastKind = page.kind(page.length - 1);
  }

  /** Returns the step that learnt a nogood, unless a much later nogood took its place. */
  nogoodPosition(number: number): number {
    return this.nogoodPositions[number % NOGOODS_INDEXED];
  }

  private list(page: Page, i: number): void {
    if (!this.listsSteps) return;
    const { position } = this.replay;
    if (this.listed.length < MAX_LISTED) this.listed.push({ position, step: page.step(i) });
    else this.firstUnlisted = Math.min(this.firstUnlisted, position);
  }
}
