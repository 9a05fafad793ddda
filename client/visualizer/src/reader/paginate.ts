import type { Result } from "../gen/sudoku/v1/search_pb";
import { bytesOf, concat, type FlatSteps, lengthOf, slice } from "../trace/flat-steps";
import { PAGE_STEPS } from "../trace/page";
import type { Delivery } from "../trace/source";
import type { Decoded } from "./decode";

/** No search comes near this, but a small file could unpack to steps that fill any memory. */
const MAX_PAGE_BYTES = 64 << 20;

/** Cuts the steps of a stream into pages. `isFinal` tells the trace's result from the mere end of a range. */
export async function* paginate(
  stream: AsyncIterable<Decoded>,
  isFinal: (result: Result) => boolean,
): AsyncGenerator<Delivery> {
  let page = { runs: new Array<FlatSteps>(), length: 0, bytes: 0 };
  let resumeToken: Uint8Array | undefined;
  let result: Result | undefined;
  for await (const { message, steps } of stream) {
    for (let taken = 0; steps && taken < lengthOf(steps);) {
      // A full page waits for the next step, so that the last page travels with the result.
      if (page.length === PAGE_STEPS) {
        yield { steps: concat(page.runs), resumeToken };
        page = { runs: [], length: 0, bytes: 0 };
      }
      const run = slice(steps, taken, Math.min(lengthOf(steps), taken + PAGE_STEPS - page.length));
      taken += lengthOf(run);
      page.runs.push(run);
      page.length += lengthOf(run);
      page.bytes += bytesOf(run);
      if (page.bytes > MAX_PAGE_BYTES) throw new Error("The trace is damaged: its steps are larger than any search's.");
    }
    const { kind } = message;
    // A token holds only from the end of its message on. The copy lets go of the message's buffer.
    if (kind.case === "steps" && kind.value.resumeToken.length > 0) resumeToken = kind.value.resumeToken.slice();
    if (kind.case === "result") result = kind.value;
  }
  yield {
    steps: concat(page.runs),
    resumeToken,
    result: result && isFinal(result) ? result : undefined,
    unapplied: result?.unapplied,
  };
}
