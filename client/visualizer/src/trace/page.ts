import type { Kind, Step } from "./step";

/** Every page of a trace but its last has this many steps. */
export const PAGE_STEPS = 8192;

/** Steps in flat arrays, which pass between threads without a copy and cost the collector nothing. */
export interface PackedSteps {
  /** Where each step begins in `words`, and then where the last one ends. */
  offsets: Uint32Array<ArrayBuffer>;
  /** For each step a header, then its cells, values and sources. */
  words: Int16Array<ArrayBuffer>;
}

// The header's words.
const KIND_AND_UNIT_KIND = 0;
const UNIT_NUMBER = 1;
const NUMBER_LOW = 2;
const NUMBER_HIGH = 3;
const CELL_COUNT = 4;
const VALUE_COUNT = 5;
const HEADER = 6;

/** The longest list that a header can count. */
export const MAX_LIST = 0x7fff;

export class PageBuilder {
  private offsets = [0];
  private words: number[] = [];

  get length(): number {
    return this.offsets.length - 1;
  }

  add({ kind, unit, number, cells, values, sources }: Step): void {
    const { words } = this;
    words.push(kind | ((unit?.kind ?? 0) << 8), unit?.number ?? 0, number & 0xffff, number >>> 16);
    words.push(cells.length, values.length, ...cells, ...values, ...sources);
    this.offsets.push(words.length);
  }

  /** Returns the steps added so far, and starts afresh. */
  take(): PackedSteps {
    const packed = { offsets: new Uint32Array(this.offsets), words: new Int16Array(this.words) };
    this.offsets = [0];
    this.words = [];
    return packed;
  }
}

/** Reads packed steps. Only `step` allocates, so that a replay can run through millions. */
export class Page {
  readonly length: number;
  readonly bytes: number;
  private readonly offsets: Uint32Array;
  private readonly words: Int16Array;

  constructor({ offsets, words }: PackedSteps) {
    this.offsets = offsets;
    this.words = words;
    this.length = offsets.length - 1;
    this.bytes = offsets.byteLength + words.byteLength;
  }

  kind(i: number): Kind {
    return this.word(i, KIND_AND_UNIT_KIND) & 0xff;
  }

  number(i: number): number {
    return (this.word(i, NUMBER_HIGH) & 0xffff) * 0x10000 + (this.word(i, NUMBER_LOW) & 0xffff);
  }

  cellCount(i: number): number {
    return this.word(i, CELL_COUNT);
  }

  valueCount(i: number): number {
    return this.word(i, VALUE_COUNT);
  }

  cell(i: number, nth = 0): number {
    return this.word(i, HEADER + nth);
  }

  value(i: number, nth = 0): number {
    return this.word(i, HEADER + this.cellCount(i) + nth);
  }

  firstSource(i: number): number | undefined {
    const at = this.offsets[i] + HEADER + this.cellCount(i) + this.valueCount(i);
    return at < this.offsets[i + 1] ? this.words[at] : undefined;
  }

  step(i: number): Step {
    const lists = Array.from(this.words.subarray(this.offsets[i] + HEADER, this.offsets[i + 1]));
    const unitKind = this.word(i, KIND_AND_UNIT_KIND) >> 8;
    return {
      kind: this.kind(i),
      cells: lists.splice(0, this.cellCount(i)),
      values: lists.splice(0, this.valueCount(i)),
      sources: lists,
      unit: unitKind ? { kind: unitKind, number: this.word(i, UNIT_NUMBER) } : undefined,
      number: this.number(i),
    };
  }

  private word(i: number, nth: number): number {
    return this.words[this.offsets[i] + nth];
  }
}
