import type { Puzzle } from "../puzzle";
import type { Guess } from "../trace/replay";
import { count, counted } from "../words/names";
import { make, part, setText } from "./dom";

/** The latest guesses are the ones that change; a very deep stack only counts the rest. */
const MAX_SHOWN = 64;

/** The open guesses, oldest first. Each leads back to the step that made it. */
export class GuessStack {
  private readonly list: HTMLElement;
  private readonly chips: HTMLButtonElement[] = [];
  private shown: readonly Guess[] = [];

  constructor(
    private readonly root: HTMLElement,
    private readonly onSeek: (position: number) => void,
  ) {
    this.list = part(root, "ol");
  }

  show(puzzle: Puzzle, guesses: readonly Guess[]): void {
    const previous = this.shown.at(-1);
    this.shown = guesses.slice(-MAX_SHOWN);
    const hidden = guesses.length - this.shown.length;
    setText(
      part(this.root, ".stack-note"),
      guesses.length === 0 ? "none" : hidden > 0 ? `${count(hidden)} more, then` : "",
    );
    while (this.chips.length > this.shown.length) this.chips.pop()?.parentElement?.remove();
    while (this.chips.length < this.shown.length) this.addChip();
    this.shown.forEach(({ cell, value, untried, position }, i) => {
      const chip = this.chips[i];
      setText(chip, puzzle.assignmentName({ cell, value }));
      chip.dataset.depth = String(hidden + i + 1);
      chip.title = `Go to step ${count(position)}` + (untried ? `. ${counted(untried, "value")} still to try.` : "");
    });
    if (previous !== this.shown.at(-1)) this.list.scrollTo(this.list.scrollWidth, this.list.scrollHeight);
  }

  private addChip(): void {
    const index = this.chips.length;
    const chip = this.list.appendChild(make("li")).appendChild(make("button", "chip"));
    chip.onclick = () => this.onSeek(this.shown[index].position);
    this.chips.push(chip);
  }
}
