// A scene is what the board shows for a step, for a result and for a bare puzzle.
import { Outcome, type Result, Strategy, Uniqueness } from "../gen/sudoku/v1/search_pb";
import { type Deduction, Detail, type Equation } from "../gen/sudoku/v1/trace_pb";
import type { Mark, Puzzle } from "../puzzle";
import type { PuzzleRule } from "../rules";
import { Board } from "../trace/board";
import { deductionOf, equationOf, Kind, type Step } from "../trace/step";
import type { Moment, Trace } from "../trace/trace";
import { sharedUnits, unitCells } from "../units";
import { counted, listed } from "../words/names";
import { type Evidence, explain } from "../words/reasons";
import { ruleKey, ruleName } from "../words/rules";
import { type Caption, describeStep } from "../words/sentence";
import { describeResult } from "../words/verdict";
import { type Pattern, patternOf } from "./pattern";

export interface Scene {
  caption: Caption;
  puzzle: Puzzle;
  board: Board;
  showsCandidates: boolean;
  /** The depth of each open guess, by its cell. */
  guesses: Map<number, number>;
  /** The cells that the step is about. */
  focus: number[];
  /** The cells of the unit in which it works. */
  unit: number[];
  causes: number[];
  /** The variant's rules that are at work, and the cells on which they work. */
  litRules: PuzzleRule[];
  ruleCells: number[];
  /** A link runs from a cause to the cell in which it rules a value out. */
  links: [from: number, to: number][];
  /** Candidates that the step strikes, or whose absence it rests on. */
  struck: Mark[];
  /** Candidates of the causes that the step rests on. */
  stressed: Mark[];
  /** Values that the step takes back. */
  undone: Mark[];
  /** Cells that cannot be as they are. */
  faults: number[];
  /** The second solution, where it differs from the first. */
  secondSolution: Mark[];
  pattern?: Pattern;
}

export function puzzleScene(puzzle: Puzzle, caption: Caption, faults: number[] = []): Scene {
  return { ...plainScene(puzzle, Board.of(puzzle), caption), faults };
}

/** `highlighted` is false where steps pass too quickly to follow, and highlighting them would only flash. */
export function momentScene(trace: Trace, moment: Moment, highlighted: boolean): Scene {
  const { puzzle, started } = trace;
  const { step, after, result } = moment;
  const caption = step ? describeStep(puzzle, step, moment, trace.learns) : openingCaption(trace);
  const scene = plainScene(puzzle, after.board, caption);
  // Backtracking keeps no candidates, and a coarse trace does not tell them.
  const keepsCandidates = started.strategy !== Strategy.BACKTRACKING || trace.hasPencilMarks;
  scene.showsCandidates = keepsCandidates && started.detail === Detail.FULL;
  scene.guesses = new Map(after.guesses.map((guess, i) => [guess.cell, i + 1]));
  if (result) return resultScene(scene, trace, result);
  if (step && highlighted) highlight(scene, step, moment);
  return scene;
}

function plainScene(puzzle: Puzzle, board: Board, caption: Caption): Scene {
  const nothingHighlighted = { focus: [], unit: [], causes: [], links: [], struck: [], stressed: [], undone: [] };
  return {
    caption,
    puzzle,
    board,
    showsCandidates: false,
    guesses: new Map(),
    faults: [],
    litRules: [],
    ruleCells: [],
    secondSolution: [],
    ...nothingHighlighted,
  };
}

const MAX_KINDS = 4;

function openingCaption({ puzzle, started }: Trace): Caption {
  const givens = puzzle.givenCount;
  const kinds = [...new Set(puzzle.rules.map((rule) => ruleKey(rule).name))];
  const rules = kinds.length > 0 ? ` Rules: ${listed(kinds, MAX_KINDS)}.` : "";
  const board = `${counted(givens, "given")}, ${counted(puzzle.size - givens, "blank")}.${rules}`;
  const next =
    started.detail === Detail.FULL
      ? "Press play, or take it one step at a time."
      : `This trace leaves out pencil marks${started.detail === Detail.GUESSES ? " and forced values" : ""}.`;
  return { tone: "neutral", title: "Ready", sentence: `${board} ${next}` };
}

function highlight(scene: Scene, step: Step, moment: Moment): void {
  const { before, after, nogood } = moment;
  const { cells } = step;
  scene.unit = step.unit ? unitCells(scene.puzzle, step.unit) : [];
  scene.causes = [...step.sources];
  scene.focus = cells;
  scene.litRules = scene.puzzle.rulesNumbered([step.rule]);
  switch (step.kind) {
    case Kind.Forced:
      showEvidence(scene, step, moment, explain(step.kind, step).evidence);
      break;
    case Kind.Propagation:
      scene.struck = candidatesAmong(before.board, cells, step.values);
      showEvidence(scene, step, moment, explain(step.kind, step).evidence);
      break;
    case Kind.Contradiction:
      scene.focus = [];
      scene.faults = cells;
      showEvidence(scene, step, moment, explain(step.kind, step).evidence);
      break;
    case Kind.Backtrack:
      before.board.values.forEach((value, cell) => {
        if (value && !after.board.values[cell]) scene.undone.push({ cell, value });
      });
      break;
    case Kind.Nogood:
      scene.struck = excludedBy(step);
      break;
    case Kind.Deduction:
      showDeduction(scene, deductionOf(step), before.board);
      break;
    case Kind.Equation:
      showAddends(scene, equationOf(step));
      break;
    case Kind.Guess:
    case Kind.Solution:
    case Kind.Restart:
    case Kind.Forget:
    case Kind.Unknown:
      break;
  }
  if (!nogood) return;
  scene.causes = nogood.cells.filter((cell) => !cells.includes(cell));
  scene.struck = [...scene.struck, ...excludedBy(nogood)];
}

function showDeduction(scene: Scene, deduction: Deduction, before: Board): void {
  const { puzzle } = scene;
  // A trace without pencil marks does not tell which candidates were left.
  if (scene.showsCandidates) scene.pattern = patternOf(puzzle, before, deduction);
  scene.unit = deduction.cells.flatMap((cell) => puzzle.indexOf(cell) ?? []);
  // The units of a chain would tint most of the board, and its arrows say more.
  if (deduction.assumptions.length > 0) return;
  scene.unit.push(...deduction.units.flatMap(({ unit }) => (unit ? unitCells(puzzle, unit) : [])));
}

function showAddends(scene: Scene, { addends }: Equation): void {
  const { puzzle } = scene;
  scene.unit = addends.flatMap(({ house }) => (house ? unitCells(puzzle, house) : []));
  scene.litRules = puzzle.rulesNumbered(addends.map(({ variantRule }) => variantRule));
}

function showEvidence(scene: Scene, step: Step, { before, after, equation }: Moment, evidence?: Evidence): void {
  const { cells, values, sources } = step;
  const showStrikingPeer = (cell: number, value: number) => {
    const peer = before.strikingPeer(cell, value);
    if (peer === undefined) return;
    scene.causes.push(peer);
    // Lines that all end in one cell would run over each other.
    if (step.unit) scene.links.push([peer, cell]);
    scene.struck.push({ cell, value });
  };
  switch (evidence) {
    case "shared units":
      if (!step.unit) scene.unit = sources.flatMap((source) => sharedUnits(scene.puzzle, source, cells));
      break;
    case "candidates of the sources":
      scene.stressed = candidatesAmong(before.board, sources, values);
      break;
    case "peers of the cell":
      for (const cell of cells) for (const value of scene.puzzle.values) showStrikingPeer(cell, value);
      break;
    case "peers of the unit":
      for (const cell of scene.unit) {
        if (values.length > 0 && !after.board.values[cell]) showStrikingPeer(cell, values[0]);
      }
      break;
    case "cells of the rule":
      // A dashed frame around each would look like a cage.
      scene.ruleCells = sources;
      scene.causes = [];
      if (equation && !step.rule) showAddends(scene, equation);
      break;
    case undefined:
      break;
  }
}

function candidatesAmong(board: Board, cells: number[], values: number[]): Mark[] {
  return cells.flatMap((cell) => values.filter((value) => board.has(cell, value)).map((value) => ({ cell, value })));
}

/** Returns the candidates that the facts of a nogood exclude. */
function excludedBy({ cells, values }: Step): Mark[] {
  return cells.flatMap((cell, i) => (values[i] < 0 ? { cell, value: -values[i] } : []));
}

function resultScene(last: Scene, { puzzle, overview, started }: Trace, result: Result): Scene {
  const name = (cell: number) => puzzle.cellName(cell);
  const first = overview.solutions.at(0);
  if (result.outcome === Outcome.SOLVED && first && started.detail !== Detail.GUESSES) {
    const second = overview.solutions.at(1)?.values ?? [];
    const secondSolution = Array.from(second, (value, cell) => ({ cell, value })).filter(
      ({ cell, value }) => value !== first.values[cell],
    );
    const differing = secondSolution.map(({ cell }) => name(cell));
    const scene = plainScene(puzzle, first, describeResult(result, differing));
    // A search that went on after its first solution has left that solution's guesses behind.
    const stoppedThere = result.uniqueness === Uniqueness.UNSPECIFIED && !result.limit;
    return { ...scene, secondSolution, guesses: stoppedThere ? last.guesses : scene.guesses };
  }
  const conflict = result.conflict.flatMap((cell) => puzzle.indexOf(cell) ?? []);
  const litRules = puzzle.rulesNumbered(result.conflictRules);
  const caption = describeResult(
    result,
    conflict.map(name),
    litRules.map((rule) => ruleName(puzzle, rule)),
  );
  const hasConflict = conflict.length + litRules.length > 0;
  return hasConflict ? { ...puzzleScene(puzzle, caption, conflict), litRules } : { ...last, caption };
}
