import assert from "node:assert/strict";
import { test } from "node:test";
import { create, fromJson, type JsonValue } from "@bufbuild/protobuf";
import { UnitKind } from "../gen/sudoku/v1/board_pb";
import { EquationSchema } from "../gen/sudoku/v1/trace_pb";
import { VariantRuleSchema } from "../gen/sudoku/v1/variant_pb";
import { Puzzle } from "../puzzle";
import { unitCells } from "../units";
import { describeEquation } from "./equation";
import { ruleKey, ruleStatement, writeEquation } from "./rules";
import { unitName } from "./units";

function variant(...rules: JsonValue[]): Puzzle {
  const stated = rules.map((rule) => fromJson(VariantRuleSchema, rule, { ignoreUnknownFields: true }));
  return new Puzzle({ height: 3, width: 3 }, new Array<number>(81).fill(0), "", stated);
}

test("a rule is stated with its own cells and numbers", () => {
  const cases: [JsonValue, string][] = [
    [{ cage: { cells: ["r1c1", "r1c2"] } }, "no value repeats in the cage of r1c1 and r1c2"],
    [{ ratio: { cells: ["r1c1", "r1c2"] } }, "one of r1c1 and r1c2 is twice the other"],
    [{ whisper: { cells: ["r1c1", "r1c2", "r1c3", "r1c4"] } }, "neighbours on the whisper at r1c1 differ by 5 or more"],
    [{ littleKiller: { from: "r3c1", to: "r1c3", sum: 7 } }, "the diagonal from r3c1 to r1c3 sums to 7"],
    [{ sum: { cells: ["r1c1", "r2c2"], weights: [2, -1], total: 3 } }, "2×r1c1 = r2c2 + 3"],
  ];
  for (const [rule, want] of cases) {
    const puzzle = variant(rule);
    assert.equal(ruleStatement(puzzle, puzzle.rules[0]), want);
  }
});

test("an equation needs no minus", () => {
  assert.equal(writeEquation([[-1, "a"]], -8), "a = 8");
  assert.equal(
    writeEquation(
      [
        [1, "a"],
        [-1, "b"],
      ],
      -2,
    ),
    "a + 2 = b",
  );
  assert.equal(
    writeEquation(
      [
        [-1, "a"],
        [1, "b"],
      ],
      0,
    ),
    "b = a",
  );
  assert.equal(writeEquation([], 3), "0 = 3");
});

test("the law of leftovers is told as two sets of cells", () => {
  const leftovers = create(EquationSchema, {
    eachValue: true,
    terms: [
      { cell: { row: 1, column: 8 }, weight: 1n },
      { cell: { row: 1, column: 9 }, weight: 1n },
      { cell: { row: 2, column: 1 }, weight: -1n },
      { cell: { row: 2, column: 2 }, weight: -1n },
    ],
    addends: [
      { factor: 1n, house: { kind: UnitKind.ROW, number: 1 } },
      { factor: -1n, house: { kind: UnitKind.REGION, number: 1 } },
    ],
  });
  assert.equal(
    describeEquation(variant(), leftovers).sentence,
    "From row 1 and region 1: the values of r1c8 and r1c9 are those of r2c1 and r2c2",
  );
  leftovers.terms = leftovers.terms.slice(1, 3);
  assert.equal(describeEquation(variant(), leftovers).sentence, "From row 1 and region 1: r1c9 = r2c1");
});

test("the units of rules have their names and cells", () => {
  const puzzle = variant({ windoku: {} }, { disjointGroups: {} }, { risingDiagonal: {} });
  const described = [
    [1, 2],
    [2, 9],
    [3, 0],
  ].map(([rule, number]) => {
    const unit = { kind: UnitKind.RULE, number, rule };
    return `${unitName(puzzle, unit)}: ${unitCells(puzzle, unit)
      .map((cell) => puzzle.cellName(cell))
      .join(" ")}`;
  });
  assert.deepEqual(described, [
    "window 2: r2c6 r2c7 r2c8 r3c6 r3c7 r3c8 r4c6 r4c7 r4c8",
    "disjoint group 9: r3c3 r3c6 r3c9 r6c3 r6c6 r6c9 r9c3 r9c6 r9c9",
    "the rising diagonal: r9c1 r8c2 r7c3 r6c4 r5c5 r4c6 r3c7 r2c8 r1c9",
  ]);
});

test("a rule from a newer server is owned up to, and one that does not fit is refused", () => {
  assert.equal(ruleKey(variant({ fogOfWar: {} }).rules[0]).name, "unknown rule");
  const misfits: JsonValue[] = [
    { cage: { cells: ["r10c1"] } },
    { jigsaw: { regions: [1] } },
    { sandwich: { from: "r1c1", to: "r2c9" } },
  ];
  for (const rule of misfits) assert.throws(() => variant(rule), /does not fit its board/);
});
