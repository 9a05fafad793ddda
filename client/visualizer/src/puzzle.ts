import type { Cell } from "./gen/sudoku/v1/board_pb";
import type { Started } from "./gen/sudoku/v1/trace_pb";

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
}

export function parseBox(text: string): Box | undefined {
  const match = /^([1-9]\d?)\s*[x×]\s*([1-9]\d?)$/i.exec(text.trim());
  return match ? { height: Number(match[1]), width: Number(match[2]) } : undefined;
}

export function formatBox(box: Box | undefined): string {
  return box ? `${box.height}x${box.width}` : "";
}

/** A board's shape, givens and symbols. Cells count from 0, row by row; the value 0 is a blank. */
export class Puzzle {
  readonly side: number;
  private readonly symbols: string[];

  /** Without symbols, values are written as numbers. */
  constructor(
    readonly box: Box,
    readonly givens: readonly number[],
    symbols: string,
  ) {
    this.side = box.height * box.width;
    this.symbols = Array.from(symbols);
  }

  static fromStarted({ grid, symbols }: Started): Puzzle {
    const puzzle =
      grid && new Puzzle({ height: grid.boxHeight, width: grid.boxWidth }, grid.cells, symbols).ifWellFormed();
    if (!puzzle) throw new Error("The trace does not begin with a board.");
    return puzzle;
  }

  /** This is the inverse of toText. Refusals describe their board in the same form. */
  static fromLine({ text, box, symbols }: PuzzleText): Puzzle | undefined {
    if (!box) return undefined;
    const spelling = new Puzzle(box, [], symbols);
    const words = symbols ? Array.from(text) : text.split(" ");
    const givens = words.map((word) => (word === "." ? 0 : (spelling.valueTyped(word) ?? -1)));
    return new Puzzle(box, givens, symbols).ifWellFormed();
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
    return { text: words.join(symbols ? "" : " "), box: this.box, symbols };
  }

  withGiven(cell: number, value: number): Puzzle {
    return new Puzzle(this.box, this.givens.with(cell, value), this.symbols.join(""));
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

  private ifWellFormed(): this | undefined {
    const { side, givens } = this;
    const fits = side >= 1 && side <= MAX_SIDE && givens.length === this.size;
    return fits && givens.every((value) => value >= 0 && value <= side) ? this : undefined;
  }
}
