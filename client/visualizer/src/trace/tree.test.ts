import assert from "node:assert/strict";
import { test } from "node:test";
import { SearchTree } from "./tree";
import { GuessOutcome } from "./tree-row";

const DEPTH = 12;

/** Explores a full binary tree with one solution in it. */
function grow(tree: SearchTree): SearchTree {
  let position = 0;
  let leaves = 0;
  const explore = (depth: number) => {
    for (const value of [1, 2]) {
      tree.guess(++position, depth, value);
      if (depth + 1 < DEPTH) explore(depth + 1);
      else {
        leaves++;
        if (leaves === 1000) tree.solution(++position);
      }
      tree.backtrack(++position, GuessOutcome.Failed);
    }
  };
  explore(0);
  return tree;
}

const nodes = (tree: SearchTree, depth: number) =>
  Array.from({ length: tree.rows[depth].length }, (_, i) => tree.rows[depth].node(i));

test("a full tree folds, and loses no guess, no large node and no solution", () => {
  const exact = grow(new SearchTree());
  const folded = grow(new SearchTree(500));
  assert.ok(exact.size > 8000 && folded.size <= 500);
  assert.deepEqual(nodes(folded, 2), nodes(exact, 2));
  for (let depth = 0; depth < DEPTH; depth++) {
    const row = nodes(folded, depth);
    assert.equal(
      row.reduce((sum, node) => sum + node.count, 0),
      2 ** (depth + 1),
    );
    assert.equal(row.filter((node) => node.outcome === GuessOutcome.Solved).length, 1);
    assert.equal(folded.rows[depth].spentIn(0, row.length), exact.rows[depth].spentIn(0, 2 ** (depth + 1)));
  }
});

test("a row finds the node that a scan finds", () => {
  const tree = grow(new SearchTree());
  const row = nodes(tree, 6);
  for (let position = 0; position < 17_000; position += 7) {
    const scanned = row.filter((node) => node.end <= position).length;
    assert.equal(tree.rows[6].firstEndingAfter(position), scanned);
    assert.equal(tree.rows[6].firstEndingAfter(position, 40), Math.max(scanned, 40));
  }
});
