import { create } from "@bufbuild/protobuf";
import { RateRequestSchema } from "./gen/sudoku/v1/rating_pb";
import { SolveStreamRequestSchema } from "./gen/sudoku/v1/sudoku_pb";
import { Detail } from "./gen/sudoku/v1/trace_pb";
import type { Setup } from "./link";
import type { PuzzleText } from "./puzzle";
import type { Origin, ServerOrigin } from "./reader/protocol";
import type { Reader } from "./reader/reader";
import { TraceError } from "./trace-error";
import { Trace } from "./trace/trace";
import { describeRating } from "./words/rating";

/** Traces that are open, and a setup that gives the same ones again. */
export interface Search {
  setup: Setup;
  traces: Trace[];
  /** Where each trace comes from. */
  origins: Origin[];
}

/** Starts a search for each strategy, and keeps what the server chose, so that later calls run the same search. */
export async function openSetup(setup: Setup, readers: readonly Reader[], signal: AbortSignal): Promise<Search> {
  const notation = notationOf(setup.puzzle);
  const opened = await Promise.all(
    setup.strategies.map(async (strategy, i) => {
      const request = create(SolveStreamRequestSchema, {
        input: inputOf(setup.puzzle),
        options: { strategy, notation, maxSolutions: BigInt(setup.maxSolutions), explain: true },
        detail: Detail.FULL,
        packed: true,
        resumable: true,
      });
      const { started, unapplied } = await readers[i].start({ kind: "server", request }, signal);
      if (request.options) request.options.strategy = started.strategy;
      const origin: ServerOrigin = { kind: "server", request, revision: started.revision };
      return { origin, unapplied, trace: new Trace(started, readers[i].source(origin)) };
    }),
  );
  const traces = opened.map(({ trace }) => trace);
  const puzzle = textToKeep(setup.puzzle, traces[0], opened[0].unapplied);
  return {
    setup: { puzzle, strategies: traces.map(({ started }) => started.strategy), maxSolutions: setup.maxSolutions },
    traces,
    origins: opened.map(({ origin }) => origin),
  };
}

/** Returns the puzzle as links and later searches are to have it: on one line, unless its own text says more. */
function textToKeep(asked: PuzzleText, { puzzle, hasPencilMarks }: Trace, unapplied: string[]): PuzzleText {
  if (puzzle.isVariant) return { ...asked, rules: asked.rules ?? [] };
  if (unapplied.length > 0) return asked;
  return hasPencilMarks ? { ...puzzle.toText(), text: asked.text } : puzzle.toText();
}

/** Returns a puzzle's rating in words, or why it has none. */
export async function rate(puzzle: PuzzleText, reader: Reader, signal: AbortSignal): Promise<string> {
  const request = create(RateRequestSchema, {
    input: inputOf(puzzle),
    options: { notation: notationOf(puzzle) },
  });
  return reader
    .rate(request, signal)
    .then(describeRating, (error: unknown) => `Not rated: ${TraceError.from(error).message}`);
}

/** A variant goes as one, so that a server which knows no rules refuses it. */
function inputOf({ text, rules }: PuzzleText) {
  const plain = { case: "puzzle", value: text } as const;
  return rules ? ({ case: "variant", value: { givens: plain, rules } } as const) : plain;
}

function notationOf({ box, symbols }: PuzzleText) {
  return { boxHeight: box?.height, boxWidth: box?.width, symbols };
}

let filesOpened = 0;

export async function openFile(file: File, reader: Reader, signal: AbortSignal): Promise<Search> {
  const origin: Origin = { kind: "file", file, serial: ++filesOpened };
  const trace = new Trace((await reader.start(origin, signal)).started, reader.source(origin));
  await trace.reach(1, signal);
  const setup = { puzzle: trace.puzzle.toText(), strategies: [trace.started.strategy], maxSolutions: 1 };
  return { setup, traces: [trace], origins: [origin] };
}
