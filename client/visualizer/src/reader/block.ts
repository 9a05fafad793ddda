// A block is the content of Steps.packed_events. docs/packed-traces.md describes the format.
import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { UnitKind } from "../gen/sudoku/v1/board_pb";
import { type Event, EventSchema } from "../gen/sudoku/v1/trace_pb";
import { TraceError } from "../trace-error";
import { Kind, kindOfAssignment } from "../trace/step";
import { writeEvent } from "./events";
import type { StepWriter } from "./step-writer";

const MAX_EVENTS = 1 << 14;
const MAX_BYTES = 1 << 20;

// The low two bits of a tag give the type of its record.
const TYPE_MASK = 0b11;
const TYPE_ASSIGNMENT = 1;
const TYPE_PROPAGATION = 2;
const TYPE_CONTRADICTION = 3;

// For those three types, the next three bits are the reason and the top three are flags.
const REASON_SHIFT = 2;
const REASON_MASK = 0b111;
/** A propagation or a contradiction with this reason ends with a rule and an equation. */
const REASON_VARIANT = 5;
const HAS_UNIT = 32;
const HAS_NOGOOD = 64;
const HAS_ALTERNATIVES = 128;
const FOLLOWS_ASSIGNMENT = 128;
const HAS_VALUE = 128;

// These are the tags of type 0. The last two are not events.
const TAG_EMBEDDED = 0;
const TAG_BACKTRACK = 4;
const TAG_SOLUTION = 8;
const TAG_NOGOOD = 12;
const TAG_SKIP = 16;
const TAG_DEPTH = 20;

/** A unit is its number times this, plus its kind. */
const UNIT_KINDS = 8;
const MAX_VARINT_BYTES = 10;

/** Reads one block into a writer. It makes no object for an event, unless the event is embedded as protobuf. */
export class BlockDecoder {
  private next = 0;
  private sequence = 0;
  /** These are from the latest assignment record. Before the first, the cell is -1. */
  private assignedCell = -1;
  private assignedValue = 0;

  constructor(
    private readonly block: Uint8Array,
    private readonly writer: StepWriter,
  ) {}

  decode(): void {
    const { block, writer } = this;
    if (block.length > MAX_BYTES) this.refuse("they take more than 1 MiB");
    if (this.number() !== writer.side) this.refuse("they are of a board of another size");
    while (this.next < block.length) {
      const tag = block[this.next++];
      const type = tag & TYPE_MASK;
      if (type === TYPE_ASSIGNMENT) this.assignment(tag);
      else if (type === TYPE_PROPAGATION) this.propagation(tag);
      else if (type === TYPE_CONTRADICTION) this.contradiction(tag);
      else this.otherRecord(tag);
      if (writer.length > MAX_EVENTS) this.refuse(`there are more than ${MAX_EVENTS} in one message`);
    }
  }

  private assignment(tag: number): void {
    this.begin(kindOfAssignment(reasonOf(tag)), reasonOf(tag));
    this.assignedCell = this.number();
    this.assignedValue = this.number();
    this.writer.addCell(this.assignedCell);
    this.writer.addValue(this.assignedValue);
    if (tag & HAS_ALTERNATIVES) this.values();
    this.unitAndNogood(tag);
  }

  private propagation(tag: number): void {
    this.begin(Kind.Propagation, reasonOf(tag));
    this.cells();
    if (tag & FOLLOWS_ASSIGNMENT) {
      if (this.assignedCell < 0) this.refuse("a propagation refers to an assignment, but none came before it");
      this.writer.addValue(this.assignedValue);
      this.writer.addSource(this.assignedCell);
    } else {
      this.values();
      for (let left = this.number(); left > 0; left--) this.writer.addSource(this.number());
    }
    this.unitAndNogood(tag);
    if (reasonOf(tag) === REASON_VARIANT) this.ruleAndEquation();
  }

  private contradiction(tag: number): void {
    this.begin(Kind.Contradiction, reasonOf(tag));
    this.cells();
    if (tag & HAS_VALUE) this.writer.addValue(this.number());
    this.unitAndNogood(tag);
    if (reasonOf(tag) === REASON_VARIANT) this.ruleAndEquation();
  }

  private otherRecord(tag: number): void {
    switch (tag) {
      case TAG_BACKTRACK:
        this.begin(Kind.Backtrack, 0);
        this.writer.addCell(this.number());
        this.writer.addValue(this.number());
        break;
      case TAG_SOLUTION:
        this.begin(Kind.Solution, 0);
        this.writer.setNumber(this.number());
        break;
      case TAG_NOGOOD:
        this.nogood();
        break;
      case TAG_EMBEDDED:
        this.sequence++;
        writeEvent(this.writer, this.embedded(), this.sequence);
        break;
      case TAG_SKIP:
        this.sequence += this.number();
        if (!Number.isSafeInteger(this.sequence + MAX_EVENTS)) this.refuse("their sequence numbers are out of order");
        break;
      case TAG_DEPTH:
        this.number(); // The replay counts the open guesses itself.
        break;
      default:
        this.refuse(`no record has the tag ${tag}`);
    }
  }

  /** A step has all its cells before its values, so the facts are read twice. */
  private nogood(): void {
    this.begin(Kind.Nogood, 0);
    this.writer.setNumber(this.number());
    const facts = this.number();
    const firstFact = this.next;
    for (let i = 0; i < facts; i++) {
      this.writer.addCell(this.number());
      this.number();
    }
    this.next = firstFact;
    for (let i = 0; i < facts; i++) {
      this.number();
      const valueAndSign = this.number();
      this.writer.addValue(Math.floor(valueAndSign / 2), valueAndSign % 2 === 1);
    }
  }

  private embedded(): Event {
    const length = this.number();
    const start = this.next;
    if (length > this.block.length - start) this.refuse("a record is cut short");
    this.next += length;
    try {
      return fromBinary(EventSchema, this.block.subarray(start, this.next));
    } catch {
      return this.refuse("an embedded event is not protobuf");
    }
  }

  private begin(kind: Kind, reason: number): void {
    this.sequence++;
    this.writer.begin(this.sequence, kind, reason);
  }

  private cells(): void {
    for (let left = this.number(); left > 0; left--) this.writer.addCell(this.number());
  }

  private values(): void {
    for (let left = this.number(); left > 0; left--) this.writer.addValue(this.number());
  }

  private unitAndNogood(tag: number): void {
    if (tag & HAS_UNIT) {
      const unit = this.number();
      const kind: UnitKind = unit % UNIT_KINDS;
      this.writer.setUnit(kind, Math.floor(unit / UNIT_KINDS));
      if (kind === UnitKind.RULE) this.writer.setRule(this.number());
    }
    if (tag & HAS_NOGOOD) this.writer.setNumber(this.number());
  }

  private ruleAndEquation(): void {
    this.writer.setRule(this.number());
    this.writer.setNumber(this.number());
  }

  /** Reads a varint. Nearly all are of one byte. */
  private number(): number {
    if (this.next < this.block.length && this.block[this.next] < 0x80) return this.block[this.next++];
    return this.longNumber();
  }

  private longNumber(): number {
    let number = 0;
    for (let size = 0, weight = 1; size < MAX_VARINT_BYTES; size++, weight *= 0x80) {
      if (this.next === this.block.length) this.refuse("a record is cut short");
      const byte = this.block[this.next++];
      number += (byte & 0x7f) * weight;
      if (byte < 0x80) return number;
    }
    return this.refuse("a number is too large");
  }

  private refuse(what: string): never {
    throw new TraceError("broken", `The trace is damaged: its packed events are malformed, as ${what}.`);
  }
}

const reasonOf = (tag: number) => (tag >> REASON_SHIFT) & REASON_MASK;

/**
 * Makes blocks of readable events, so that a trace from a server that does not
 * pack can be saved too. Embedding every event is larger than the records that
 * a server would write, but needs no knowledge of any kind of event.
 */
export function* embedInBlocks(side: number, events: readonly Event[]): Generator<Uint8Array> {
  for (let next = 0; next < events.length;) {
    const block = new BinaryWriter().uint32(side);
    const end = Math.min(next + MAX_EVENTS, events.length);
    let previous = 0n;
    // Stopping at half the limit leaves room for the last event and for the tags.
    for (let bytes = 0; next < end && bytes < MAX_BYTES / 2; next++) {
      const { sequence, depth } = events[next];
      const embedded = toBinary(EventSchema, { ...events[next], sequence: 0n, depth: 0 });
      if (sequence !== previous + 1n) block.uint32(TAG_SKIP).uint64(sequence - previous - 1n);
      block.uint32(TAG_DEPTH).uint32(depth).uint32(TAG_EMBEDDED).bytes(embedded);
      previous = sequence;
      bytes += embedded.length;
    }
    yield block.finish();
  }
}
