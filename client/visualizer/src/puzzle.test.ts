import assert from "node:assert/strict";
import { test } from "node:test";
import { Puzzle } from "./puzzle";

test("a board survives its line, in symbols and in numbers", () => {
  const box = { height: 4, width: 4 };
  const givens = Array.from({ length: 256 }, (_, i) => i % 17);
  for (const symbols of ["0123456789ABCDEF", "aAbBcCdDeEfFgGh😀", ""]) {
    assert.deepEqual(Puzzle.fromLine(new Puzzle(box, givens, symbols).toText())?.givens, givens);
  }
});

test("a line that does not fit its box makes no board", () => {
  for (const text of ["1...", "5..............."]) {
    assert.equal(Puzzle.fromLine({ text, box: { height: 2, width: 2 }, symbols: "1234" }), undefined);
  }
});

test("a letter may be typed in either case", () => {
  assert.equal(new Puzzle({ height: 2, width: 2 }, [], "ABCD").valueTyped("c"), 3);
});
