import type { Player } from "../player";
import { part, reducedMotion } from "./dom";
import { Pane, type Pace } from "./pane";
import { Race } from "./race";
import { RuleKey } from "./rule-key";
import type { Scene } from "./scene";

/** Above this many steps a second, highlighting each one would only flash. */
const FOLLOWABLE_SPEED = 10;
const REDUCED_MOTION_FRAME_MS = 500;

/** The middle of the page: one search, two side by side, or a puzzle being edited. */
export class Stage {
  readonly panes: Pane[];
  private readonly race: Race;
  private readonly ruleKey = new RuleKey(part(document, "#rules"));
  private drawn = { at: 0, position: 0 };

  constructor(
    private readonly root: HTMLElement,
    editor: HTMLElement,
    onSeek: (position: number) => void,
  ) {
    this.panes = [new Pane(onSeek), new Pane(onSeek)];
    this.panes[0].root.append(editor);
    this.race = new Race(part(root, "#race"));
    root.append(...this.panes.map((pane) => pane.root));
  }

  showSearch({ traces, moments, activity, speed, position }: Player): void {
    const leaps = activity === "playing" ? speed > FOLLOWABLE_SPEED : Math.abs(position - this.drawn.position) > 1;
    const pace: Pace = activity === "paused" ? "rest" : leaps ? "fast" : "slow";
    const now = performance.now();
    if (pace === "fast" && reducedMotion.matches && now - this.drawn.at < REDUCED_MOTION_FRAME_MS) return;
    this.drawn = { at: now, position };
    this.root.dataset.layout = traces.length > 1 ? "pair" : "single";
    if (traces.length > 1) this.race.show(traces, moments);
    const scenes = traces.map((trace, i) => {
      const hasEnded = moments[i].result && trace.end < position;
      return this.panes[i].showMoment(trace, moments[i], hasEnded ? "rest" : pace);
    });
    this.ruleKey.show(scenes[0].puzzle, scenes[0].litRules);
  }

  showDraft(scene: Scene): void {
    this.root.dataset.layout = "edit";
    this.panes[0].showScene(scene);
    this.ruleKey.show(scene.puzzle, []);
  }
}
