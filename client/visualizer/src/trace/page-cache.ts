import type { Page } from "./page";
import type { Replay } from "./replay";

const MAX_BYTES = 32 << 20;

/** A page with the state before it: all it takes to show any of its steps. */
export interface Chapter {
  page: Page;
  before: Replay;
}

const bytesOf = ({ page, before }: Chapter) => page.bytes + before.bytes;

/** The pages used most recently. */
export class PageCache {
  /** A Map iterates in order of insertion, so the stalest comes first. */
  private readonly chapters = new Map<number, Chapter>();
  bytes = 0;

  constructor(private readonly maxBytes = MAX_BYTES) {}

  get(index: number): Chapter | undefined {
    const chapter = this.chapters.get(index);
    if (chapter) this.put(index, chapter);
    return chapter;
  }

  put(index: number, chapter: Chapter): void {
    this.drop(index);
    this.chapters.set(index, chapter);
    this.bytes += bytesOf(chapter);
    for (const stale of this.chapters.keys()) {
      if (this.bytes <= this.maxBytes || stale === index) break;
      this.drop(stale);
    }
  }

  private drop(index: number): void {
    const chapter = this.chapters.get(index);
    if (chapter) this.bytes -= bytesOf(chapter);
    this.chapters.delete(index);
  }
}
