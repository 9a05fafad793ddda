/** Steps in flat arrays, which pass between threads without a copy and cost the garbage collector nothing. */
export interface FlatSteps {
  /** Where each step begins in `words`, and then where the last one ends. */
  offsets: Uint32Array<ArrayBuffer>;
  /** Each step is a header, then its cells, its values and its sources. */
  words: Int16Array<ArrayBuffer>;
  /** Rare events that are kept whole, in protobuf, by the index of their step. */
  attachments: Map<number, Uint8Array>;
}

// These are the words of a header. The first two hold a byte in each half, the first named in the lower.
export const KIND_AND_REASON = 0;
export const UNIT_KIND_AND_NUMBER = 1;
export const NUMBER_LOW = 2;
export const NUMBER_HIGH = 3;
export const CELL_COUNT = 4;
export const VALUE_COUNT = 5;
export const VARIANT_RULE = 6;
export const HEADER_WORDS = 7;

export const lengthOf = (steps: FlatSteps) => steps.offsets.length - 1;

export function bytesOf({ offsets, words, attachments }: FlatSteps): number {
  let bytes = offsets.byteLength + words.byteLength;
  for (const attachment of attachments.values()) bytes += attachment.byteLength;
  return bytes;
}

/** Returns a view of the steps from `start` up to but not including `end`. */
export function slice({ offsets, words, attachments }: FlatSteps, start: number, end: number): FlatSteps {
  const attached = [...attachments].filter(([i]) => i >= start && i < end);
  return {
    offsets: offsets.subarray(start, end + 1),
    words,
    attachments: new Map(attached.map(([i, event]) => [i - start, event])),
  };
}
