import assert from "node:assert/strict";
import { test } from "node:test";
import { Limit, Outcome } from "../gen/sudoku/v1/search_pb";
import { Page, PAGE_STEPS } from "../trace/page";
import { TraceFile } from "./file";
import { paginate } from "./paginate";

const STARTED = JSON.stringify({ started: { grid: { boxHeight: 1, boxWidth: 1, cells: [0] }, detail: "DETAIL_FULL" } });
const RESULT = JSON.stringify({ result: { outcome: "OUTCOME_SOLVED" } });

/** A line of events, each of which carries its own sequence as its number. */
function steps(after: number, count: number): string {
  const events = Array.from({ length: count }, (_, i) => ({
    sequence: after + i + 1,
    restart: { number: after + i + 1 },
  }));
  return JSON.stringify({ steps: { events } });
}

const fileOf = (...lines: string[]) => new TraceFile(new Blob([lines.join("\n")]));

async function read(file: TraceFile, after = 0, count = PAGE_STEPS) {
  const numbers = [];
  let result;
  for await (const delivery of paginate(file.messages({ after, count }, new AbortController().signal), () => true)) {
    const page = new Page(delivery.steps);
    for (let i = 0; i < page.length; i++) numbers.push(page.number(i));
    result = delivery.result;
  }
  return { first: numbers.at(0), last: numbers.at(-1), count: numbers.length, result };
}

test("a file that PowerShell redirected is read, whatever bytes its symbols have", async () => {
  const started = STARTED.replace('"detail"', '"symbols":"\u010a\u0a05\u0100","detail"');
  const text = ["\ufeff" + started, steps(0, PAGE_STEPS), steps(PAGE_STEPS, 5), RESULT, ""].join("\r\n");
  const file = new TraceFile(new Blob([Buffer.from(text, "utf16le")]));
  for (let pass = 0; pass < 2; pass++) {
    const { first, count, result } = await read(file, PAGE_STEPS);
    assert.deepEqual([first, count, result?.outcome], [PAGE_STEPS + 1, 5, Outcome.SOLVED]);
  }
});

test("any page of a file is read, in any order, across lines and chunks", async () => {
  const file = fileOf(STARTED, ...Array.from({ length: 8 }, (_, i) => steps(i * 3072, 3072)), RESULT);
  for (const page of [2, 0, 1]) {
    const { first, last, count, result } = await read(file, page * PAGE_STEPS);
    assert.deepEqual([first, last, count], [page * PAGE_STEPS + 1, (page + 1) * PAGE_STEPS, PAGE_STEPS]);
    assert.equal(result?.outcome, page === 2 ? Outcome.SOLVED : undefined);
  }
});

test("a byte-order mark, CRLF, blank lines and fields from the future do no harm", async () => {
  const future = JSON.stringify({ steps: { events: [{ sequence: 3, teleport: {} }], mood: "good" } });
  const { count, result } = await read(fileOf(`\ufeff${STARTED}\r`, "\r", `${steps(0, 2)}\r`, future, RESULT, ""));
  assert.deepEqual([count, result?.outcome], [3, Outcome.SOLVED]);
});

test("a file that was cut off opens as far as it goes", async () => {
  const { count, result } = await read(fileOf(STARTED, steps(0, 2), steps(2, 2).slice(0, 30)));
  assert.deepEqual([count, result?.limit], [2, Limit.EVENTS]);
});

test("a file that would show a wrong board is refused", async () => {
  const offBoard = JSON.stringify({
    steps: { events: [{ sequence: 1, backtrack: { cell: { row: 2, column: 1 }, value: 1 } }] },
  });
  await assert.rejects(read(fileOf()), /not a trace/);
  await assert.rejects(read(fileOf("1...")), /not a trace/);
  await assert.rejects(read(fileOf(STARTED, steps(0, 2), "{", RESULT)), /Line 3 /);
  await assert.rejects(read(fileOf(STARTED, steps(5, 2))), /lacks step 1,/);
  await assert.rejects(read(fileOf(STARTED, steps(0, 2), STARTED, "")), /more than one trace/);
  await assert.rejects(read(fileOf(STARTED, offBoard)), /event 1 names a cell/);
});
