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
export const HEADER_WORDS = 6;

export const lengthOf = (steps: FlatSteps) => steps.offsets.length - 1;

export function bytesOf({ offsets, words, attachments }: FlatSteps): number {
  let bytes = offsets.byteLength + words.byteLength;
  for (const attachment of attachments.values()) bytes += attachment.byteLength;
  return bytes;
}

/** Returns the steps from `start` up to but not including `end`. They share their words with the original. */
export function slice(steps: FlatSteps, start: number, end: number): FlatSteps {
  if (start === 0 && end === lengthOf(steps)) return steps;
  const firstWord = steps.offsets[start];
  const offsets = steps.offsets.slice(start, end + 1);
  for (let i = 0; i < offsets.length; i++) offsets[i] -= firstWord;
  const attached = [...steps.attachments].filter(([i]) => i >= start && i < end);
  return {
    offsets,
    words: steps.words.subarray(firstWord, steps.offsets[end]),
    attachments: new Map(attached.map(([i, event]) => [i - start, event])),
  };
}

/** Copies runs of steps into new arrays, one after another. */
export function concat(runs: readonly FlatSteps[]): FlatSteps {
  const offsets = new Uint32Array(runs.reduce((sum, run) => sum + lengthOf(run), 1));
  const words = new Int16Array(runs.reduce((sum, run) => sum + run.words.length, 0));
  const attachments = new Map<number, Uint8Array>();
  let length = 0;
  for (const run of runs) {
    const firstWord = offsets[length];
    words.set(run.words, firstWord);
    for (let i = 1; i < run.offsets.length; i++) offsets[length + i] = firstWord + run.offsets[i];
    for (const [i, event] of run.attachments) attachments.set(length + i, event);
    length += lengthOf(run);
  }
  return { offsets, words, attachments };
}
