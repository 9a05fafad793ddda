import { TraceError } from "./trace-error";
import type { Reader } from "./reader/reader";
import type { FileFormat } from "./reader/save";
import type { Search } from "./search";
import { strategyInfo } from "./strategies";
import { Notice } from "./view/notice";
import { count, counted } from "./words/names";

const EXTENSIONS: Record<FileFormat, string> = { packed: "trace", json: "jsonl" };

/** The browser has this long to take the file over. */
const KEEP_URL_MS = 60_000;

/** Saves traces by asking the server for them again, since the page keeps only a part. */
export class Downloader {
  private readonly notice = new Notice("saving");
  private saving = new AbortController();

  constructor(private readonly readers: readonly Reader[]) {}

  /** A search may have no end in sight, so a file holds the steps that were read so far. */
  async save(search: Search, format: FileFormat): Promise<void> {
    const { traces, origins } = search;
    this.saving.abort();
    const saving = new AbortController();
    this.saving = saving;
    const cancel = { label: "Cancel", run: () => saving.abort() };
    const asJson = { label: "Save as JSON", run: () => void this.save(search, "json") };
    try {
      for (const [i, { length, result, started }] of traces.entries()) {
        const origin = origins[i];
        if (origin.kind !== "server") continue;
        const progress = (steps: number) =>
          this.notice.show(`Saving step ${count(steps)} of ${count(length)}…`, cancel);
        progress(0);
        const { blob, steps } = await this.readers[i].save(
          origin,
          Math.max(length, 1),
          format,
          saving.signal,
          progress,
        );
        offer(blob, `sudoku-${strategyInfo(started.strategy)?.id ?? "trace"}.${EXTENSIONS[format]}`);
        this.notice.show(describeSave(steps, length, !!result), format === "packed" ? asJson : undefined);
      }
    } catch (error) {
      if (!saving.signal.aborted) this.notice.show(`The trace was not saved. ${TraceError.from(error).message}`);
    }
  }
}

function describeSave(saved: number, read: number, complete: boolean): string {
  if (saved < read) return `Saved only ${count(saved)} of ${counted(read, "step")}: the server ran out of search time.`;
  if (complete) return `Saved ${counted(saved, "step")}.`;
  return `Saved the ${counted(saved, "step")} read so far. Go to the end first to save them all.`;
}

function offer(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}
