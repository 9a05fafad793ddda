import { type Result, Strategy } from "../gen/sudoku/v1/search_pb";
import type { Started } from "../gen/sudoku/v1/trace_pb";
import { Puzzle } from "../puzzle";
import { waitFor } from "../wait";
import { Board } from "./board";
import { Checkpoints } from "./checkpoints";
import { Page, PAGE_STEPS } from "./page";
import { type Chapter, PageCache } from "./page-cache";
import type { Replay } from "./replay";
import type { Delivery, Source } from "./source";
import { citesNogood, Kind, type KindTest, type Step } from "./step";
import { Survey } from "./survey";

/** The most pages read again past the one that is needed now. */
const MAX_REREAD_AHEAD = 16;

/** A search as it stands after one step. */
export interface Moment {
  /** Absent before the first step. */
  step?: Step;
  before: Replay;
  after: Replay;
  /** The nogood on which the step rests, if it is at hand. */
  nogood?: Step;
  /** Present at the trace's end. */
  result?: Result;
}

const pageOf = (position: number) => Math.floor((position - 1) / PAGE_STEPS);

/**
 * Any step of a trace of any length, in bounded memory. A position is a number
 * of steps taken. Pages are read once in order, for the survey and checkpoints;
 * one that has left the cache is read again from the checkpoint before it.
 */
export class Trace {
  readonly puzzle: Puzzle;
  readonly survey: Survey;
  /** Present once the last step was read. */
  result?: Result;
  /** Called when more of the trace was read. */
  onGrowth?: () => void;

  private wanted = 0;
  private reading?: AbortController;
  private readonly waiters = new Set<(error?: unknown) => void>();
  /** A step that cannot apply spoils the survey for good. */
  private damage?: Error;

  constructor(
    readonly started: Started,
    private readonly source: Source,
    private readonly cache = new PageCache(),
    private readonly checkpoints = new Checkpoints(),
  ) {
    this.puzzle = Puzzle.fromStarted(started);
    this.survey = new Survey(Board.of(this.puzzle, started.grid?.pencilMarks), this.learns);
    this.checkpoints.offer(0, this.survey.replay.clone());
  }

  /** The steps read so far. */
  get length(): number {
    return this.survey.replay.position;
  }

  /** The last position. The result comes after the last step, which it would hide, unless that step is a solution. */
  get end(): number {
    return this.length + (this.result && this.survey.lastKind !== Kind.Solution ? 1 : 0);
  }

  get learns(): boolean {
    return this.started.strategy === Strategy.LEARNING;
  }

  get hasPencilMarks(): boolean {
    return !!this.started.grid?.pencilMarks.length;
  }

  /** Reads on in the background up to a position. An error comes up again for whoever needs the steps. */
  readAhead(position: number): void {
    this.wanted = Math.max(this.wanted, position);
    if (!this.reading && !this.damage && !this.covers(this.wanted)) void this.readOn();
  }

  /** Stops reading ahead, so that nothing stays open on the server. */
  rest(): void {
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

  /** The search after a number of steps, or after its last. */
  async momentAt(position: number, signal: AbortSignal): Promise<Moment> {
    await this.reach(Math.max(position, 1), signal);
    const result = position >= this.end ? this.result : undefined;
    position = Math.min(position, this.length);
    if (position === 0) {
      const start = this.checkpoints.before(0);
      return { before: start, after: start, result };
    }
    const chapter = await this.chapter(pageOf(position), signal);
    const before = chapter.before.clone();
    const last = (position - 1) % PAGE_STEPS;
    for (let i = 0; i < last; i++) before.apply(chapter.page, i);
    const after = before.clone();
    after.apply(chapter.page, last);
    const step = chapter.page.step(last);
    const nogood = citesNogood(step.kind) ? this.cachedNogood(step.number) : undefined;
    return { step, before, after, nogood, result };
  }

  /** The nearest step of a kind after or before a position, among those read so far. */
  async find(matches: KindTest, from: number, direction: 1 | -1, signal: AbortSignal): Promise<number | undefined> {
    let position = direction > 0 ? from + 1 : Math.min(from - 1, this.length);
    while (position >= 1 && position <= this.length) {
      const { page } = await this.chapter(pageOf(position), signal);
      for (let i = (position - 1) % PAGE_STEPS; i >= 0 && i < page.length; i += direction, position += direction) {
        if (matches(page.kind(i))) return position;
      }
    }
    return undefined;
  }

  private covers(position: number): boolean {
    return this.result !== undefined || this.length >= position;
  }

  private async readOn(): Promise<void> {
    const { signal } = (this.reading = new AbortController());
    try {
      while (!this.covers(this.wanted)) {
        const count = Math.ceil((this.wanted - this.length) / PAGE_STEPS) * PAGE_STEPS;
        await this.source.read(this.length, count, signal, (delivery) => this.append(delivery));
        signal.throwIfAborted();
      }
      this.reading = undefined;
    } catch (error) {
      if (signal.aborted) return;
      this.rest();
      this.wake(error);
    }
  }

  private append({ steps, result }: Delivery): void {
    const page = new Page(steps);
    if (page.length > 0) {
      const index = this.length / PAGE_STEPS;
      const before = this.survey.replay.clone();
      try {
        this.survey.add(page);
      } catch (error) {
        this.survey.replay.position = before.position;
        throw (this.damage = error as Error);
      }
      if (index > 0) this.checkpoints.offer(index, before);
      this.cache.put(index, { page, before });
    }
    this.result = result;
    this.wake();
    this.onGrowth?.();
  }

  private wake(error?: unknown): void {
    for (const waiter of this.waiters) waiter(error);
    this.waiters.clear();
  }

  private async chapter(index: number, signal: AbortSignal): Promise<Chapter> {
    return this.cache.get(index) ?? this.reread(index, signal);
  }

  private async reread(index: number, signal: AbortSignal): Promise<Chapter> {
    let found: Chapter | undefined;
    const replay = this.checkpoints.before(index).clone();
    const ahead = Math.min(pageOf(this.wanted), index + MAX_REREAD_AHEAD);
    const end = Math.min((Math.max(index, ahead) + 1) * PAGE_STEPS, this.length);
    await this.source.read(replay.position, end - replay.position, signal, ({ steps }) => {
      const page = new Page(steps);
      // A search that runs out of time may stop sooner than it did before.
      if (page.length === 0 || page.length < Math.min(PAGE_STEPS, end - replay.position)) return;
      const chapter = { page, before: replay.clone() };
      const at = replay.position / PAGE_STEPS;
      for (let i = 0; i < page.length; i++) replay.apply(page, i);
      this.cache.put(at, chapter);
      if (at === index) found = chapter;
    });
    return found ?? Promise.reject(new Error("The server ran out of search time before it reached this step again."));
  }

  private cachedNogood(number: number): Step | undefined {
    const position = this.survey.nogoodPosition(number);
    const step = this.cache.get(pageOf(position))?.page.step((position - 1) % PAGE_STEPS);
    return step?.kind === Kind.Nogood && step.number === number ? step : undefined;
  }
}
