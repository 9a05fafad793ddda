import type { Puzzle } from "../puzzle";
import { Retreat } from "../trace/replay";
import { Kind, type Step } from "../trace/step";
import type { Moment } from "../trace/trace";
import { count, counted, listed, unitName } from "./names";

/** The family of a step, which decides its colour on the board and beside its words. */
export type Tone = "neutral" | "guess" | "forced" | "strike" | "fail" | "undo" | "solved" | "learn";

export interface Caption {
  tone: Tone;
  /** The name that a textbook would give it. */
  title: string;
  sentence: string;
}

const MOST_CELLS = 4;
const MOST_VALUES = 8;
const MOST_FACTS = 5;

/** Puts a step into one sentence. `jumpsBack` says that the search gives up guesses without refuting them. */
export function describeStep(puzzle: Puzzle, step: Step, moment: Moment, jumpsBack: boolean): Caption {
  const name = (cells: number[]) =>
    listed(
      cells.map((cell) => puzzle.cellName(cell)),
      MOST_CELLS,
    );
  const spell = (values: number[]) =>
    listed(
      values.map((value) => puzzle.symbol(value)),
      MOST_VALUES,
    );
  const cells = name(step.cells);
  const sources = name(step.sources);
  const value = spell(step.values.slice(0, 1));
  const unit = unitName(step.unit);
  const strike = `Strike ${spell(step.values)} from ${step.cells.length > MOST_CELLS ? `${step.cells.length} cells` : cells}`;
  const nogood = `nogood ${count(step.number)}`;
  const forbidden = moment.nogood ? `${nogood} (${forbids(puzzle, moment.nogood)})` : nogood;
  const say = (tone: Tone, title: string, sentence: string) => ({ tone, title, sentence: sentence + "." });

  switch (step.kind) {
    case Kind.Guess: {
      const rest = step.values.length > 1 ? `, leaving ${spell(step.values.slice(1))} to try if it fails` : "";
      return say(
        "guess",
        "Guess",
        `Guess that ${cells} is ${value}${rest || (jumpsBack ? "" : ", the last value to try there")}`,
      );
    }
    case Kind.NakedSingle:
      return say("forced", "Naked single", `${cells} must be ${value}: it is the cell’s last candidate`);
    case Kind.HiddenSingle:
      return say("forced", "Hidden single", `${cells} must be ${value}: it is the only place for ${value} in ${unit}`);
    case Kind.NogoodSingle:
      return say("forced", "Forced by a nogood", `${cells} must be ${value}, by ${forbidden}`);
    case Kind.OtherAssignment:
      return say("forced", "Forced", `${cells} must be ${value}`);
    case Kind.Peer: {
      const they = step.cells.length > 1 ? "they share" : "it shares";
      return say("strike", "Propagation", `${strike}: ${they} a row, column or box with the ${value} in ${sources}`);
    }
    case Kind.LockedCandidates:
      return say("strike", "Locked candidates", `${strike}: in ${unit}, ${value} fits only ${sources}`);
    case Kind.PreemptiveSet: {
      const holders = step.sources.length > MOST_CELLS ? `${step.sources.length} other cells` : sources;
      return say("strike", "Preemptive set", `${strike}: in ${unit}, ${holders} have only these values between them`);
    }
    case Kind.NogoodStrike:
      return say("strike", "Struck by a nogood", `${cells} cannot be ${value}, by ${forbidden}`);
    case Kind.OtherStrike:
      return say("strike", "Propagation", strike);
    case Kind.NoCandidate:
      return say("fail", "Contradiction", `${cells} has no candidate left`);
    case Kind.NoPlace:
      return say("fail", "Contradiction", `${value} has no place left in ${unit}`);
    case Kind.Duplicate:
      return say("fail", "Contradiction", `${cells} both hold ${value} in ${unit}`);
    case Kind.NogoodHolds:
      return say("fail", "Contradiction", `The board breaks ${forbidden}`);
    case Kind.OtherContradiction:
      return say("fail", "Contradiction", "The board cannot be completed");
    case Kind.Backtrack: {
      const [title, why] = retreatReason(moment.before.retreat, jumpsBack);
      const followed = filled(moment.before.board.values) - filled(moment.after.board.values) - 1;
      const along = followed > 0 ? ` and the ${counted(followed, "value")} that it forced` : "";
      return say("undo", title, `Take back ${cells} = ${value}${along}: ${why}`);
    }
    case Kind.Solution:
      return say("solved", `Solution ${count(step.number)}`, "The board is full, and no value repeats");
    case Kind.Nogood:
      return say(
        "learn",
        `Nogood ${count(step.number)}`,
        `Learn a rule that outlasts backtracking: ${forbids(puzzle, step)}`,
      );
    case Kind.Restart:
      return say(
        "learn",
        `Restart ${count(step.number)}`,
        "Give up the open guesses and begin again, keeping the nogoods",
      );
    case Kind.Forget:
      return say("learn", "Forgetting", `Forget ${counted(step.number, "nogood")}, to keep the search quick`);
    case Kind.Other:
      return say("neutral", "Step", "This page does not know this kind of step");
  }
}

function forbids(puzzle: Puzzle, { cells, values }: Step): string {
  const facts = cells.map(
    (cell, i) =>
      `${puzzle.cellName(cell)}\u00a0${values[i] < 0 ? "≠" : "="}\u00a0${puzzle.symbol(Math.abs(values[i]))}`,
  );
  if (facts.length === 0) return "no further solution exists";
  return `never ${listed(facts, MOST_FACTS)}${facts.length > 1 ? " together" : ""}`;
}

function retreatReason(retreat: Retreat, jumpsBack: boolean): [title: string, why: string] {
  switch (retreat) {
    case Retreat.DeadEnd:
      return ["Backtrack", "it led to a contradiction"];
    case Retreat.Solved:
      return ["Backtrack", "the search goes on for another solution"];
    case Retreat.Restart:
      return ["Restart", "the search begins again"];
    case Retreat.Further:
      return jumpsBack
        ? ["Backjump", "the search jumps back to where its nogood applies"]
        : ["Backtrack", "everything below it has been tried"];
  }
}

function filled(values: Uint8Array): number {
  return values.reduce((sum, value) => sum + (value ? 1 : 0), 0);
}
