import { Failure } from "./failure";
import type { Reader } from "./reader/reader";
import type { Search } from "./search";
import { strategyInfo } from "./strategies";
import { Notice } from "./view/notice";
import { count, counted } from "./words/names";

/** Time for the browser to take the file over. */
const KEEP_URL_MS = 60_000;

/** Saves traces by asking the server for them again, since the page keeps only a part. */
export class Downloader {
  private readonly notice = new Notice("saving");
  private saving = new AbortController();

  constructor(private readonly readers: readonly Reader[]) {}

  /** A search may have no end in sight, so a file holds the steps that were read so far. */
  async save({ traces, origins }: Search): Promise<void> {
    this.saving.abort();
    const saving = (this.saving = new AbortController());
    const cancel = { label: "Cancel", run: () => saving.abort() };
    try {
      for (const [i, { length, result, started }] of traces.entries()) {
        const origin = origins[i];
        if (origin.kind !== "server") continue;
        const progress = (steps: number) =>
          this.notice.show(`Saving step ${count(steps)} of ${count(length)}…`, cancel);
        progress(0);
        const blob = await this.readers[i].save(origin, Math.max(length, 1), saving.signal, progress);
        offer(blob, `sudoku-${strategyInfo(started.strategy)?.id ?? "trace"}.jsonl`);
        if (result) this.notice.showBriefly(`Saved ${counted(length, "step")}.`);
        else
          this.notice.show(`Saved the ${counted(length, "step")} read so far. Go to the end first to save them all.`);
      }
    } catch (error) {
      if (!saving.signal.aborted) this.notice.show(`The trace was not saved. ${Failure.from(error).message}`);
    }
  }
}

function offer(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}
