import type { Puzzle } from "../puzzle";
import { make } from "./dom";

const BLANKS = [".", " ", "0", "_", "-"];

/** The board is typed into through one input that moves from cell to cell, so that a phone keeps its keyboard up. */
export class BoardCursor {
  private readonly input = make("input", "board-cursor");
  private puzzle?: Puzzle;
  private cell = 0;
  /** Whether typing, and not a key that moves, brought the cursor to its cell. */
  private typedHere = false;

  constructor(
    overlay: HTMLElement,
    private readonly onEdit: (puzzle: Puzzle) => void,
    private readonly onDone: () => void,
  ) {
    Object.assign(this.input, { autocomplete: "off", autocapitalize: "off", spellcheck: false, hidden: true });
    this.input.oninput = () => this.read();
    this.input.onkeydown = (event) => this.press(event);
    overlay.append(this.input);
  }

  /** Without a puzzle, the board cannot be typed in. */
  edit(puzzle: Puzzle | undefined): void {
    this.puzzle = puzzle;
    this.input.hidden = !puzzle;
    if (!puzzle) return;
    this.input.inputMode = /^\d+$/.test(puzzle.symbol(puzzle.side)) ? "numeric" : "text";
    this.place(this.cell < puzzle.size ? this.cell : 0);
  }

  focus(cell = this.cell): void {
    this.moveTo(cell);
    this.input.focus();
  }

  private moveTo(cell: number): void {
    if (cell < 0 || cell >= (this.puzzle?.size ?? 0)) return;
    this.input.value = "";
    this.typedHere = false;
    this.place(cell);
  }

  private place(cell: number): void {
    const { puzzle, input } = this;
    if (!puzzle) return;
    this.cell = cell;
    input.style.setProperty("--row", String(Math.floor(cell / puzzle.side)));
    input.style.setProperty("--column", String(cell % puzzle.side));
    input.ariaLabel = `${puzzle.cellName(cell)}, ${puzzle.givens[cell] ? puzzle.symbol(puzzle.givens[cell]) : "blank"}`;
  }

  private press(event: KeyboardEvent): void {
    const side = this.puzzle?.side ?? 0;
    const moves: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -side, ArrowDown: side };
    const move = moves[event.key];
    if (move) {
      this.moveTo(this.cell + move);
    } else if (event.key === "Enter") {
      this.endRow(side);
    } else if (event.key === "Backspace" || event.key === "Delete") {
      if (event.key === "Backspace" && !this.puzzle?.givens[this.cell]) this.moveTo(this.cell - 1);
      this.input.value = "";
      this.set(0);
    } else {
      return;
    }
    event.preventDefault();
  }

  /** A row that was typed in full has ended already. The last row ends the editing. */
  private endRow(side: number): void {
    const column = this.cell % side;
    const next = column === 0 && this.typedHere ? this.cell : this.cell - column + side;
    if (next < side * side) this.moveTo(next);
    else this.onDone();
  }

  /** A one-character value moves the cursor on. A number stays, since a second digit may follow; a space ends it. */
  private read(): void {
    const { puzzle, input } = this;
    const typed = input.value;
    const last = Array.from(typed).at(-1) ?? "";
    input.value = "";
    if (!puzzle) return;
    const word = puzzle.valueTyped(typed) ? typed : last;
    const value = puzzle.valueTyped(word);
    if (!value && !BLANKS.includes(last)) return;
    if (value || typed === last) this.set(value ?? 0);
    if (value && puzzle.symbolWidth > 1) {
      input.value = word;
      this.typedHere = false;
    } else {
      this.moveTo(this.cell + 1);
      this.typedHere = true;
    }
  }

  private set(value: number): void {
    if (!this.puzzle || this.puzzle.givens[this.cell] === value) return;
    this.puzzle = this.puzzle.withGiven(this.cell, value);
    this.onEdit(this.puzzle);
  }
}
