import { formatBox, parseBox, Puzzle, type PuzzleText } from "../puzzle";
import { find, part } from "./dom";

const TYPING_PAUSE_MS = 350;

/** A paste shorter than a 4×4 board is only part of a puzzle. */
const MIN_PUZZLE_CHARACTERS = 16;

export const isWholePuzzle = (pasted: string) => pasted.trim().length >= MIN_PUZZLE_CHARACTERS;

interface EditorEvents {
  onText: (puzzle: PuzzleText) => void;
  onBlank: (puzzle: Puzzle) => void;
  onDone: () => void;
}

/** The paste box and its options. The text goes to the server as it is: the page has no reader of its own. */
export class Editor {
  private readonly text: HTMLTextAreaElement;
  private readonly box: HTMLInputElement;
  private readonly symbols: HTMLInputElement;
  private timer?: number;
  /** Whether the fields still hold what `fill` put there. */
  private untouched = true;

  constructor(
    readonly root: HTMLFormElement,
    private readonly events: EditorEvents,
  ) {
    this.text = find(root, "#puzzle-text", HTMLTextAreaElement);
    this.box = find(root, "#box", HTMLInputElement);
    this.symbols = find(root, "#symbols", HTMLInputElement);
    for (const field of [this.text, this.box, this.symbols]) {
      field.oninput = () => {
        this.untouched = false;
        clearTimeout(this.timer);
        this.timer = window.setTimeout(() => this.submit(), TYPING_PAUSE_MS);
      };
    }
    // A pasted puzzle replaces the one that was there, and that one's options with it.
    this.text.onpaste = ({ clipboardData }) => {
      if (this.untouched && isWholePuzzle(clipboardData?.getData("text") ?? "")) root.reset();
    };
    root.onsubmit = (event) => {
      event.preventDefault();
      if (this.timer) this.submit();
      events.onDone();
    };
    for (const blank of root.querySelectorAll<HTMLElement>("[data-box]")) {
      const box = parseBox(blank.dataset.box ?? "");
      if (box) blank.onclick = () => events.onBlank(Puzzle.blank(box));
    }
  }

  /** Shows a puzzle that came from elsewhere. Options that any reader would assume stay empty. */
  fill({ text, box, symbols }: PuzzleText): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const side = box ? box.height * box.width : 0;
    this.untouched = true;
    this.box.ariaInvalid = null;
    this.text.value = text;
    this.box.value = box && !isSquarest(box.height, side) ? formatBox(box) : "";
    this.symbols.value = "123456789".startsWith(symbols) ? "" : symbols;
  }

  /** Typing into the board loses a puzzle's pencil marks, and changing the text may lose its rules. */
  warnOfLosses({ hasMarks, hasRules }: Record<"hasMarks" | "hasRules", boolean>): void {
    part(this.root, "#marks-warning").hidden = !hasMarks;
    part(this.root, "#rules-note").hidden = !hasRules;
  }

  private submit(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const box = parseBox(this.box.value);
    const malformed = this.box.value.trim() !== "" && !box;
    this.box.ariaInvalid = String(malformed);
    if (malformed || this.text.value.trim() === "") return;
    this.events.onText({ text: this.text.value, box, symbols: this.symbols.value.trim() });
  }
}

/** Tells whether boxes of this height are the squarest that a side allows, and wider than tall. */
function isSquarest(height: number, side: number): boolean {
  let squarest = Math.floor(Math.sqrt(side));
  while (side % squarest !== 0) squarest--;
  return height === squarest;
}
