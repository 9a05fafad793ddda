import type { Puzzle } from "../puzzle";
import { BacktrackReason } from "../trace/replay";
import { deductionOf, equationOf, Kind, type Step } from "../trace/step";
import type { Moment } from "../trace/trace";
import { derivedTitle, describeEquation, equationStatement } from "./equation";
import { capitalized, count, counted, listCells, listed, MAX_CELLS, techniqueName } from "./names";
import { explain, type Phrases } from "./reasons";
import { ruleKey, ruleStatement } from "./rules";
import { ordinaryUnits, unitName } from "./units";

/** The family of a step, which decides its colour on the board and beside its words. */
export type Tone = "neutral" | "guess" | "forced" | "strike" | "fail" | "undo" | "solved" | "learn";

export interface Caption {
  tone: Tone;
  /** The name that a textbook would give it. */
  title: string;
  sentence: string;
}

const MAX_VALUES = 8;
const MAX_FACTS = 5;

const TONES = { [Kind.Forced]: "forced", [Kind.Propagation]: "strike", [Kind.Contradiction]: "fail" } as const;

/** Puts a step into one sentence. `jumpsBack` says that the search gives up guesses without refuting them. */
export function describeStep(puzzle: Puzzle, step: Step, moment: Moment, jumpsBack: boolean): Caption {
  const phrases = phrasesOf(puzzle, step, moment);
  const { cells, value } = phrases;
  const say = (tone: Tone, title: string, sentence: string) => ({ tone, title, sentence: sentence + "." });

  switch (step.kind) {
    case Kind.Guess: {
      const alternatives = step.values.slice(1);
      let rest = jumpsBack ? "" : ", the last value to try there";
      if (alternatives.length > 0) rest = `, leaving ${listValues(puzzle, alternatives)} to try if it fails`;
      return say("guess", "Guess", `Guess that ${cells} is ${value}${rest}`);
    }
    case Kind.Forced:
    case Kind.Propagation:
    case Kind.Contradiction: {
      const { title, sentence } = explain(step.kind, step);
      return say(TONES[step.kind], title ?? citedTitle(puzzle, step, moment), sentence(phrases));
    }
    case Kind.Backtrack: {
      const [title, why] = describeBacktrack(moment.before.backtrackReason, jumpsBack);
      const followed = countFilled(moment.before.board.values) - countFilled(moment.after.board.values) - 1;
      const along = followed > 0 ? ` and the ${counted(followed, "value")} that it forced` : "";
      return say("undo", title, `Take back ${cells} = ${value}${along}: ${why}`);
    }
    case Kind.Solution:
      return say(
        "solved",
        `Solution ${count(step.number)}`,
        `The board is full, and ${puzzle.isVariant ? "every rule holds" : "no value repeats"}`,
      );
    case Kind.Nogood:
      return say(
        "learn",
        `Nogood ${count(step.number)}`,
        `Learn a rule that outlasts backtracking: ${describeNogood(puzzle, step)}`,
      );
    case Kind.Restart:
      return say(
        "learn",
        `Restart ${count(step.number)}`,
        "Give up the open guesses and begin again, keeping the nogoods",
      );
    case Kind.Forget: {
      const nogoods = step.event?.kind.case === "forget" ? step.event.kind.value.nogoods : [];
      return say("learn", "Forgetting", `Forget ${counted(nogoods.length, "nogood")}, to keep the search quick`);
    }
    case Kind.Deduction:
      return { ...summarize(puzzle, step), sentence: deductionOf(step).sentence };
    case Kind.Equation: {
      const { title, sentence } = describeEquation(puzzle, equationOf(step));
      return say("learn", title, sentence);
    }
    case Kind.Unknown:
      return say("neutral", "Step", "This page does not know this kind of step");
  }
}

/** Gives an assignment or a deduction in a few words, for a list. */
export function summarize(puzzle: Puzzle, step: Step): { tone: Tone; title: string; effect: string } {
  const effect = listed(factNames(puzzle, step), MAX_CELLS);
  if (step.kind === Kind.Guess) return { tone: "guess", title: "Guess", effect };
  if (step.kind === Kind.Forced) return { tone: "forced", title: explain(step.kind, step).title ?? "Forced", effect };
  const tone = step.values.some((value) => value > 0) ? "forced" : "strike";
  return { tone, title: capitalized(techniqueName(deductionOf(step).technique)), effect };
}

function phrasesOf(puzzle: Puzzle, step: Step, moment: Moment): Phrases {
  const cells = listCells(puzzle, step.cells);
  const sources = listCells(puzzle, step.sources);
  const cellsInShort = step.cells.length > MAX_CELLS ? `${step.cells.length} cells` : cells;
  const nogood = `nogood ${count(step.number)}`;
  return {
    cells,
    cellCount: step.cells.length,
    sources,
    sourcesInShort: step.sources.length > MAX_CELLS ? `${step.sources.length} other cells` : sources,
    value: listValues(puzzle, step.values.slice(0, 1)),
    unit: unitName(puzzle, step.unit),
    hasUnit: !!step.unit,
    ordinaryUnits: ordinaryUnits(puzzle),
    strike: `Strike ${listValues(puzzle, step.values)} from ${cellsInShort}`,
    nogood: moment.nogood ? `${nogood} (${describeNogood(puzzle, moment.nogood)})` : nogood,
    cannotBe: `${cellsInShort} cannot be ${listValues(puzzle, step.values, "or")}`,
    cited: citedStatement(puzzle, step, moment),
    fromAfar: !step.cells.some((cell) => step.sources.includes(cell)),
  };
}

/** States the variant's rule that a step cites, or else its derived equation. */
function citedStatement(puzzle: Puzzle, step: Step, { equation }: Moment): string {
  const rule = puzzle.rule(step.rule);
  if (rule) return ruleStatement(puzzle, rule);
  return equation ? equationStatement(puzzle, equation) : `sum no. ${count(step.number)} holds`;
}

function citedTitle(puzzle: Puzzle, step: Step, { equation }: Moment): string {
  const rule = puzzle.rule(step.rule);
  return rule ? capitalized(ruleKey(rule).name) : derivedTitle(step.number, !!equation?.eachValue);
}

function listValues(puzzle: Puzzle, values: number[], conjunction?: string): string {
  const symbols = values.map((value) => puzzle.symbol(value));
  return listed(symbols, MAX_VALUES, conjunction);
}

function factNames(puzzle: Puzzle, { cells, values }: Step): string[] {
  return cells.map(
    (cell, i) =>
      `${puzzle.cellName(cell)}\u00a0${values[i] < 0 ? "≠" : "="}\u00a0${puzzle.symbol(Math.abs(values[i]))}`,
  );
}

function describeNogood(puzzle: Puzzle, step: Step): string {
  const facts = factNames(puzzle, step);
  if (facts.length === 0) return "no further solution exists";
  return `never ${listed(facts, MAX_FACTS)}${facts.length > 1 ? " together" : ""}`;
}

function describeBacktrack(backtrackReason: BacktrackReason, jumpsBack: boolean): [title: string, why: string] {
  switch (backtrackReason) {
    case BacktrackReason.DeadEnd:
      return ["Backtrack", "it led to a contradiction"];
    case BacktrackReason.Solved:
      return ["Backtrack", "the search goes on for another solution"];
    case BacktrackReason.Restart:
      return ["Restart", "the search begins again"];
    case BacktrackReason.Further:
      return jumpsBack
        ? ["Backjump", "the search jumps back to where its nogood applies"]
        : ["Backtrack", "everything below it has been tried"];
  }
}

function countFilled(values: Uint8Array): number {
  return values.reduce((sum, value) => sum + (value ? 1 : 0), 0);
}
