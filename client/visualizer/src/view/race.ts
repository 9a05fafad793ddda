import { strategyInfo } from "../strategies";
import type { Moment, Trace } from "../trace/trace";
import { count, counted } from "../words/names";
import { fromTemplate, part, setText } from "./dom";

/** Shows the guesses of two searches as bars on one scale. The trees have a scale each, which hides the difference. */
export class Race {
  private readonly rows = [fromTemplate("racer"), fromTemplate("racer")];

  constructor(root: HTMLElement) {
    root.append(...this.rows);
  }

  show(traces: readonly Trace[], moments: readonly Moment[]): void {
    const most = Math.max(1, ...moments.map(({ after }) => after.counts.guesses));
    traces.forEach((trace, i) => {
      const row = this.rows[i];
      const { counts, position } = moments[i].after;
      const done = !!moments[i].result;
      row.classList.toggle("won", done && counts.solutions > 0);
      setText(part(row, ".racer-name"), strategyInfo(trace.started.strategy)?.title ?? "");
      setText(part(row, ".racer-guesses"), counted(counts.guesses, "guess", "guesses"));
      setText(
        part(row, ".racer-state"),
        done ? `${counts.solutions ? "solved" : "ended"} at step ${count(position)}` : "",
      );
      part(row, ".racer-bar").style.width = `${(100 * counts.guesses) / most}%`;
    });
  }
}
