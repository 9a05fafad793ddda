import { create } from "@bufbuild/protobuf";
import type { UnitKind } from "../gen/sudoku/v1/board_pb";
import {
  Cause,
  type Deduction,
  DeductionSchema,
  type Equation,
  EquationSchema,
  type Event,
  Failure,
  Rule,
} from "../gen/sudoku/v1/trace_pb";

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
  Equation,
}

export const kindOfAssignment = (cause: Cause) => (cause === Cause.GUESS ? Kind.Guess : Kind.Forced);

const VARIANT_REASONS: Partial<Record<Kind, number>> = {
  [Kind.Propagation]: Rule.VARIANT,
  [Kind.Contradiction]: Failure.VARIANT,
};

/** Tells whether a step rests on a variant's rule or on an equation. */
export function citesRule(kind: Kind, reason: number): boolean {
  return VARIANT_REASONS[kind] === reason;
}

export interface Unit {
  kind: UnitKind;
  number: number;
  /** For UnitKind.RULE, the number of the variant's rule. */
  rule: number;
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
  /** The number of a nogood, solution, restart or equation, or of the nogood or equation that the step rests on, or else 0. */
  number: number;
  /** The number of the variant's rule that the step cites or whose unit it works in, or else 0. */
  rule: number;
  /** The whole event, for the rare kinds that say more than the fields above can hold. */
  event?: Event;
}

/** Returns all that a step of Kind.Deduction says. */
export function deductionOf({ event }: Step): Deduction {
  return event?.kind.case === "deduction" ? event.kind.value : create(DeductionSchema);
}

/** Returns all that a step of Kind.Equation says. */
export function equationOf({ event }: Step): Equation {
  return event?.kind.case === "equation" ? event.kind.value : create(EquationSchema);
}
