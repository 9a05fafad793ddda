import type { Replay } from "./replay";

const MAX_BYTES = 16 << 20;

/** All that it takes to read on from the start of a page. */
export interface Checkpoint {
  replay: Replay;
  resumeToken?: Uint8Array;
}

const bytesOf = ({ replay, resumeToken }: Checkpoint) => replay.bytes + (resumeToken?.byteLength ?? 0);

/** Keeps a checkpoint for every so many pages. When they outgrow their memory, every other one goes. */
export class Checkpoints {
  private kept: Checkpoint[] = [];
  private stride = 1;
  bytes = 0;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  /** It must be called for each page in turn. Nobody may change the checkpoint afterwards. */
  offer(page: number, checkpoint: Checkpoint): void {
    if (page % this.stride !== 0) return;
    this.kept.push(checkpoint);
    this.bytes += bytesOf(checkpoint);
    while (this.bytes > this.maxBytes && this.kept.length > 1) {
      this.kept = this.kept.filter((_, i) => i % 2 === 0);
      this.stride *= 2;
      this.bytes = this.kept.reduce((sum, each) => sum + bytesOf(each), 0);
    }
  }

  /** Returns the latest checkpoint from which a replay reaches a page that was offered. */
  before(page: number): Checkpoint {
    return this.kept[Math.floor(page / this.stride)];
  }
}
