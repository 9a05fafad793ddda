import type { PencilMarks } from "../gen/sudoku/v1/board_pb";
import type { Puzzle } from "../puzzle";

/** The values and candidates of every cell. */
export class Board {
  private constructor(
    readonly side: number,
    /** 0 is a blank. */
    readonly values: Uint8Array,
    /** Each cell has two words, with bit v-1 for the value v. */
    readonly marks: Int32Array,
  ) {}

  static of(puzzle: Puzzle, pencilMarks: readonly PencilMarks[] = []): Board {
    const board = new Board(puzzle.side, Uint8Array.from(puzzle.givens), new Int32Array(2 * puzzle.size));
    const everyValue = puzzle.values;
    puzzle.givens.forEach((given, cell) => board.setCandidates(cell, given ? [given] : everyValue));
    for (const { cell, values } of pencilMarks) {
      const index = puzzle.indexOf(cell);
      if (index === undefined || values.some((value) => value < 1 || value > puzzle.side)) {
        throw new Error("The trace has pencil marks that do not fit its board.");
      }
      board.setCandidates(index, values);
    }
    return board;
  }

  clone(): Board {
    return new Board(this.side, this.values.slice(), this.marks.slice());
  }

  has(cell: number, value: number): boolean {
    return (this.marks[wordOf(cell, value)] & bitOf(value)) !== 0;
  }

  candidates(cell: number): number[] {
    const values = [];
    for (let value = 1; value <= this.side; value++) {
      if (this.has(cell, value)) values.push(value);
    }
    return values;
  }

  assign(cell: number, value: number): void {
    this.values[cell] = value;
    this.marks[2 * cell] = this.marks[2 * cell + 1] = 0;
    this.marks[wordOf(cell, value)] = bitOf(value);
  }

  strike(cell: number, value: number): void {
    this.marks[wordOf(cell, value)] &= ~bitOf(value);
  }

  private setCandidates(cell: number, values: readonly number[]): void {
    this.marks[2 * cell] = this.marks[2 * cell + 1] = 0;
    for (const value of values) this.marks[wordOf(cell, value)] |= bitOf(value);
  }
}

const wordOf = (cell: number, value: number) => 2 * cell + ((value - 1) >> 5);
const bitOf = (value: number) => 1 << ((value - 1) & 31);
