import type { Result } from "../gen/sudoku/v1/search_pb";
import { type FlatSteps, lengthOf, slice } from "../trace/flat-steps";
import { PAGE_STEPS } from "../trace/page";
import { withRoom } from "../trace/room";
import type { Delivery } from "../trace/source";
import type { Decoded } from "./decode";

/** No search comes near this, but a small file could unpack to steps that fill any memory. */
const MAX_PAGE_BYTES = 64 << 20;

/** Cuts the steps of a stream into pages. `isFinal` tells the trace's result from the mere end of a range. */
export async function* paginate(
  stream: AsyncIterable<Decoded>,
  isFinal: (result: Result) => boolean,
): AsyncGenerator<Delivery> {
  const page = new PageBuilder();
  let resumeToken: Uint8Array | undefined;
  let result: Result | undefined;
  for await (const { message, steps } of stream) {
    for (let taken = 0; steps && taken < lengthOf(steps);) {
      // A full page waits for the next step, so that the last page travels with the result.
      if (page.length === PAGE_STEPS) yield { steps: page.take(), resumeToken };
      const end = Math.min(lengthOf(steps), taken + PAGE_STEPS - page.length);
      page.append(slice(steps, taken, end));
      taken = end;
    }
    const { kind } = message;
    // A token holds only from the end of its message on. The copy lets go of the message's buffer.
    if (kind.case === "steps" && kind.value.resumeToken.length > 0) resumeToken = kind.value.resumeToken.slice();
    if (kind.case === "result") result = kind.value;
  }
  yield {
    steps: page.take(),
    resumeToken,
    result: result && isFinal(result) ? result : undefined,
    unapplied: result?.unapplied,
  };
}

/** Gathers steps in arrays that it keeps, since allocating memory costs more here than decoding does. */
class PageBuilder {
  length = 0;
  private readonly offsets = new Uint32Array(PAGE_STEPS + 1);
  private words = new Int16Array(0);
  private attachments = new Map<number, Uint8Array>();
  private bytes = 0;

  append(steps: FlatSteps): void {
    const { offsets, length } = this;
    const added = lengthOf(steps);
    const words = steps.words.subarray(steps.offsets[0], steps.offsets[added]);
    this.bytes += words.byteLength;
    for (const [i, event] of steps.attachments) {
      this.attachments.set(length + i, event);
      this.bytes += event.byteLength;
    }
    if (this.bytes > MAX_PAGE_BYTES) throw new Error("The trace is damaged: its steps are larger than any search's.");
    this.words = withRoom(this.words, offsets[length] + words.length);
    this.words.set(words, offsets[length]);
    const shift = offsets[length] - steps.offsets[0];
    for (let i = 1; i <= added; i++) offsets[length + i] = steps.offsets[i] + shift;
    this.length += added;
  }

  /** Returns a copy of the steps appended so far, and starts afresh. */
  take(): FlatSteps {
    const { offsets, words, attachments, length } = this;
    this.length = 0;
    this.bytes = 0;
    this.attachments = new Map();
    return { offsets: offsets.slice(0, length + 1), words: words.slice(0, offsets[length]), attachments };
  }
}
