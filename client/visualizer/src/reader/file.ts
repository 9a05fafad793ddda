import { create, fromJsonString } from "@bufbuild/protobuf";
import { Limit } from "../gen/sudoku/v1/search_pb";
import { type SolveStreamResponse, SolveStreamResponseSchema } from "../gen/sudoku/v1/sudoku_pb";
import { Detail, type Started } from "../gen/sudoku/v1/trace_pb";
import { PAGE_STEPS } from "../trace/page";
import { type Line, lines } from "./lines";

/** A line of the file, and how many events come before it. */
interface Bookmark {
  offset: number;
  line: number;
  events: number;
}

const NOT_A_TRACE = "This file is not a trace. Make one with “sudoku trace --json”, or with Save.";

/** A saved trace: one SolveStreamResponse as JSON on each line. It stays on disk, and is read by the page. */
export class TraceFile {
  private readonly bookmarks: Bookmark[] = [{ offset: 0, line: 1, events: 0 }];

  constructor(private readonly file: Blob) {}

  /** Yields the start, `count` events after the first `after`, and the result if no event comes before it. */
  async *messages(after: number, count: number): AsyncGenerator<SolveStreamResponse> {
    const started = await this.started();
    yield create(SolveStreamResponseSchema, { kind: { case: "started", value: started } });
    const end = after + count;
    const from = this.bookmarks.findLast((mark) => mark.events <= after) ?? this.bookmarks[0];
    let { line: number, events: seen } = from;
    for await (const line of lines(this.file, from.offset)) {
      if (seen >= this.bookmarks[this.bookmarks.length - 1].events + PAGE_STEPS) {
        this.bookmarks.push({ offset: line.offset, line: number, events: seen });
      }
      const message = parse(line, number++);
      if (message?.kind.case === "started" && seen > 0) throw new Error("This file holds more than one trace.");
      if (message?.kind.case === "result") {
        yield message;
        return;
      }
      if (message?.kind.case !== "steps") continue;
      const steps = message.kind.value;
      const first = seen;
      seen += steps.events.length;
      if (started.detail === Detail.FULL) {
        const gap = steps.events.findIndex((event, i) => Number(event.sequence) !== first + i + 1);
        if (gap >= 0) throw new Error(`This trace lacks step ${first + gap + 1}, so its board cannot be rebuilt.`);
      }
      steps.events = steps.events.slice(Math.max(after - first, 0), end - first);
      yield message;
      if (seen > end) return;
    }
    yield create(SolveStreamResponseSchema, { kind: { case: "result", value: { limit: Limit.EVENTS } } });
  }

  private async started(): Promise<Started> {
    for await (const line of lines(this.file, 0)) {
      if (line.text.trim() === "") continue;
      const kind = tryParse(line.text)?.kind;
      if (kind?.case === "started") return kind.value;
      break;
    }
    throw new Error(NOT_A_TRACE);
  }
}

/** Passes over a blank line, and over half a last line, which an interrupted writer leaves. */
function parse({ text, terminated }: Line, number: number): SolveStreamResponse | undefined {
  const message = tryParse(text);
  if (!message && terminated && text.trim() !== "") throw new Error(`Line ${number} of this trace is damaged.`);
  return message;
}

function tryParse(text: string): SolveStreamResponse | undefined {
  try {
    return fromJsonString(SolveStreamResponseSchema, text, { ignoreUnknownFields: true });
  } catch {
    return undefined;
  }
}
