import type { Addend, Equation } from "../gen/sudoku/v1/trace_pb";
import type { Puzzle } from "../puzzle";
import { counted, listed } from "./names";
import { ruleKey, ruleName, writeEquation } from "./rules";
import { unitName } from "./units";

const MAX_HOUSES = 4;

/** Returns a clause such as "r1c1 + r1c2 − r3c3 = 8". */
export function equationStatement(puzzle: Puzzle, { terms, total, eachValue }: Equation): string {
  const weighted = terms.flatMap(({ cell, weight }) => {
    const index = puzzle.indexOf(cell);
    return index === undefined ? [] : { cell: index, weight: Number(weight) };
  });
  const cellsOf = (weight: number) =>
    weighted.flatMap((term) => (term.weight === weight ? puzzle.cellName(term.cell) : []));
  const [inside, outside] = [cellsOf(1), cellsOf(-1)];
  if (eachValue && total === 0n && inside.length + outside.length === weighted.length) {
    if (weighted.length === 2 && inside.length === 1) return `${inside[0]} = ${outside[0]}`;
    return `the values of ${listed(inside)} are those of ${listed(outside)}`;
  }
  const sum = writeEquation(
    weighted.map(({ cell, weight }) => [weight, puzzle.cellName(cell)]),
    Number(total),
  );
  return eachValue ? `for each value, counting 1 for a cell that holds it, ${sum}` : sum;
}

export function derivedTitle(number: number, eachValue: boolean): string {
  return `${eachValue ? "Leftovers" : "Derived sum"}, no. ${number}`;
}

/** Says what an equation is, and where it comes from. */
export function describeEquation(puzzle: Puzzle, equation: Equation): { title: string; sentence: string } {
  const statement = equationStatement(puzzle, equation);
  const restated = puzzle.rule(equation.variantRule);
  if (restated) {
    return {
      title: `Stated sum, no. ${equation.number}`,
      sentence: `From ${ruleName(puzzle, restated)}: ${statement}`,
    };
  }
  return {
    title: derivedTitle(Number(equation.number), equation.eachValue),
    sentence: `From ${nameAddends(puzzle, equation.addends)}: ${statement}`,
  };
}

/** Returns a list such as "row 1, row 2 and 5 cages". */
function nameAddends(puzzle: Puzzle, addends: Addend[]): string {
  const houses = addends.flatMap(({ house }) => (house ? unitName(puzzle, house) : []));
  const rules = puzzle.rulesNumbered(addends.map(({ variantRule }) => variantRule)).map((rule) => ruleKey(rule).name);
  const counts = [...new Set(rules)].map((name) =>
    counted(rules.filter((each) => each === name).length, name, name.replace(/s?$/, "s")),
  );
  return listed([...(houses.length > MAX_HOUSES ? [`${houses.length} houses`] : houses), ...counts]);
}
