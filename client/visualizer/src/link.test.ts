import assert from "node:assert/strict";
import { test } from "node:test";
import { Strategy } from "./gen/sudoku/v1/search_pb";
import { formatLink, fragmentOf, type Link, parseLink } from "./link";

const LINK: Link = {
  puzzle: { text: ".2.4....3.1.....", box: { height: 2, width: 2 }, symbols: "1234" },
  strategies: [Strategy.BACKTRACKING, Strategy.LEARNING],
  maxSolutions: 2,
  position: 17,
  revision: 1,
};

// People have saved links like this one, so it must never need to change.
const VERSION_1 =
  "#v=1&strategy=backtracking&versus=learning&solutions=2&step=17&revision=1&box=2x2&symbols=1234&puzzle=.2.4....3.1....%2E";

test("version 1 is read and written as documented", () => {
  assert.deepEqual(parseLink(VERSION_1), LINK);
  assert.equal(formatLink(LINK), VERSION_1);
});

test("a variant's link has version 2, and any rules that its text lacks", () => {
  const fragment = "#v=2&strategy=learning&rules=GgJCAA&puzzle=1";
  const link = parseLink(fragment);
  assert.deepEqual(
    link?.puzzle.rules?.map(({ kind }) => kind.case),
    ["antiKnight"],
  );
  assert.equal(formatLink(link), fragment);
  assert.deepEqual(parseLink("#v=2&puzzle=1")?.puzzle.rules, []);
  assert.throws(() => parseLink("#v=2&rules=GgJC&puzzle=1"), /cut short/);
});

test("each strategy keeps its name", () => {
  const names = {
    backtracking: Strategy.BACKTRACKING,
    "forward-checking": Strategy.FORWARD_CHECKING,
    "naked-singles": Strategy.NAKED_SINGLES,
    "hidden-singles": Strategy.HIDDEN_SINGLES,
    "preemptive-sets": Strategy.PREEMPTIVE_SETS,
    learning: Strategy.LEARNING,
    human: Strategy.HUMAN,
  };
  for (const [name, strategy] of Object.entries(names)) {
    assert.deepEqual(parseLink(`#puzzle=1&strategy=${name}`)?.strategies, [strategy]);
  }
});

test("a pasted link is told from a puzzle with a comment", () => {
  assert.equal(fragmentOf(` https://example.com/sudoku/${VERSION_1}\n`), VERSION_1);
  assert.equal(fragmentOf("# https://example.com/#12\n.2.4....3.1....."), undefined);
  assert.equal(fragmentOf("https://sudokupad.app/fpuzzlesN4Ig#settings"), undefined);
});

test("any text survives a link", () => {
  const link = { ...LINK, puzzle: { ...LINK.puzzle, text: "# a&b=c + 100%\n1 2\t３", symbols: "&+#😀" } };
  assert.deepEqual(parseLink(formatLink(link)), link);
});

test("a puzzle is enough, and unknown keys are passed over", () => {
  const link = parseLink("#puzzle=1...&colour=red");
  assert.deepEqual([link?.strategies, link?.maxSolutions, link?.position], [[Strategy.UNSPECIFIED], 1, 0]);
  assert.equal(parseLink(""), undefined);
});

test("a link that cannot be honoured is refused", () => {
  assert.throws(() => parseLink("#v=3&puzzle=1"), /newer version/);
  for (const field of ["strategy=magic", "step=-1", "step=1e3", "box=3", "solutions=all"]) {
    assert.throws(() => parseLink(`#puzzle=1&${field}`), new RegExp(field));
  }
});
