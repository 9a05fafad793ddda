import type { Kind } from "./trace/step";
import type { Moment, Trace } from "./trace/trace";
import { sleep, waitFor } from "./wait";

/** The speeds are in steps a second. */
export const SPEEDS = [1, 2, 5, 10, 30, 100, 300, 1000, 10_000, 100_000, Infinity];
export const DEFAULT_SPEED = 2;

/** A call without a resume token repeats the search from its start, so a fast player asks for much at once. */
const READ_AHEAD_SECONDS = 4;
const MAX_READ_AHEAD = 1 << 20;
const PREVIEW_STEPS = 1 << 15;
/** Without this limit, playing flat out would cross all the steps that were read before in one frame. */
const MAX_STEPS_PER_FRAME = 1 << 15;
/** After a stall, play goes on from where it stood. */
const MAX_FRAME_SECONDS = 0.25;
/** On the way to a step that was not read yet, showing the progress more often would slow the reading. */
const PROGRESS_MS = 200;

type Activity = "paused" | "playing" | "seeking";

/** The clock of one trace, or of two that are compared step for step. A trace that has ended waits at its end. */
export class Player {
  position = 0;
  /** Each trace has one, once the first seek is done. */
  moments: Moment[] = [];
  activity: Activity = "paused";
  /** A step counts from this position, which may not be shown yet, so that quick key presses add up. */
  private target = 0;
  private motion = new AbortController();

  constructor(
    readonly traces: readonly Trace[],
    public speed: number,
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** The steps read so far of the longest trace. */
  get length(): number {
    return Math.max(...this.traces.map((trace) => trace.length));
  }

  get end(): number {
    return Math.max(...this.traces.map((trace) => trace.end));
  }

  get complete(): boolean {
    return this.traces.every((trace) => trace.result);
  }

  private get atEnd(): boolean {
    return this.complete && this.position >= this.end;
  }

  private play(): void {
    this.move("playing", async (signal) => {
      if (this.atEnd) await this.show(0, signal);
      let due = 1;
      for (let last = await nextFrame(signal); !this.atEnd;) {
        this.readAhead(this.position + Math.min(this.speed * READ_AHEAD_SECONDS, MAX_READ_AHEAD));
        if (due >= 1) await this.advance(this.position + Math.min(Math.floor(due), MAX_STEPS_PER_FRAME), signal);
        const now = await nextFrame(signal);
        const seconds = Math.min((now - last) / 1000, MAX_FRAME_SECONDS);
        due = this.speed === Infinity ? MAX_STEPS_PER_FRAME : (due % 1) + seconds * this.speed;
        last = now;
      }
    });
  }

  toggle(): void {
    if (this.activity === "paused") this.play();
    else this.pause();
  }

  pause(): void {
    this.motion.abort();
    for (const trace of this.traces) trace.stopReading();
    this.activity = "paused";
    this.target = this.position;
    this.onChange();
  }

  /** Makes the first seek and then reads on a little, so that most trees are seen whole before they are played. */
  start(position: number): void {
    this.move("seeking", async (signal) => {
      await this.goTo(position, signal);
      await this.reach(PREVIEW_STEPS, signal);
    });
  }

  seek(position: number): void {
    const target = Math.max(position, 0);
    this.move("seeking", (signal) => this.goTo(target, signal));
    if (target <= this.length + 1) this.target = target;
  }

  step(by: number): void {
    this.seek(this.target + by);
  }

  /** Goes to the nearest step of a kind in any trace. If there is none, it calls `onNone`. */
  skipTo(kind: Kind, direction: 1 | -1, onNone: () => void): void {
    this.move("seeking", async (signal) => {
      for (;;) {
        const { readable, position } = this;
        const found = await Promise.all(this.traces.map((trace) => trace.find(kind, position, direction, signal)));
        const hits = found.filter((hit) => hit !== undefined);
        if (hits.length === 0 && (direction < 0 || readable === Infinity)) {
          onNone();
          return;
        }
        if (direction < 0) return this.show(Math.max(...hits), signal);
        const nearest = Math.min(...hits);
        await this.show(Math.min(nearest, readable), signal);
        if (nearest <= readable) return;
        this.readAhead(readable + Math.min(readable, MAX_READ_AHEAD));
        await this.reach(readable + 1, signal);
      }
    });
  }

  /** How far every trace can be shown without waiting. */
  private get readable(): number {
    return Math.min(...this.traces.map((trace) => (trace.result ? Infinity : trace.length)));
  }

  /** Goes to a position. Beyond what was read, the way there is shown as it arrives. */
  private async goTo(position: number, signal: AbortSignal): Promise<void> {
    while (position > this.readable) {
      const goal = Math.min(position, this.readable + MAX_READ_AHEAD);
      try {
        await Promise.race([this.reach(goal, signal), sleep(PROGRESS_MS, signal)]);
      } finally {
        // The steps before a damaged one are worth showing too.
        if (this.readable > this.position) await this.show(Math.min(position, this.readable), signal);
      }
    }
    await this.show(position, signal);
  }

  /** Goes towards a position: as far as was read, but at least one step. */
  private advance(position: number, signal: AbortSignal): Promise<void> {
    return this.show(Math.min(position, Math.max(this.readable, this.position + 1)), signal);
  }

  private async show(position: number, signal: AbortSignal): Promise<void> {
    const moments = await Promise.all(this.traces.map((trace) => trace.momentAt(position, signal)));
    signal.throwIfAborted();
    this.moments = moments;
    this.target = this.position = Math.min(position, this.end);
    this.onChange();
  }

  /** Starts one motion in place of any other. */
  private move(activity: Activity, motion: (signal: AbortSignal) => Promise<void>): void {
    this.motion.abort();
    this.motion = new AbortController();
    const { signal } = this.motion;
    this.activity = activity;
    this.onChange();
    motion(signal).then(
      () => {
        if (!signal.aborted) this.pause();
      },
      (error: unknown) => {
        if (signal.aborted) return;
        this.pause();
        this.onError(error);
      },
    );
  }

  private async reach(position: number, signal: AbortSignal): Promise<void> {
    await Promise.all(this.traces.map((trace) => trace.reach(position, signal)));
  }

  private readAhead(position: number): void {
    for (const trace of this.traces) trace.readAhead(position);
  }
}

function nextFrame(signal: AbortSignal): Promise<number> {
  return waitFor(signal, (resolve) => requestAnimationFrame(resolve));
}
