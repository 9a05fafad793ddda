// These tests take their traces from the real program, so that the two implementations of the format are compared.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { create, type MessageInitShape } from "@bufbuild/protobuf";
import { sizeDelimitedEncode } from "@bufbuild/protobuf/wire";
import { EXAMPLES } from "../examples";
import { SolveStreamResponseSchema } from "../gen/sudoku/v1/sudoku_pb";
import { Detail, StartedSchema, StepsSchema } from "../gen/sudoku/v1/trace_pb";
import { STRATEGIES } from "../strategies";
import { TraceError } from "../trace-error";
import { Page, PAGE_STEPS } from "../trace/page";
import { Kind, type Step } from "../trace/step";
import { MANY_RULES } from "../variant-examples";
import { StepsDecoder } from "./decode";
import { TraceFile } from "./file";
import { FIRST_LINE } from "./packed-file";
import { paginate } from "./paginate";
import { toFile } from "./save";

const { signal } = new AbortController();
const WHOLE = { after: 0, count: Infinity };
const HARD = EXAMPLES[0].puzzle.text;
const NEEDS_A_WING = "792...416148967325635124798427.9...158.71.94291.4.2..7254631879879245163361879254";
/** Its cells take two bytes each. */
const BLANK_12X12 = ".".repeat(144);

const folder = mkdtempSync(join(tmpdir(), "visualizer-"));
after(() => rmSync(folder, { recursive: true }));
execFileSync("go", ["build", "-o", folder, "../../cmd/sudoku"]);

/** The program exits with this status when --max-events leaves a puzzle undecided. */
const UNDECIDED = 1;

function sudoku(...args: string[]): Buffer {
  const { status, stdout, stderr } = spawnSync(join(folder, "sudoku"), args, { maxBuffer: Infinity });
  assert.ok(status === 0 || (status === UNDECIDED && args.includes("--max-events")), String(stderr));
  return stdout;
}

function packedTrace(...args: string[]): Buffer {
  const path = join(folder, "made.trace");
  sudoku("trace", "--output", path, ...args);
  return readFileSync(path);
}

const open = (bytes: Uint8Array) => new TraceFile(new Blob([Uint8Array.from(bytes)]));

async function stepsOf(file: TraceFile, range = WHOLE): Promise<Step[]> {
  const steps = [];
  for await (const delivery of paginate(file.messages(range, signal), () => true)) {
    const page = new Page(delivery.steps);
    for (let i = 0; i < page.length; i++) steps.push(page.step(i));
  }
  return steps;
}

const started = create(StartedSchema, {
  grid: { boxHeight: 3, boxWidth: 3, cells: new Array<number>(81).fill(0) },
  detail: Detail.GUESSES,
});

type Message = MessageInitShape<typeof SolveStreamResponseSchema>["kind"];
const frame = (kind: Message) =>
  sizeDelimitedEncode(SolveStreamResponseSchema, create(SolveStreamResponseSchema, { kind }));
const stepsFrame = (...block: number[]) => frame({ case: "steps", value: { packedEvents: Uint8Array.from(block) } });
const RESULT = frame({ case: "result", value: {} });
const fileOf = (...frames: Uint8Array[]) =>
  gzipSync(Buffer.concat([Buffer.from(FIRST_LINE), frame({ case: "started", value: started }), ...frames]));

/** Returns a seeded source of whole numbers below a bound. */
function randomNumbers(seed: number): (bound: number) => number {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

function damage(bytes: Uint8Array, random: (bound: number) => number): Uint8Array {
  const copy = Array.from(bytes);
  const at = random(copy.length);
  const harms = [
    () => copy.splice(at),
    () => copy.splice(at, 1 + random(4)),
    () => copy.splice(at, 0, random(256)),
    () => copy.splice(at, 1, copy[at] ^ (1 << random(8))),
    () => copy.splice(at, 0, ...new Array<number>(1 + random(12)).fill(0xff)),
  ];
  harms[random(harms.length)]();
  return Uint8Array.from(copy);
}

test("packed and readable traces give the same steps, for every strategy", async () => {
  const kinds = new Set<Kind>();
  for (const { id } of STRATEGIES) {
    // Human techniques take long on a hard or a large board.
    const searches =
      id === "human" ? [[NEEDS_A_WING]] : [[HARD], [BLANK_12X12], [MANY_RULES], ["--detail", "guesses", HARD]];
    for (const search of searches) {
      const args = ["--strategy", id, "--max-events", "3000", ...search];
      const steps = await stepsOf(open(packedTrace(...args)));
      assert.deepEqual(steps, await stepsOf(open(sudoku("trace", "--json", ...args))), args.join(" "));
      for (const { kind } of steps) kinds.add(kind);
    }
  }
  const missing = Object.values(Kind).filter((kind) => typeof kind === "number" && !kinds.has(kind));
  assert.deepEqual(missing, [Kind.Unknown, Kind.Forget]);
});

test("a rare event is kept whole, in whichever page it falls", async () => {
  const solutions = new Array<number[]>(PAGE_STEPS + 1).fill([8, 1]).flat();
  const forgetSevenAndNine = [0, 6, 0x52, 4, 0x0a, 2, 7, 9];
  const steps = await stepsOf(open(fileOf(stepsFrame(9, ...solutions, ...forgetSevenAndNine), RESULT)));
  const kept = steps.flatMap(({ event }, i) => (event?.kind.case === "forget" ? [i, event.kind.value.nogoods] : []));
  assert.deepEqual(kept, [PAGE_STEPS + 1, [7n, 9n]]);
});

test("any page of a packed file is read, in any order", async () => {
  const bytes = packedTrace("--strategy", "backtracking", "--max-events", String(6 * PAGE_STEPS), HARD);
  const whole = await stepsOf(open(bytes));
  const file = open(bytes);
  for (const page of [3, 4, 0, 5, 1, 2, 2]) {
    const after = page * PAGE_STEPS;
    assert.deepEqual(await stepsOf(file, { after, count: PAGE_STEPS }), whole.slice(after, after + PAGE_STEPS));
  }
});

test("the checker accepts a saved trace, whether its events came packed or readable", async () => {
  const traces = [HARD, MANY_RULES].flatMap((puzzle) => {
    const args = ["--strategy", "learning", puzzle];
    return [packedTrace(...args), sudoku("trace", "--json", ...args)];
  });
  for (const bytes of traces) {
    const { blob, steps } = await toFile(open(bytes).messages(WHOLE, signal), "packed", () => undefined);
    const path = join(folder, "saved.trace");
    writeFileSync(path, new Uint8Array(await blob.arrayBuffer()));
    sudoku("verify", path);
    const saved = await stepsOf(new TraceFile(blob));
    assert.deepEqual(saved, await stepsOf(open(bytes)));
    assert.equal(steps, saved.length);
  }
});

test("a save that is interrupted gives no file", async () => {
  const interrupted = open(fileOf(stepsFrame(9, 8, 1))).messages(WHOLE, signal);
  await assert.rejects(
    toFile(interrupted, "packed", () => undefined),
    /cut short/,
  );
});

test("a file that breaks the format is refused in words", async () => {
  const solution = stepsFrame(9, 8, 1);
  const whole = fileOf(solution, RESULT);
  // After a skip, this strike has no cells and no values, but 2¹⁹ sources.
  const hugeStrike = (skip: number) => {
    const packedEvents = Buffer.concat([Buffer.of(9, 16, skip, 6, 0, 0, 0x80, 0x80, 0x20), Buffer.alloc(1 << 19)]);
    return frame({ case: "steps", value: { packedEvents } });
  };
  const cases: [Uint8Array, RegExp][] = [
    [gzipSync("{}"), /not a trace/],
    [gzipSync("sudokutrace 2\n"), /of version 2/],
    [whole.subarray(0, -1), /cut short or damaged/],
    [Uint8Array.from(whole).with(-8, whole[whole.length - 8] ^ 1), /cut short or damaged/],
    [fileOf(solution), /ends before its result/],
    [fileOf(solution, RESULT.subarray(0, -1)), /ends before its result/],
    [fileOf(RESULT, RESULT), /more follows it/],
    [fileOf(Buffer.alloc(1 << 20)), /message 2 has neither/],
    [fileOf(stepsFrame(9)), /message 2 has no new steps/],
    [fileOf(solution, solution), /message 3 has no new steps/],
    [fileOf(Buffer.of(0x81, 0x80, 0x80, 2)), /more than 4 MiB/],
    [fileOf(Buffer.alloc(9, 0xff)), /more than 4 MiB/],
    [fileOf(stepsFrame(4, 8, 1)), /another size/],
    [fileOf(stepsFrame(9, 0x17, 0, 1, 0)), /a rule that the puzzle does not have/],
    [fileOf(stepsFrame(9, 24)), /no record has the tag 24/],
    [fileOf(stepsFrame(9, 0x86, 1, 0)), /none came before it/],
    [fileOf(stepsFrame(9, ...new Array<number>(2 * 16385).fill(8))), /more than 16384/],
    [fileOf(...Array.from({ length: 70 }, (_, n) => hugeStrike(n))), /larger than any search's/],
  ];
  for (const [bytes, message] of cases) {
    await assert.rejects(async () => {
      for await (const { result } of paginate(open(bytes).messages(WHOLE, signal), () => true)) assert.ok(!result);
    }, message);
  }
});

test("a randomly damaged block is refused, or gives steps that fit the board", async () => {
  const blocks = [];
  for (const strategy of ["backtracking", "preemptive-sets", "learning"]) {
    const file = open(packedTrace("--strategy", strategy, "--max-events", "400", HARD));
    for await (const { message } of file.messages(WHOLE, signal)) {
      if (message.kind.case === "steps") blocks.push(message.kind.value.packedEvents);
    }
  }
  const random = randomNumbers(1);
  const rounds = 3000;
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    const packedEvents = damage(blocks[random(blocks.length)], random);
    let page;
    try {
      page = new Page(new StepsDecoder(started, 0).decode(create(StepsSchema, { packedEvents })).steps);
    } catch (error) {
      assert.ok(error instanceof TraceError, `round ${round}: ${String(error)}`);
      refused++;
      continue;
    }
    for (let i = 0; i < page.length; i++) {
      const { cells, sources, values, unit } = page.step(i);
      const numbers = [...values.map(Math.abs), unit?.number ?? 1];
      const fits =
        [...cells, ...sources].every((cell) => cell >= 0 && cell < 81) && numbers.every((n) => n >= 1 && n <= 9);
      assert.ok(fits, `round ${round}, step ${i}`);
    }
  }
  assert.ok(refused > rounds / 10 && refused < rounds * 0.9, `${refused} were refused`);
});

test("a randomly damaged file fails in words, and never passes for another trace", async () => {
  const bytes = packedTrace("--strategy", "learning", "--max-events", "100", HARD);
  const whole = await stepsOf(open(bytes));
  const random = randomNumbers(2);
  const refusedInWords = (error: unknown) => assert.match(String(error), /^Error: (This file|This trace|The trace) /);
  for (let round = 0; round < 300; round++) {
    await stepsOf(open(damage(bytes, random))).then((steps) => assert.deepEqual(steps, whole), refusedInWords);
    // Damage under a checksum that holds may well give another trace.
    await stepsOf(open(gzipSync(damage(gunzipSync(bytes), random)))).catch(refusedInWords);
  }
});
