// What the board shows for a step, for a result and for a bare puzzle.
import { Outcome, type Result, Strategy, Uniqueness } from "../gen/sudoku/v1/search_pb";
import { Detail } from "../gen/sudoku/v1/trace_pb";
import type { Mark, Puzzle } from "../puzzle";
import { Board } from "../trace/board";
import { isAssignment, isContradiction, isStrike, Kind, type Step } from "../trace/step";
import type { Moment, Trace } from "../trace/trace";
import { sharedUnits, unitCells } from "../units";
import { counted } from "../words/names";
import { type Caption, describeStep } from "../words/sentence";
import { describeResult } from "../words/verdict";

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
  /** From a cause to the cell in which it rules a value out. */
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
  otherwise: Mark[];
}

export function puzzleScene(puzzle: Puzzle, caption: Caption, faults: number[] = []): Scene {
  return { ...plainScene(puzzle, Board.of(puzzle), caption), faults };
}

/** `lit` is false where steps pass too quickly to follow, and lighting them would only flash. */
export function momentScene(trace: Trace, moment: Moment, lit: boolean): Scene {
  const { puzzle, started } = trace;
  const { step, after, result } = moment;
  const caption = step ? describeStep(puzzle, step, moment, trace.learns) : opening(trace);
  const scene = plainScene(puzzle, after.board, caption);
  // Backtracking keeps no candidates, and a coarse trace does not tell them.
  const keepsCandidates = started.strategy !== Strategy.BACKTRACKING || trace.hasPencilMarks;
  scene.showsCandidates = keepsCandidates && started.detail === Detail.FULL;
  scene.guesses = new Map(after.guesses.map((guess, i) => [guess.cell, i + 1]));
  if (result) return conclude(scene, trace, result);
  if (step && lit) light(scene, step, moment);
  return scene;
}

function plainScene(puzzle: Puzzle, board: Board, caption: Caption): Scene {
  const nothingLit = { focus: [], unit: [], causes: [], links: [], struck: [], stressed: [], undone: [] };
  return {
    caption,
    puzzle,
    board,
    showsCandidates: false,
    guesses: new Map(),
    faults: [],
    otherwise: [],
    ...nothingLit,
  };
}

function opening({ puzzle, started }: Trace): Caption {
  const givens = puzzle.givenCount;
  const board = `${counted(givens, "given")}, ${counted(puzzle.size - givens, "blank")}.`;
  const next =
    started.detail === Detail.FULL
      ? "Press play, or take it one step at a time."
      : `This trace leaves out pencil marks${started.detail === Detail.GUESSES ? " and forced values" : ""}.`;
  return { tone: "neutral", title: "Ready", sentence: `${board} ${next}` };
}

function light(scene: Scene, step: Step, { before, after, nogood }: Moment): void {
  const { kind, cells, values } = step;
  const present = (among: number[]) =>
    among.flatMap((cell) => values.filter((value) => before.board.has(cell, value)).map((value) => ({ cell, value })));
  /** Shows which peer took each of these candidates. */
  const blame = (marks: Mark[]) => {
    for (const mark of marks) {
      const source = before.striker(mark.cell, mark.value);
      if (source === undefined) continue;
      scene.causes.push(source);
      // Lines that all end in one cell would run over each other.
      if (step.unit) scene.links.push([source, mark.cell]);
      scene.struck.push(mark);
    }
  };

  scene.unit = step.unit ? unitCells(scene.puzzle, step.unit) : [];
  scene.causes = [...step.sources];
  if (isContradiction(kind)) scene.faults = cells;
  else if (isAssignment(kind) || isStrike(kind) || kind === Kind.Backtrack) scene.focus = cells;

  if (isStrike(kind)) scene.struck = present(cells);
  if (kind === Kind.LockedCandidates || kind === Kind.PreemptiveSet) scene.stressed = present(step.sources);
  if (kind === Kind.Peer) scene.unit = step.sources.flatMap((source) => sharedUnits(scene.puzzle, source, cells));
  if (kind === Kind.NakedSingle || kind === Kind.NoCandidate) {
    blame(cells.flatMap((cell) => scene.puzzle.values.map((value) => ({ cell, value }))));
  }
  if ((kind === Kind.HiddenSingle || kind === Kind.NoPlace) && values.length > 0) {
    blame(scene.unit.filter((cell) => !after.board.values[cell]).map((cell) => ({ cell, value: values[0] })));
  }
  if (kind === Kind.Backtrack) {
    before.board.values.forEach((value, cell) => {
      if (value && !after.board.values[cell]) scene.undone.push({ cell, value });
    });
  }
  if (kind === Kind.Nogood) scene.focus = cells;
  if (nogood && kind !== Kind.NogoodHolds) scene.causes = nogood.cells.filter((cell) => !cells.includes(cell));
  const facts = kind === Kind.Nogood ? step : nogood;
  facts?.cells.forEach((cell, i) => {
    if (facts.values[i] < 0) scene.struck.push({ cell, value: -facts.values[i] });
  });
}

function conclude(last: Scene, { puzzle, survey, started }: Trace, result: Result): Scene {
  const name = (cell: number) => puzzle.cellName(cell);
  const first = survey.solutions.at(0);
  if (result.outcome === Outcome.SOLVED && first && started.detail !== Detail.GUESSES) {
    const second = survey.solutions.at(1)?.values ?? [];
    const otherwise = Array.from(second, (value, cell) => ({ cell, value })).filter(
      ({ cell, value }) => value !== first.values[cell],
    );
    const differing = otherwise.map(({ cell }) => name(cell));
    const scene = plainScene(puzzle, first, describeResult(result, differing));
    // A search that went on after its first solution has left that solution's guesses behind.
    const stoppedThere = result.uniqueness === Uniqueness.UNSPECIFIED && !result.limit;
    return { ...scene, otherwise, guesses: stoppedThere ? last.guesses : scene.guesses };
  }
  const conflict = result.conflict.flatMap(({ row, column }) => puzzle.cellAt(row, column) ?? []);
  const caption = describeResult(result, conflict.map(name));
  return conflict.length > 0 ? puzzleScene(puzzle, caption, conflict) : { ...last, caption };
}
