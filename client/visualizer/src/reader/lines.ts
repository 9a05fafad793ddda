const CHUNK_BYTES = 1 << 20;
/** This is far more than the JSON of the largest message that gRPC lets through. */
const MAX_LINE_BYTES = 64 << 20;
/** A chunk without a newline is read again, this many times as large. */
const CHUNK_GROWTH = 4;
const NEWLINE = 0x0a;

export interface Line {
  text: string;
  /** It counts bytes from the start of the file. */
  offset: number;
  /** It is false for a last line without a newline. */
  terminated: boolean;
}

/** Finds the next newline among characters of one byte, or of two in little-endian order. */
function newlineIn(chunk: Uint8Array, from: number, width: number): number {
  let at = chunk.indexOf(NEWLINE, from);
  while (width === 2 && at >= 0 && (at % 2 === 1 || chunk[at + 1] !== 0)) at = chunk.indexOf(NEWLINE, at + 1);
  return at;
}

/** Yields the lines of a file from a byte offset on, holding one chunk at a time. */
export async function* lines(file: Blob, offset: number): AsyncGenerator<Line> {
  // Windows PowerShell redirects a program's output as UTF-16, with this mark.
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const width = first === 0xff && second === 0xfe ? 2 : 1;
  const decoder = new TextDecoder(width === 2 ? "utf-16le" : "utf-8");
  for (let size = CHUNK_BYTES; offset < file.size;) {
    const chunk = new Uint8Array(await file.slice(offset, offset + size).arrayBuffer());
    let start = 0;
    for (let end = newlineIn(chunk, 0, width); end >= 0; end = newlineIn(chunk, start, width)) {
      yield { text: decoder.decode(chunk.subarray(start, end)), offset: offset + start, terminated: true };
      start = end + width;
    }
    if (start > 0) {
      offset += start;
    } else if (chunk.length < size) {
      yield { text: decoder.decode(chunk), offset, terminated: false };
      return;
    } else if (size < MAX_LINE_BYTES) {
      size *= CHUNK_GROWTH;
    } else {
      throw new Error("This file is not a trace: it has a line of more than 64 MiB.");
    }
  }
}
