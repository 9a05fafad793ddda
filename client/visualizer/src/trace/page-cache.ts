import type { Page } from "./page";
import type { Replay } from "./replay";

const MAX_BYTES = 32 << 20;

/** A page and the state before it are all that it takes to show any of its steps. */
export interface CachedPage {
  page: Page;
  before: Replay;
}

const bytesOf = ({ page, before }: CachedPage) => page.bytes + before.bytes;

/** Keeps the pages that were used most recently. */
export class PageCache {
  /** A Map iterates in order of insertion, so the stalest comes first. */
  private readonly entries = new Map<number, CachedPage>();
  bytes = 0;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  get(index: number): CachedPage | undefined {
    const entry = this.entries.get(index);
    if (entry) this.put(index, entry);
    return entry;
  }

  put(index: number, entry: CachedPage): void {
    this.drop(index);
    this.entries.set(index, entry);
    this.bytes += bytesOf(entry);
    for (const stale of this.entries.keys()) {
      if (this.bytes <= this.maxBytes || stale === index) break;
      this.drop(stale);
    }
  }

  private drop(index: number): void {
    const entry = this.entries.get(index);
    if (entry) this.bytes -= bytesOf(entry);
    this.entries.delete(index);
  }
}
