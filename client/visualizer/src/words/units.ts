import { UnitKind } from "../gen/sudoku/v1/board_pb";
import type { Puzzle } from "../puzzle";
import type { RuleKind } from "../rules";
import type { Unit } from "../trace/step";
import { ruleName } from "./rules";

/** These rules make many units. Any other makes one, which has the rule's own name. */
const UNITS_OF_RULES: Partial<Record<RuleKind, (number: number) => string>> = {
  windoku: (number) => `window ${number}`,
  disjointGroups: (number) => `disjoint group ${number}`,
  antiKnight: () => "cells a knight’s move apart",
  antiKing: () => "cells that share a corner",
};

export function unitName(puzzle: Puzzle, unit: Unit | undefined): string {
  if (!unit || !(unit.kind in UnitKind)) return "its unit";
  const rule = unit.kind === UnitKind.RULE ? puzzle.rule(unit.rule) : undefined;
  if (rule) return UNITS_OF_RULES[rule.kind]?.(unit.number) ?? ruleName(puzzle, rule);
  return `${UnitKind[unit.kind].toLowerCase()} ${unit.number}`;
}

/** Names the units that make cells peers without any further rule. */
export function ordinaryUnits(puzzle: Puzzle): string {
  if (puzzle.has("jigsaw")) return "a row, column or region";
  return puzzle.has("noBoxes") ? "a row or column" : "a row, column or box";
}
