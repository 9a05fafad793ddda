/** A browser unpacks all of a piece at once, and gzip can grow a thousandfold, so this bounds the memory. */
const PIECE_BYTES = 16 << 10;
const SKIP_BYTES = 1 << 16;

export async function isGzip(file: Blob): Promise<boolean> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  return first === 0x1f && second === 0x8b;
}

/** A position in what a gzip file unpacks to. It can only move forwards. */
export class GunzipCursor {
  offset = 0;
  /** These bytes were unpacked, and begin at `offset`. */
  private ahead = new Uint8Array(0);
  private readonly unpacked: ReadableStreamDefaultReader<Uint8Array>;

  constructor(file: Blob) {
    let start = 0;
    const pieces = new ReadableStream<BufferSource>({
      async pull(controller) {
        const piece = new Uint8Array(await file.slice(start, start + PIECE_BYTES).arrayBuffer());
        start += piece.length;
        if (piece.length > 0) controller.enqueue(piece);
        else controller.close();
      },
    });
    this.unpacked = pieces.pipeThrough(new DecompressionStream("gzip")).getReader();
  }

  /** Returns the next bytes without moving past them. They are fewer only at the end, once the checksum has held. */
  async peek(length: number): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [this.ahead];
    let total = this.ahead.length;
    while (total < length) {
      const { value } = await this.unpacked.read().catch((cause: unknown) => {
        // Browsers tell the two apart only in words of their own.
        throw new Error("This file is cut short or damaged, so the rest of it cannot be unpacked.", { cause });
      });
      if (!value) break;
      chunks.push(value);
      total += value.length;
    }
    if (chunks.length > 1) {
      this.ahead = new Uint8Array(total);
      let filled = 0;
      for (const chunk of chunks) {
        this.ahead.set(chunk, filled);
        filled += chunk.length;
      }
    }
    return this.ahead.subarray(0, length);
  }

  /** Moves past bytes that `peek` has returned. */
  advance(length: number): void {
    this.ahead = this.ahead.subarray(length);
    this.offset += length;
  }

  /** Moves on to an offset, or to the end if that comes first. */
  async skipTo(offset: number, signal: AbortSignal): Promise<void> {
    while (this.offset < offset) {
      signal.throwIfAborted();
      const { length } = await this.peek(Math.min(offset - this.offset, SKIP_BYTES));
      if (length === 0) return;
      this.advance(length);
    }
  }
}
