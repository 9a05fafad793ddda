import { type Result, Strategy } from "../gen/sudoku/v1/search_pb";
import type { Equation, Started } from "../gen/sudoku/v1/trace_pb";
import { gridOf, Puzzle } from "../puzzle";
import { waitFor } from "../wait";
import { Board } from "./board";
import { Checkpoints } from "./checkpoints";
import { Page, PAGE_STEPS } from "./page";
import { type CachedPage, PageCache } from "./page-cache";
import type { Replay } from "./replay";
import type { Delivery, Source } from "./source";
import { citesRule, Kind, type Step } from "./step";
import { Overview } from "./overview";

/** When a page is read again, up to this many that follow it come along. */
const MAX_REREAD_AHEAD = 16;

/** A search as it stands after one step. */
export interface Moment {
  /** There is none before the first step. */
  step?: Step;
  before: Replay;
  after: Replay;
  /** The nogood on which the step rests, if it is at hand. */
  nogood?: Step;
  /** The equation on which it rests. */
  equation?: Equation;
  /** It is present at the trace's end. */
  result?: Result;
}

const pageOf = (position: number) => Math.floor((position - 1) / PAGE_STEPS);

/**
 * Gives any step of a trace of any length, in bounded memory. A position is a number
 * of steps taken. Pages are read once in order, for the overview and checkpoints;
 * one that has left the cache is read again from the checkpoint before it.
 */
export class Trace {
  readonly puzzle: Puzzle;
  readonly overview: Overview;
  /** It is present once the last step was read. */
  result?: Result;
  /** The rules that the puzzle states in words, which the search does not apply. */
  unapplied: readonly string[] = [];
  /** It is called when more of the trace was read. */
  onGrowth?: () => void;

  private wanted = 0;
  /** Lets the server go on from the steps read so far. */
  private resumeToken?: Uint8Array;
  private reading?: AbortController;
  private readonly waiters = new Set<(error?: unknown) => void>();
  /** A step that cannot apply spoils the overview for good. */
  private damage?: Error;

  constructor(
    readonly started: Started,
    private readonly source: Source,
    private readonly cache = new PageCache(),
    private readonly checkpoints = new Checkpoints(),
  ) {
    this.puzzle = Puzzle.fromStarted(started);
    this.overview = new Overview(Board.of(this.puzzle, gridOf(started)?.pencilMarks), this.learns, this.deduces);
    this.checkpoints.offer(0, { replay: this.overview.replay.clone() });
  }

  /** The steps read so far. */
  get length(): number {
    return this.overview.replay.position;
  }

  /** The result has a position of its own, so that it does not hide the last step, unless that is a solution. */
  get end(): number {
    return this.length + (this.result && this.overview.lastKind !== Kind.Solution ? 1 : 0);
  }

  get learns(): boolean {
    return this.started.strategy === Strategy.LEARNING;
  }

  get deduces(): boolean {
    return this.started.strategy === Strategy.HUMAN;
  }

  get hasPencilMarks(): boolean {
    return !!gridOf(this.started)?.pencilMarks.length;
  }

  /** Reads on in the background up to a position. An error comes up again for whoever needs the steps. */
  readAhead(position: number): void {
    this.wanted = Math.max(this.wanted, position);
    if (!this.reading && !this.damage && !this.covers(this.wanted)) void this.readOn();
  }

  /** Stops reading ahead, so that nothing stays open on the server. */
  stopReading(): void {
    this.wanted = 0;
    this.reading?.abort();
    this.reading = undefined;
  }

  /** Waits until the trace was read up to a position, or to its end. */
  async reach(position: number, signal: AbortSignal): Promise<void> {
    while (!this.covers(position)) {
      signal.throwIfAborted();
      if (this.damage) throw this.damage;
      this.readAhead(position);
      await waitFor(signal, (resolve, reject) => this.waiters.add((error) => (error ? reject(error) : resolve())));
    }
  }

  /** Returns the search as it stands after a number of steps, or after its last. */
  async momentAt(position: number, signal: AbortSignal): Promise<Moment> {
    await this.reach(Math.max(position, 1), signal);
    const result = position >= this.end ? this.result : undefined;
    position = Math.min(position, this.length);
    if (position === 0) {
      const start = this.checkpoints.before(0).replay;
      return { before: start, after: start, result };
    }
    const cached = await this.load(pageOf(position), signal);
    const before = cached.before.clone();
    const last = (position - 1) % PAGE_STEPS;
    for (let i = 0; i < last; i++) before.apply(cached.page, i);
    const after = before.clone();
    after.apply(cached.page, last);
    const step = cached.page.step(last);
    if (citesRule(step.kind, step.reason)) {
      return { step, before, after, equation: this.overview.equations.get(step.number), result };
    }
    const restsOnNogood = step.reason !== 0 && step.number !== 0;
    const nogood = restsOnNogood ? this.cachedNogood(step.number) : undefined;
    return { step, before, after, nogood, result };
  }

  /** Finds the nearest step of a kind after or before a position, among those read so far. */
  async find(kind: Kind, from: number, direction: 1 | -1, signal: AbortSignal): Promise<number | undefined> {
    let position = direction > 0 ? from + 1 : Math.min(from - 1, this.length);
    while (position >= 1 && position <= this.length) {
      const { page } = await this.load(pageOf(position), signal);
      for (let i = (position - 1) % PAGE_STEPS; i >= 0 && i < page.length; i += direction, position += direction) {
        if (page.kind(i) === kind) return position;
      }
    }
    return undefined;
  }

  private covers(position: number): boolean {
    return this.result !== undefined || this.length >= position;
  }

  private async readOn(): Promise<void> {
    this.reading = new AbortController();
    const { signal } = this.reading;
    try {
      while (!this.covers(this.wanted)) {
        const count = Math.ceil((this.wanted - this.length) / PAGE_STEPS) * PAGE_STEPS;
        const range = { after: this.length, count, resumeToken: this.resumeToken };
        await this.source.read(range, signal, (delivery) => this.append(delivery));
        signal.throwIfAborted();
      }
      this.reading = undefined;
    } catch (error) {
      if (signal.aborted) return;
      this.stopReading();
      this.wake(error);
    }
  }

  private append({ steps, resumeToken, result, unapplied }: Delivery): void {
    const page = new Page(steps);
    if (page.length > 0) {
      const index = this.length / PAGE_STEPS;
      const before = this.overview.replay.clone();
      try {
        this.overview.add(page);
      } catch (error) {
        this.overview.replay.position = before.position;
        this.damage = error as Error;
        throw error;
      }
      if (index > 0) this.checkpoints.offer(index, { replay: before, resumeToken: this.resumeToken });
      this.cache.put(index, { page, before });
    }
    this.resumeToken = resumeToken ?? this.resumeToken;
    this.unapplied = unapplied ?? this.unapplied;
    this.result = result;
    this.wake();
    this.onGrowth?.();
  }

  private wake(error?: unknown): void {
    for (const waiter of this.waiters) waiter(error);
    this.waiters.clear();
  }

  private async load(index: number, signal: AbortSignal): Promise<CachedPage> {
    return this.cache.get(index) ?? this.reread(index, signal);
  }

  private async reread(index: number, signal: AbortSignal): Promise<CachedPage> {
    let found: CachedPage | undefined;
    const checkpoint = this.checkpoints.before(index);
    const replay = checkpoint.replay.clone();
    const ahead = Math.min(pageOf(this.wanted), index + MAX_REREAD_AHEAD);
    const end = Math.min((Math.max(index, ahead) + 1) * PAGE_STEPS, this.length);
    const range = { after: replay.position, count: end - replay.position, resumeToken: checkpoint.resumeToken };
    await this.source.read(range, signal, ({ steps }) => {
      const page = new Page(steps);
      // A search that runs out of time may stop sooner than it did before.
      if (page.length === 0 || page.length < Math.min(PAGE_STEPS, end - replay.position)) return;
      const cached = { page, before: replay.clone() };
      const at = replay.position / PAGE_STEPS;
      for (let i = 0; i < page.length; i++) replay.apply(page, i);
      this.cache.put(at, cached);
      if (at === index) found = cached;
    });
    return found ?? Promise.reject(new Error("The server ran out of search time before it reached this step again."));
  }

  private cachedNogood(number: number): Step | undefined {
    const position = this.overview.nogoodPosition(number);
    const step = this.cache.get(pageOf(position))?.page.step((position - 1) % PAGE_STEPS);
    return step?.kind === Kind.Nogood && step.number === number ? step : undefined;
  }
}
