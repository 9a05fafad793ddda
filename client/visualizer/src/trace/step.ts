import type { UnitKind } from "../gen/sudoku/v1/board_pb";

/** An event's type and its reason in one number. The "other" kinds come from newer servers. */
export enum Kind {
  Other,
  Guess,
  NakedSingle,
  HiddenSingle,
  NogoodSingle,
  OtherAssignment,
  Peer,
  LockedCandidates,
  PreemptiveSet,
  NogoodStrike,
  OtherStrike,
  NoCandidate,
  NoPlace,
  Duplicate,
  NogoodHolds,
  OtherContradiction,
  Backtrack,
  Solution,
  Nogood,
  Restart,
  Forget,
}

export type KindTest = (kind: Kind) => boolean;

export const isAssignment = (kind: Kind) => kind >= Kind.Guess && kind <= Kind.OtherAssignment;
export const isForced = (kind: Kind) => isAssignment(kind) && kind !== Kind.Guess;
export const isStrike = (kind: Kind) => kind >= Kind.Peer && kind <= Kind.OtherStrike;
export const isContradiction = (kind: Kind) => kind >= Kind.NoCandidate && kind <= Kind.OtherContradiction;
export const citesNogood = (kind: Kind) =>
  kind === Kind.NogoodSingle || kind === Kind.NogoodStrike || kind === Kind.NogoodHolds;

export interface Unit {
  kind: UnitKind;
  number: number;
}

/** One event, with its cells as indexes. */
export interface Step {
  kind: Kind;
  cells: number[];
  /** A guess has its value, then its alternatives. A nogood has one for each cell, negative if excluded. */
  values: number[];
  sources: number[];
  unit?: Unit;
  /** Of the nogood, solution or restart; for Forget, how many nogoods. */
  number: number;
}
