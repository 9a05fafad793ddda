import { create } from "@bufbuild/protobuf";
import type { UnitKind } from "../gen/sudoku/v1/board_pb";
import { Cause, type Deduction, DeductionSchema, type Event } from "../gen/sudoku/v1/trace_pb";

/** The kinds of event, with assignments split into guessed and forced ones. */
export enum Kind {
  /** An event from a newer server. */
  Unknown,
  Guess,
  Forced,
  Propagation,
  Contradiction,
  Backtrack,
  Solution,
  Nogood,
  Restart,
  Forget,
  Deduction,
}

export const kindOfAssignment = (cause: Cause) => (cause === Cause.GUESS ? Kind.Guess : Kind.Forced);

export interface Unit {
  kind: UnitKind;
  number: number;
}

/** One event, with its cells as indexes. */
export interface Step {
  kind: Kind;
  /** The event's Cause, Rule or Failure, which may be one that this page does not know. */
  reason: number;
  cells: number[];
  /** A guess has its value, then its alternatives. A fact has one for its cell, negative if excluded. */
  values: number[];
  sources: number[];
  unit?: Unit;
  /** The number of a nogood, solution or restart, or of the nogood that the step rests on. Otherwise it is 0. */
  number: number;
  /** The whole event, for the rare kinds that say more than the fields above can hold. */
  event?: Event;
}

/** Returns all that a step of Kind.Deduction says. */
export function deductionOf({ event }: Step): Deduction {
  return event?.kind.case === "deduction" ? event.kind.value : create(DeductionSchema);
}
