import { toJsonString } from "@bufbuild/protobuf";
import { sizeDelimitedEncode } from "@bufbuild/protobuf/wire";
import { type SolveStreamResponse, SolveStreamResponseSchema } from "../gen/sudoku/v1/sudoku_pb";
import type { Steps } from "../gen/sudoku/v1/trace_pb";
import { Puzzle } from "../puzzle";
import { lengthOf } from "../trace/flat-steps";
import { embedInBlocks } from "./block";
import type { Decoded } from "./decode";
import { FIRST_LINE } from "./packed-file";

export type FileFormat = "packed" | "json";

type Bytes = Uint8Array<ArrayBuffer>;

/** So many bytes are gathered before they move into a Blob, which lives outside the script's heap. */
const PART_BYTES = 4 << 20;
const PROGRESS_STEPS = 1 << 15;

const utf8 = new TextEncoder();

/** Returns a trace as a file, and how many steps it has. If the stream fails there is no file at all. */
export async function toFile(
  stream: AsyncIterable<Decoded>,
  format: FileFormat,
  onProgress: (steps: number) => void,
): Promise<{ blob: Blob; steps: number }> {
  let steps = 0;
  async function* messages(): AsyncGenerator<SolveStreamResponse> {
    let reported = 0;
    for await (const decoded of stream) {
      yield decoded.message;
      if (decoded.steps) steps += lengthOf(decoded.steps);
      if (steps < reported + PROGRESS_STEPS) continue;
      reported = steps;
      onProgress(steps);
    }
  }
  const bytes =
    format === "json"
      ? toStream(jsonLines(messages()))
      : toStream(packedContent(messages())).pipeThrough(new CompressionStream("gzip"));
  const blob = await gather(bytes);
  return { blob, steps };
}

/** Yields what “sudoku trace --json” prints. The messages must have readable events. */
async function* jsonLines(messages: AsyncIterable<SolveStreamResponse>): AsyncGenerator<Bytes> {
  for await (const message of messages) {
    yield utf8.encode(toJsonString(SolveStreamResponseSchema, withSteps(message, {})) + "\n");
  }
}

/** Yields what a packed file unpacks to. It has no place for a Steps without events. */
async function* packedContent(messages: AsyncIterable<SolveStreamResponse>): AsyncGenerator<Bytes> {
  const encode = (message: SolveStreamResponse) => sizeDelimitedEncode(SolveStreamResponseSchema, message) as Bytes;
  let side = 0;
  yield utf8.encode(FIRST_LINE);
  for await (const message of messages) {
    const { kind } = message;
    if (kind.case === "started") side = Puzzle.fromStarted(kind.value).side;
    if (kind.case === "steps") {
      const { events, packedEvents } = kind.value;
      const blocks = packedEvents.length > 0 ? [packedEvents] : embedInBlocks(side, events);
      for (const block of blocks) yield encode(withSteps(message, { events: [], packedEvents: block }));
    } else {
      yield encode(message);
    }
  }
}

/** Changes some fields of a Steps, and drops its token, which is of no use in a file. Other messages pass. */
function withSteps(message: SolveStreamResponse, fields: Partial<Steps>): SolveStreamResponse {
  if (message.kind.case !== "steps") return message;
  const value = { ...message.kind.value, ...fields, resumeToken: new Uint8Array(0) };
  return { ...message, kind: { case: "steps", value } };
}

function toStream(chunks: AsyncGenerator<Bytes>): ReadableStream<Bytes> {
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}

async function gather(bytes: ReadableStream<Bytes>): Promise<Blob> {
  const parts: Blob[] = [];
  let pending = { chunks: new Array<Bytes>(), bytes: 0 };
  const write = (chunk: Bytes) => {
    pending.chunks.push(chunk);
    pending.bytes += chunk.length;
    if (pending.bytes < PART_BYTES) return;
    parts.push(new Blob(pending.chunks));
    pending = { chunks: [], bytes: 0 };
  };
  await bytes.pipeTo(new WritableStream({ write }));
  return new Blob([...parts, ...pending.chunks], { type: "application/octet-stream" });
}
