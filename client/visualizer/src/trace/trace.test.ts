import assert from "node:assert/strict";
import { test } from "node:test";
import { create } from "@bufbuild/protobuf";
import { ResultSchema } from "../gen/sudoku/v1/search_pb";
import { StartedSchema } from "../gen/sudoku/v1/trace_pb";
import { StepWriter } from "../reader/step-writer";
import { Checkpoints } from "./checkpoints";
import { PAGE_STEPS } from "./page";
import { PageCache } from "./page-cache";
import type { Source } from "./source";
import { Kind } from "./step";
import { Trace } from "./trace";

const { signal } = new AbortController();
const started = (box: number) =>
  create(StartedSchema, { grid: { boxHeight: box, boxWidth: box, cells: new Array<number>(box ** 4).fill(0) } });
interface Step {
  kind: Kind;
  cell: number;
  value: number;
}

const step = (kind: Kind, cell: number, value: number): Step => ({ kind, cell, value });

/** Steps in rounds of five, which do not line up with pages: two guesses, a strike, two backtracks. */
function nthStep(n: number): Step {
  const value = (Math.floor(n / 5) % 4) + 1;
  const kinds = [Kind.Guess, Kind.Guess, Kind.Propagation, Kind.Backtrack, Kind.Backtrack];
  return step(kinds[n % 5], [0, 1, 2, 1, 0][n % 5], value);
}

/** Each page comes with its number as its token, and a range must bring the token of the page before it. */
function sourceOf(length: number, stepAt: (n: number) => Step): Source {
  return {
    async read({ after, count, resumeToken }, _, deliver) {
      assert.equal(resumeToken?.[0] ?? 0, after / PAGE_STEPS);
      for (let from = after; from < Math.min(after + count, length); from += PAGE_STEPS) {
        const writer = new StepWriter(64, 0, true, from);
        for (let n = from; n < Math.min(from + PAGE_STEPS, length); n++) {
          const { kind, cell, value } = stepAt(n);
          writer.begin(n + 1, kind);
          writer.addCell(cell);
          writer.addValue(value);
        }
        const { offsets, words, attachments } = writer.take().steps;
        await Promise.resolve();
        deliver({
          steps: { offsets: offsets.slice(), words: words.slice(0, offsets.at(-1)), attachments },
          resumeToken: Uint8Array.of(from / PAGE_STEPS + 1),
          result: from + PAGE_STEPS >= length ? create(ResultSchema) : undefined,
        });
      }
    },
  };
}

test("a trace far larger than its memory shows every step as a roomy one does", async () => {
  const length = 20 * PAGE_STEPS + 3;
  const [cacheBytes, checkpointBytes] = [400_000, 2000];
  const cache = new PageCache(cacheBytes);
  const checkpoints = new Checkpoints(checkpointBytes);
  const cramped = new Trace(started(2), sourceOf(length, nthStep), cache, checkpoints);
  const roomy = new Trace(started(2), sourceOf(length, nthStep));
  for (const position of [Infinity, 0, 1, 7 * PAGE_STEPS, 7 * PAGE_STEPS + 1, 13 * PAGE_STEPS - 1, 3, length]) {
    const moment = await cramped.momentAt(position, signal);
    assert.equal(moment.after.position, Math.min(position, length));
    assert.deepEqual(moment, await roomy.momentAt(position, signal));
    assert.ok(cache.bytes <= cacheBytes && checkpoints.bytes <= checkpointBytes);
  }
});

test("a search for a kind of step crosses pages in both directions", async () => {
  const solutionAt = 2 * PAGE_STEPS;
  const steps = (n: number) => step(n + 1 === solutionAt ? Kind.Solution : Kind.Unknown, 0, 1);
  const trace = new Trace(started(2), sourceOf(4 * PAGE_STEPS, steps), new PageCache(1));
  await trace.reach(Infinity, signal);
  assert.equal(await trace.find(Kind.Solution, 0, 1, signal), solutionAt);
  assert.equal(await trace.find(Kind.Solution, Infinity, -1, signal), solutionAt);
  assert.equal(await trace.find(Kind.Solution, solutionAt, 1, signal), undefined);
});

test("the result comes after the last step, unless that is a solution", async () => {
  for (const [last, end] of [
    [Kind.Contradiction, 2],
    [Kind.Solution, 1],
  ]) {
    const trace = new Trace(
      started(2),
      sourceOf(1, () => step(last, 0, 1)),
    );
    assert.equal((await trace.momentAt(end - 1, signal)).result, undefined);
    assert.ok((await trace.momentAt(end, signal)).result);
    assert.equal(trace.end, end);
  }
});

test("values above 32 are struck and restored", async () => {
  const steps = [step(Kind.Guess, 4095, 33), step(Kind.Propagation, 0, 64), step(Kind.Backtrack, 4095, 33)];
  const trace = new Trace(
    started(8),
    sourceOf(3, (n) => steps[n]),
  );
  const { before, after } = await trace.momentAt(3, signal);
  assert.deepEqual(before.board.candidates(4095), [33]);
  assert.equal(before.board.candidates(0).at(-1), 63);
  assert.deepEqual(after.board, (await trace.momentAt(0, signal)).after.board);
});

test("a step that cannot apply is named", async () => {
  const trace = new Trace(
    started(2),
    sourceOf(2, (n) => step(n ? Kind.Backtrack : Kind.Guess, n, 1)),
  );
  await assert.rejects(trace.momentAt(1, signal), /step 2 does not undo the latest open guess/);
});
