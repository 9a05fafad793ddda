import type { Puzzle } from "../puzzle";
import type { ListedStep } from "../trace/overview";
import type { Trace } from "../trace/trace";
import { count } from "../words/names";
import { summarize } from "../words/sentence";
import { make, part, setText } from "./dom";

/** The steps that a person would write down. Each leads to its place in the trace. */
export class StepList {
  private readonly list: HTMLElement;
  private steps: readonly ListedStep[] = [];
  private rows: HTMLButtonElement[] = [];
  private current?: HTMLButtonElement;

  constructor(
    private readonly root: HTMLElement,
    private readonly onSeek: (position: number) => void,
  ) {
    this.list = part(root, "ol");
  }

  show({ puzzle, overview }: Trace, position: number): void {
    if (this.steps !== overview.listed) {
      this.steps = overview.listed;
      this.rows = [];
      this.list.replaceChildren();
      this.list.scrollTop = 0;
    }
    for (const step of this.steps.slice(this.rows.length)) this.addRow(puzzle, step);
    const { firstUnlisted } = overview;
    setText(part(this.root, ".steps-note"), firstUnlisted < Infinity ? `the first ${count(this.steps.length)}` : "");
    const latest = position < firstUnlisted ? this.steps.findLastIndex((step) => step.position <= position) : -1;
    this.markCurrent(latest < 0 ? undefined : this.rows[latest]);
  }

  private addRow(puzzle: Puzzle, { step, position }: ListedStep): void {
    const { tone, title, effect } = summarize(puzzle, step);
    const row = this.list.appendChild(make("li")).appendChild(make("button"));
    row.dataset.tone = tone;
    row.append(make("span", "step-title", title), make("span", "step-effect", effect));
    row.onclick = () => this.onSeek(position);
    this.rows.push(row);
  }

  private markCurrent(row: HTMLButtonElement | undefined): void {
    if (row === this.current) return;
    if (this.current) this.current.ariaCurrent = null;
    this.current = row;
    if (!row) return;
    row.ariaCurrent = "step";
    // Only the list may scroll: scrollIntoView would move a phone's whole page away from the board.
    const { list } = this;
    const above = row.offsetTop - list.scrollTop;
    if (above < 0 || above + row.offsetHeight > list.clientHeight)
      list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }
}
