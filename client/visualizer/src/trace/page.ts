import { fromBinary } from "@bufbuild/protobuf";
import { EventSchema } from "../gen/sudoku/v1/trace_pb";
import {
  bytesOf,
  CELL_COUNT,
  type FlatSteps,
  HEADER_WORDS,
  KIND_AND_REASON,
  lengthOf,
  NUMBER_HIGH,
  NUMBER_LOW,
  UNIT_KIND_AND_NUMBER,
  VALUE_COUNT,
  VARIANT_RULE,
} from "./flat-steps";
import type { Kind, Step } from "./step";

/** Every page of a trace but its last has this many steps. */
export const PAGE_STEPS = 8192;

/** Reads flat steps. Only `step` allocates, so that a replay can run through millions. */
export class Page {
  readonly length: number;
  readonly bytes: number;
  private readonly offsets: Uint32Array;
  private readonly words: Int16Array;
  private readonly attachments: Map<number, Uint8Array>;

  constructor(steps: FlatSteps) {
    this.offsets = steps.offsets;
    this.words = steps.words;
    this.attachments = steps.attachments;
    this.length = lengthOf(steps);
    this.bytes = bytesOf(steps);
  }

  kind(i: number): Kind {
    return this.word(i, KIND_AND_REASON) & 0xff;
  }

  reason(i: number): number {
    return this.word(i, KIND_AND_REASON) >> 8;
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
    return this.word(i, HEADER_WORDS + nth);
  }

  value(i: number, nth = 0): number {
    return this.word(i, HEADER_WORDS + this.cellCount(i) + nth);
  }

  firstSource(i: number): number | undefined {
    const at = this.offsets[i] + HEADER_WORDS + this.cellCount(i) + this.valueCount(i);
    return at < this.offsets[i + 1] ? this.words[at] : undefined;
  }

  step(i: number): Step {
    const lists = Array.from(this.words.subarray(this.offsets[i] + HEADER_WORDS, this.offsets[i + 1]));
    const firstValue = this.cellCount(i);
    const firstSource = firstValue + this.valueCount(i);
    const unit = this.word(i, UNIT_KIND_AND_NUMBER);
    const rule = this.word(i, VARIANT_RULE);
    const attachment = this.attachments.get(i);
    return {
      kind: this.kind(i),
      reason: this.reason(i),
      cells: lists.slice(0, firstValue),
      values: lists.slice(firstValue, firstSource),
      sources: lists.slice(firstSource),
      unit: unit ? { kind: unit & 0xff, number: unit >> 8, rule } : undefined,
      rule,
      number: this.number(i),
      event: attachment && fromBinary(EventSchema, attachment),
    };
  }

  private word(i: number, nth: number): number {
    return this.words[this.offsets[i] + nth];
  }
}
