import { toBinary } from "@bufbuild/protobuf";
import type { Cell } from "../gen/sudoku/v1/board_pb";
import { type Event, EventSchema, type Fact } from "../gen/sudoku/v1/trace_pb";
import { Kind, kindOfAssignment } from "../trace/step";
import type { StepWriter } from "./step-writer";

/** Writes a readable event as a step. One that is embedded in a block takes its sequence number from there. */
export function writeEvent(writer: StepWriter, event: Event, sequence = Number(event.sequence)): void {
  const { kind } = event;
  const index = (cell?: Cell) => cellIndex(writer.side, cell);
  switch (kind.case) {
    case "assignment":
      writer.begin(sequence, kindOfAssignment(kind.value.cause), kind.value.cause);
      writer.addCell(index(kind.value.cell));
      for (const value of [kind.value.value, ...kind.value.alternatives]) writer.addValue(value);
      break;
    case "propagation":
      writer.begin(sequence, Kind.Propagation, kind.value.rule);
      for (const cell of kind.value.cells) writer.addCell(index(cell));
      for (const value of kind.value.values) writer.addValue(value);
      for (const cell of kind.value.sources) writer.addSource(index(cell));
      break;
    case "contradiction":
      writer.begin(sequence, Kind.Contradiction, kind.value.failure);
      for (const cell of kind.value.cells) writer.addCell(index(cell));
      if (kind.value.value) writer.addValue(kind.value.value);
      break;
    case "backtrack":
      writer.begin(sequence, Kind.Backtrack);
      writer.addCell(index(kind.value.cell));
      writer.addValue(kind.value.value);
      break;
    case "nogood":
      writer.begin(sequence, Kind.Nogood);
      writeFacts(writer, kind.value.facts);
      break;
    case "solution":
      writer.begin(sequence, Kind.Solution);
      break;
    case "restart":
      writer.begin(sequence, Kind.Restart);
      break;
    case "forget":
      writer.begin(sequence, Kind.Forget);
      attach(writer, event);
      break;
    case "deduction":
      writer.begin(sequence, Kind.Deduction);
      writeFacts(writer, kind.value.conclusions);
      attach(writer, event);
      break;
    case "equation":
      writer.begin(sequence, Kind.Equation);
      for (const { cell } of kind.value.terms) writer.addCell(index(cell));
      attach(writer, event);
      break;
    case undefined:
      writer.begin(sequence, Kind.Unknown);
      return;
  }
  const body = kind.value;
  if ("unit" in body && body.unit) {
    writer.setUnit(body.unit.kind, body.unit.number);
    writer.setRule(body.unit.rule);
  }
  if ("variantRule" in body) writer.setRule(body.variantRule);
  if ("nogood" in body) writer.setNumber(Number(body.nogood));
  if ("equation" in body && body.equation) writer.setNumber(Number(body.equation));
  if ("number" in body) writer.setNumber(Number(body.number));
}

/** An embedded event has no sequence number or depth of its own, so a readable one is kept without them too. */
function attach(writer: StepWriter, event: Event): void {
  writer.attach(toBinary(EventSchema, { ...event, sequence: 0n, depth: 0 }));
}

function writeFacts(writer: StepWriter, facts: readonly Fact[]): void {
  for (const { cell } of facts) writer.addCell(cellIndex(writer.side, cell));
  for (const { value, excluded } of facts) writer.addValue(value, excluded);
}

/** Returns -1, which the writer refuses, for a cell that is absent or not on the board. */
function cellIndex(side: number, cell: Cell | undefined): number {
  const { row = 0, column = 0 } = cell ?? {};
  return Math.min(row, column) >= 1 && Math.max(row, column) <= side ? (row - 1) * side + column - 1 : -1;
}
