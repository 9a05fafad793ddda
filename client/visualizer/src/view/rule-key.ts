import type { Puzzle } from "../puzzle";
import type { PuzzleRule } from "../rules";
import { capitalized } from "../words/names";
import { ruleKey } from "../words/rules";
import { make } from "./dom";
import { isDrawn, LINE_COLOURS } from "./rule-drawings";

/** The legend of a variant. It is the only place that shows a rule for the whole board, such as anti-knight. */
export class RuleKey {
  private puzzle?: Puzzle;
  /** Rules with the same words share an item. */
  private readonly items = new Map<PuzzleRule, HTMLElement>();

  constructor(private readonly root: HTMLElement) {}

  show(puzzle: Puzzle, lit: readonly PuzzleRule[]): void {
    if (puzzle !== this.puzzle) this.list(puzzle);
    const litItems = lit.map((rule) => this.items.get(rule));
    for (const item of new Set(this.items.values())) item.classList.toggle("lit", litItems.includes(item));
  }

  private list(puzzle: Puzzle): void {
    this.puzzle = puzzle;
    this.items.clear();
    const byWords = new Map<string, HTMLElement>();
    // What cannot be seen on the board comes first.
    for (const rule of puzzle.rules.toSorted((a, b) => Number(isDrawn(a)) - Number(isDrawn(b)))) {
      const { name, meaning } = ruleKey(rule);
      const item = byWords.get(name + meaning) ?? makeItem(rule);
      byWords.set(name + meaning, item);
      this.items.set(rule, item);
    }
    this.root.replaceChildren(...byWords.values());
  }
}

function makeItem(rule: PuzzleRule): HTMLElement {
  const { name, meaning } = ruleKey(rule);
  const item = make("li");
  const colour = LINE_COLOURS[rule.kind];
  if (colour) item.appendChild(make("i", "line-sample")).style.setProperty("background", `var(--${colour})`);
  item.append(make("b", "", capitalized(name)), `: ${meaning}`);
  return item;
}
