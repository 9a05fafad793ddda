import type { Replay } from "./replay";

const MAX_BYTES = 16 << 20;

/** The state before every so many pages. When they outgrow their memory, every other one goes. */
export class Checkpoints {
  private kept: Replay[] = [];
  private stride = 1;
  bytes = 0;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  /** Must be called for each page in turn. Nobody may change the replay afterwards. */
  offer(page: number, before: Replay): void {
    if (page % this.stride !== 0) return;
    this.kept.push(before);
    this.bytes += before.bytes;
    while (this.bytes > this.maxBytes && this.kept.length > 1) {
      this.kept = this.kept.filter((_, i) => i % 2 === 0);
      this.stride *= 2;
      this.bytes = this.kept.reduce((sum, replay) => sum + replay.bytes, 0);
    }
  }

  /** The latest state from which a replay reaches a page that was offered. */
  before(page: number): Replay {
    return this.kept[Math.floor(page / this.stride)];
  }
}
