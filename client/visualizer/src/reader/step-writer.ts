import { UnitKind } from "../gen/sudoku/v1/board_pb";
import { TraceError } from "../trace-error";
import {
  CELL_COUNT,
  type FlatSteps,
  HEADER_WORDS,
  KIND_AND_REASON,
  NUMBER_HIGH,
  NUMBER_LOW,
  UNIT_KIND_AND_NUMBER,
  VALUE_COUNT,
  VARIANT_RULE,
} from "../trace/flat-steps";
import { withRoom } from "../trace/room";
import type { Kind } from "../trace/step";

// A header has room for no more than these.
const MAX_LIST = 0x7fff;
const MAX_REASON = 0x7f;

const FIRST_CAPACITY = 1 << 15;

/** The steps of one message. Without any, both sequence numbers are 0. */
export interface Batch {
  steps: FlatSteps;
  firstSequence: number;
  lastSequence: number;
}

/**
 * Writes steps into flat arrays, and throws on one that does not fit the board,
 * since a file may hold anything. After `begin`, a step takes its cells, then
 * its values, then its sources.
 */
export class StepWriter {
  /** How many steps were begun since the last `take`. */
  length = 0;
  private offsets = new Uint32Array(FIRST_CAPACITY);
  private words = new Int16Array(FIRST_CAPACITY);
  private attachments = new Map<number, Uint8Array>();
  /** Where the current step begins and ends in `words`. */
  private header = 0;
  private end = 0;
  private firstSequence = 0;

  constructor(
    readonly side: number,
    private readonly ruleCount: number,
    /** Whether the trace is of full detail, in which no sequence number may be missing. */
    private readonly gapless: boolean,
    /** The sequence number of the latest step. */
    private sequence: number,
  ) {}

  begin(sequence: number, kind: Kind, reason = 0): void {
    if (this.gapless && sequence !== this.sequence + 1) {
      throw new TraceError("broken", `This trace lacks step ${this.sequence + 1}, so its board cannot be rebuilt.`);
    }
    this.sequence = sequence;
    if (this.length === 0) this.firstSequence = sequence;
    if (this.length + 1 === this.offsets.length) this.offsets = withRoom(this.offsets, this.length + 2);
    this.header = this.end;
    this.offsets[this.length++] = this.header;
    for (let i = 0; i < HEADER_WORDS; i++) this.push(0);
    this.words[this.header + KIND_AND_REASON] = reason > 0 && reason <= MAX_REASON ? kind | (reason << 8) : kind;
  }

  addCell(cell: number): void {
    this.addSource(cell);
    this.count(CELL_COUNT);
  }

  addValue(value: number, excluded = false): void {
    if (value < 1 || value > this.side) this.refuse(`has ${value}, which is no value of the board`);
    this.push(excluded ? -value : value);
    this.count(VALUE_COUNT);
  }

  /** Sources come last in a step, so its header need not count them. */
  addSource(cell: number): void {
    if (cell < 0 || cell >= this.side * this.side) this.refuse("names a cell that is not on the board");
    this.push(cell);
  }

  /** A kind of unit that this page does not know is left out. */
  setUnit(kind: UnitKind, number: number): void {
    if (kind === UnitKind.UNSPECIFIED || !(kind in UnitKind)) return;
    const least = kind === UnitKind.RULE ? 0 : 1;
    if (number < least || number > this.side) this.refuse("names a unit that is not on the board");
    this.words[this.header + UNIT_KIND_AND_NUMBER] = kind | (number << 8);
  }

  /** Names the variant's rule that the step cites, or whose unit it works in. The number 0 names none. */
  setRule(number: number): void {
    if (number > this.ruleCount) this.refuse("names a rule that the puzzle does not have");
    if (number > 0) this.words[this.header + VARIANT_RULE] = number;
  }

  setNumber(number: number): void {
    this.words[this.header + NUMBER_LOW] = number & 0xffff;
    this.words[this.header + NUMBER_HIGH] = number >>> 16;
  }

  /** Keeps an event in protobuf beside its step, which gives it back as `Step.event`. */
  attach(event: Uint8Array): void {
    this.attachments.set(this.length - 1, event);
  }

  /** Returns the steps written so far, and starts afresh. They are a view, which the next steps overwrite. */
  take(): Batch {
    const { length, end, attachments } = this;
    this.offsets[length] = end;
    const batch = {
      steps: { offsets: this.offsets.subarray(0, length + 1), words: this.words, attachments },
      firstSequence: length > 0 ? this.firstSequence : 0,
      lastSequence: length > 0 ? this.sequence : 0,
    };
    this.length = 0;
    this.end = 0;
    this.attachments = new Map();
    return batch;
  }

  private push(word: number): void {
    if (this.end === this.words.length) this.words = withRoom(this.words, this.end + 1);
    this.words[this.end++] = word;
  }

  private count(list: number): void {
    if (this.words[this.header + list] === MAX_LIST) this.refuse("is too long");
    this.words[this.header + list]++;
  }

  private refuse(what: string): never {
    throw new TraceError("broken", `The trace is damaged: event ${this.sequence} ${what}.`);
  }
}
