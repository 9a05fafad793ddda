import type { Cell, Grid } from "./gen/sudoku/v1/board_pb";
import type { Started } from "./gen/sudoku/v1/trace_pb";
import type { VariantRule } from "./gen/sudoku/v1/variant_pb";
import { type PuzzleRule, readRegions, readRule, type RuleKind } from "./rules";

const MAX_SIDE = 64;

/** Rows and columns of one box. */
interface Box {
  height: number;
  width: number;
}

/** One value in one cell. */
export interface Mark {
  cell: number;
  value: number;
}

/** Only the server reads a puzzle's text. The box and the symbols are for texts that do not tell them. */
export interface PuzzleText {
  text: string;
  box?: Box;
  symbols: string;
  /** Only a variant has this: the rules that apply besides any that the text states. */
  rules?: VariantRule[];
}

/** A trace has its board in one of two places, so that a reader which knows no rules finds none in a variant's. */
export function gridOf({ grid, variant }: Started): Grid | undefined {
  return variant?.givens.case === "grid" ? variant.givens.value : grid;
}

export function parseBox(text: string): Box | undefined {
  const match = /^([1-9]\d?)\s*[x×]\s*([1-9]\d?)$/i.exec(text.trim());
  return match ? { height: Number(match[1]), width: Number(match[2]) } : undefined;
}

export function formatBox(box: Box | undefined): string {
  return box ? `${box.height}x${box.width}` : "";
}

/** A board's shape, givens, symbols and rules. Cells count from 0, row by row; the value 0 is a blank. */
export class Puzzle {
  readonly side: number;
  /** The number of each cell's box or jigsaw region, from 1, or 0 for a cell in none. */
  readonly regions: readonly number[];
  readonly rules: readonly PuzzleRule[];
  private readonly symbols: string[];

  /** Without symbols, values are written as numbers. */
  constructor(
    readonly box: Box,
    readonly givens: readonly number[],
    symbols: string,
    private readonly statedRules: VariantRule[] = [],
  ) {
    this.side = box.height * box.width;
    this.symbols = Array.from(symbols);
    this.regions = readRegions(this, statedRules);
    this.rules = statedRules.map((rule) => readRule(this, rule));
  }

  static fromStarted(started: Started): Puzzle {
    const { boxHeight: height = 0, boxWidth: width = 0, cells = [] } = gridOf(started) ?? {};
    if (!isBoard({ height, width }, cells)) throw new Error("The trace does not begin with a board.");
    return new Puzzle({ height, width }, cells, started.symbols, started.variant?.rules);
  }

  /** This is the inverse of toText. Refusals describe their board in the same form. */
  static fromLine({ text, box, symbols }: PuzzleText): Puzzle | undefined {
    if (!box) return undefined;
    const spelling = new Puzzle(box, [], symbols);
    const words = symbols ? Array.from(text) : text.split(" ");
    const givens = words.map((word) => (word === "." ? 0 : (spelling.valueTyped(word) ?? -1)));
    return isBoard(box, givens) ? new Puzzle(box, givens, symbols) : undefined;
  }

  static blank(box: Box): Puzzle {
    const side = box.height * box.width;
    return new Puzzle(box, new Array<number>(side * side).fill(0), side <= 9 ? "123456789".slice(0, side) : "");
  }

  get size(): number {
    return this.side * this.side;
  }

  /** Every value that a cell may hold. */
  get values(): number[] {
    return Array.from({ length: this.side }, (_, i) => i + 1);
  }

  get isVariant(): boolean {
    return this.rules.length > 0;
  }

  get givenCount(): number {
    return this.givens.filter(Boolean).length;
  }

  /** The most characters that one value takes. */
  get symbolWidth(): number {
    return this.symbols.length > 0 ? 1 : String(this.side).length;
  }

  toText(): PuzzleText {
    const symbols = this.symbols.join("");
    const words = this.givens.map((value) => (value ? this.symbol(value) : "."));
    const line = { text: words.join(symbols ? "" : " "), box: this.box, symbols };
    return this.isVariant ? { ...line, rules: this.statedRules } : line;
  }

  withGiven(cell: number, value: number): Puzzle {
    return new Puzzle(this.box, this.givens.with(cell, value), this.symbols.join(""), this.statedRules);
  }

  /** Returns the rule of a number, which counts from 1, as in a trace. */
  rule(number: number): PuzzleRule | undefined {
    return number > 0 ? this.rules.at(number - 1) : undefined;
  }

  /** Returns each rule once, however often its number is listed. */
  rulesNumbered(numbers: readonly number[]): PuzzleRule[] {
    return [...new Set(numbers)].flatMap((number) => this.rule(number) ?? []);
  }

  has(...kinds: RuleKind[]): boolean {
    return this.rules.some(({ kind }) => kinds.includes(kind));
  }

  regionCells(number: number): number[] {
    return number > 0 ? this.regions.flatMap((region, cell) => (region === number ? cell : [])) : [];
  }

  /** Returns the cells that share an edge with a cell. */
  adjacentCells(cell: number): number[] {
    const [row, column] = [Math.floor(cell / this.side) + 1, (cell % this.side) + 1];
    return [-1, 1].flatMap((step) =>
      [this.cellAt(row + step, column), this.cellAt(row, column + step)].flatMap((other) => other ?? []),
    );
  }

  symbol(value: number): string {
    return this.symbols.at(value - 1) ?? String(value);
  }

  /** Returns the value that someone means by typing a word, in either case unless case tells values apart. */
  valueTyped(word: string): number | undefined {
    const all = this.values.map((value) => this.symbol(value));
    return (
      all.indexOf(word) + 1 || all.findIndex((symbol) => symbol.toLowerCase() === word.toLowerCase()) + 1 || undefined
    );
  }

  /** Returns the cell at a row and column counted from 1, if the board has one. */
  cellAt(row: number, column: number): number | undefined {
    const inside = Math.min(row, column) >= 1 && Math.max(row, column) <= this.side;
    return inside ? (row - 1) * this.side + column - 1 : undefined;
  }

  /** Returns the index of a cell of the API, if the board has that cell. */
  indexOf(cell: Cell | undefined): number | undefined {
    return cell && this.cellAt(cell.row, cell.column);
  }

  cellName(cell: number): string {
    return `r${Math.floor(cell / this.side) + 1}c${(cell % this.side) + 1}`;
  }

  /** Returns a name such as "r4c7 = 5". */
  assignmentName({ cell, value }: Mark): string {
    return `${this.cellName(cell)} = ${this.symbol(value)}`;
  }

  cellNamed(name: string): number | undefined {
    const match = /^r(\d+)c(\d+)$/.exec(name);
    return match ? this.cellAt(Number(match[1]), Number(match[2])) : undefined;
  }
}

function isBoard({ height, width }: Box, givens: readonly number[]): boolean {
  const side = height * width;
  const fits = side >= 1 && side <= MAX_SIDE && givens.length === side * side;
  return fits && givens.every((value) => value >= 0 && value <= side);
}
