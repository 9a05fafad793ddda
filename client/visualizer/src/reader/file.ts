import { create } from "@bufbuild/protobuf";
import { Limit } from "../gen/sudoku/v1/search_pb";
import { SolveStreamResponseSchema } from "../gen/sudoku/v1/sudoku_pb";
import { lengthOf, slice } from "../trace/flat-steps";
import { PAGE_STEPS } from "../trace/page";
import type { Range } from "../trace/source";
import { type Decoded, StepsDecoder } from "./decode";
import { FILE_START, type MessageFile, type Place } from "./file-format";
import { isGzip } from "./gunzip";
import { JsonFile } from "./json-file";
import { PackedFile } from "./packed-file";

/** A message of the file, with the number of steps before it and the sequence number of the last of them. */
interface Bookmark {
  place: Place;
  steps: number;
  sequence: number;
}

/** A saved trace of either format. It stays on disk, and is read a range at a time. */
export class TraceFile {
  private readonly opened: Promise<MessageFile>;
  /** For each page that was reached, this has a message at or before its first step. */
  private readonly bookmarks: Bookmark[] = [{ place: FILE_START, steps: 0, sequence: 0 }];

  constructor(file: Blob) {
    this.opened = isGzip(file).then<MessageFile>((packed) => (packed ? PackedFile.open(file) : JsonFile.open(file)));
  }

  /** Yields the start, the steps of a range, and the result if no further step comes before it. */
  async *messages({ after, count }: Range, signal: AbortSignal): AsyncGenerator<Decoded> {
    const file = await this.opened;
    yield { message: create(SolveStreamResponseSchema, { kind: { case: "started", value: file.started } }) };
    const { bookmarks } = this;
    const end = after + count;
    const from = bookmarks[Math.min(Math.floor(after / PAGE_STEPS), bookmarks.length - 1)];
    const decoder = new StepsDecoder(file.started, from.steps);
    let { steps: seen, sequence } = from;
    for await (const { message, place } of file.messagesFrom(from.place, signal)) {
      signal.throwIfAborted();
      const { kind } = message;
      if (kind.case === "started" && seen > 0) throw new Error("This file holds more than one trace.");
      if (kind.case === "result") {
        yield { message };
        return;
      }
      if (kind.case !== "steps") continue;
      const { steps, firstSequence, lastSequence } = decoder.decode(kind.value);
      if (file.mustAdvance && firstSequence <= sequence) {
        throw new Error(`This trace is damaged: message ${place.number} has no new steps.`);
      }
      const bookmark = { place, steps: seen, sequence };
      seen += lengthOf(steps);
      sequence = lastSequence;
      while (bookmarks.length * PAGE_STEPS < seen) bookmarks.push(bookmark);
      if (seen > after) {
        const first = Math.max(after, bookmark.steps);
        yield { message, steps: slice(steps, first - bookmark.steps, Math.min(end, seen) - bookmark.steps) };
      }
      if (seen > end) return;
    }
    // Only a JSON trace may lack its result. It then opens as far as it goes.
    yield { message: create(SolveStreamResponseSchema, { kind: { case: "result", value: { limit: Limit.EVENTS } } }) };
  }
}
