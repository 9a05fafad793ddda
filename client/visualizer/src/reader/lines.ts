const CHUNK_BYTES = 1 << 20;
/** Far more than the JSON of the largest message that gRPC lets through. */
const MAX_LINE_BYTES = 64 << 20;
const NEWLINE = 0x0a;

export interface Line {
  text: string;
  /** In bytes from the start of the file. */
  offset: number;
  /** False for a last line without a newline. */
  terminated: boolean;
}

/** Yields the lines of a file from a byte offset on, holding one chunk at a time. */
export async function* lines(file: Blob, offset: number): AsyncGenerator<Line> {
  const decoder = new TextDecoder();
  for (let size = CHUNK_BYTES; offset < file.size;) {
    const chunk = new Uint8Array(await file.slice(offset, offset + size).arrayBuffer());
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      yield { text: decoder.decode(chunk.subarray(start, end)), offset: offset + start, terminated: true };
    }
    if (start > 0) {
      offset += start;
    } else if (chunk.length < size) {
      yield { text: decoder.decode(chunk), offset, terminated: false };
      return;
    } else if ((size *= 4) > MAX_LINE_BYTES) {
      throw new Error("This file is not a trace: it has a line of more than 64 MiB.");
    }
  }
}
