import { fromBinary } from "@bufbuild/protobuf";
import { sizeDelimitedPeek } from "@bufbuild/protobuf/wire";
import { type SolveStreamResponse, SolveStreamResponseSchema } from "../gen/sudoku/v1/sudoku_pb";
import type { Started } from "../gen/sudoku/v1/trace_pb";
import { type MessageFile, NOT_A_TRACE, type Place, type PlacedMessage } from "./file-format";
import { GunzipCursor } from "./gunzip";

export const FIRST_LINE = "sudokutrace 1\n";
const FIRST_LINE_OF_ANY_VERSION = /^sudokutrace (\d+)\n/;
const MAX_FIRST_LINE_BYTES = 32;

const MAX_MESSAGE_BYTES = 4 << 20;
/** A varint of this many bytes holds any length up to that limit. */
const MAX_LENGTH_BYTES = 4;

/** A trace in gzip: a first line, then messages in protobuf. docs/packed-traces.md describes the format. */
export class PackedFile implements MessageFile {
  readonly mustAdvance = true;
  /**
   * Gzip cannot seek, so cursors wait here for the next range: the one that got
   * furthest, and the one that was used last. Only going back starts over.
   */
  private idle: GunzipCursor[];

  private constructor(
    private readonly file: Blob,
    readonly started: Started,
    /** The place of the message that follows `started`. */
    private readonly afterStarted: Place,
    cursor: GunzipCursor,
  ) {
    this.idle = [cursor];
  }

  static async open(file: Blob): Promise<PackedFile> {
    const cursor = new GunzipCursor(file);
    const firstLine = FIRST_LINE_OF_ANY_VERSION.exec(new TextDecoder().decode(await cursor.peek(MAX_FIRST_LINE_BYTES)));
    if (!firstLine) throw new Error(NOT_A_TRACE);
    if (firstLine[0] !== FIRST_LINE) {
      throw new Error(
        `This trace is of version ${firstLine[1]}, and this page reads version 1. Update the server to open it.`,
      );
    }
    cursor.advance(FIRST_LINE.length);
    const { message, length } = await peekMessage(cursor, 1);
    if (message.kind.case !== "started") throw damaged(1, "is not the start of a trace");
    cursor.advance(length);
    return new PackedFile(file, message.kind.value, { offset: cursor.offset, number: 2 }, cursor);
  }

  async *messagesFrom(place: Place, signal: AbortSignal): AsyncGenerator<PlacedMessage> {
    const from = place.offset < this.afterStarted.offset ? this.afterStarted : place;
    const cursor = furthest(this.idle.filter(({ offset }) => offset <= from.offset)) ?? new GunzipCursor(this.file);
    this.idle = this.idle.filter((other) => other !== cursor);
    try {
      await cursor.skipTo(from.offset, signal);
      for (let { number } = from; ; number++) {
        const { message, length } = await peekMessage(cursor, number);
        const { kind } = message;
        if (kind.case === "result") {
          // Looking past the result also makes gzip compare its checksum.
          const rest = await cursor.peek(length + 1);
          if (rest.length > length) throw damaged(number, "is the result, but more follows it");
        } else if (kind.case !== "steps" || kind.value.packedEvents.length === 0) {
          throw damaged(number, "has neither packed events nor the result");
        }
        // A range ends inside a message, so the cursor stays before it until the caller asks for the next.
        yield { message, place: { offset: cursor.offset, number } };
        if (kind.case === "result") return;
        cursor.advance(length);
      }
    } finally {
      const other = furthest(this.idle);
      this.idle = other ? [other, cursor] : [cursor];
    }
  }
}

const furthest = (cursors: GunzipCursor[]) => cursors.toSorted((a, b) => a.offset - b.offset).at(-1);

const damaged = (number: number, what: string) => new Error(`This trace is damaged: message ${number} ${what}.`);
const cutShort = () => new Error("This trace is cut short: it ends before its result.");

/** Returns the message at a cursor, and how many bytes it takes together with its length. */
async function peekMessage(
  cursor: GunzipCursor,
  number: number,
): Promise<{ message: SolveStreamResponse; length: number }> {
  const lengthBytes = await cursor.peek(MAX_LENGTH_BYTES);
  const { size, offset, eof } = sizeDelimitedPeek(lengthBytes);
  if (eof && lengthBytes.length < MAX_LENGTH_BYTES) throw cutShort();
  if (eof || size > MAX_MESSAGE_BYTES) throw damaged(number, "takes more than 4 MiB");
  const bytes = await cursor.peek(offset + size);
  if (bytes.length < offset + size) throw cutShort();
  try {
    return { message: fromBinary(SolveStreamResponseSchema, bytes.subarray(offset)), length: bytes.length };
  } catch {
    throw damaged(number, "is not protobuf");
  }
}
