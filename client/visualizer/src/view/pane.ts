import { Detail } from "../gen/sudoku/v1/trace_pb";
import { strategyInfo } from "../strategies";
import type { Moment, Trace } from "../trace/trace";
import { count } from "../words/names";
import { BoardView } from "./board-view";
import { fromTemplate, make, part, setText } from "./dom";
import { GuessStack } from "./guess-stack";
import { momentScene, type Scene } from "./scene";
import { StepList } from "./step-list";
import { TreeView } from "./tree-view";

/** How quickly steps are passing: not at all, slowly enough to follow, or faster. */
export type Pace = "rest" | "slow" | "fast";

/** Everything about one search: its board, its words, its counts and its tree. */
export class Pane {
  readonly root = fromTemplate("pane");
  readonly board = new BoardView(part(this.root, ".board"));
  readonly tree: TreeView;
  private readonly stack: GuessStack;
  private readonly steps: StepList;

  constructor(onSeek: (position: number) => void) {
    this.tree = new TreeView(part(this.root, ".tree"), onSeek);
    this.stack = new GuessStack(part(this.root, ".stack"), onSeek);
    this.steps = new StepList(part(this.root, ".steps"), onSeek);
    const sentence = part(this.root, ".sentence");
    sentence.onpointerover = ({ target }) =>
      this.board.pointAt(target === sentence ? "" : (target as Element).textContent);
    sentence.onpointerleave = () => this.board.pointAt("");
  }

  /** Returns the scene that the board now shows. */
  showMoment(trace: Trace, moment: Moment, pace: Pace): Scene {
    const { started, puzzle } = trace;
    const { counts, guesses } = moment.after;
    const strategy = strategyInfo(started.strategy);
    this.root.classList.toggle("learns", trace.learns);
    this.root.classList.toggle("deduces", trace.deduces);
    this.root.classList.toggle("guesses", trace.overview.replay.counts.guesses > 0);
    this.root.ariaLabel = strategy?.title ?? "Search";
    setText(part(this.root, ".strategy-title"), this.root.ariaLabel);
    setText(part(this.root, ".strategy-idea"), strategy?.idea ?? "");
    const known = (least: Detail, value: number) => (started.detail >= least ? count(value) : "–");
    const figures = {
      guesses: count(counts.guesses),
      backtracks: count(counts.backtracks),
      depth: count(guesses.length),
      forced: known(Detail.ASSIGNMENTS, counts.forced),
      struck: known(Detail.FULL, counts.struck),
      nogoods: known(Detail.FULL, counts.nogoods),
    };
    for (const [name, figure] of Object.entries(figures)) setText(part(this.root, `[data-count=${name}]`), figure);
    this.stack.show(puzzle, guesses);
    this.steps.show(trace, moment.after.position);
    const scene = momentScene(trace, moment, pace !== "fast");
    this.showScene(scene, pace);
    this.tree.show(trace, moment);
    return scene;
  }

  showRating(words: string): void {
    setText(part(this.root, ".rating"), words);
  }

  showScene(scene: Scene, pace: Pace = "rest"): void {
    const caption = part(this.root, ".caption");
    caption.ariaLive = pace === "rest" ? "polite" : "off";
    caption.dataset.tone = pace === "fast" ? "neutral" : scene.caption.tone;
    setText(part(caption, ".caption-title"), scene.caption.title);
    writeSentence(part(caption, ".sentence"), scene.caption.sentence);
    this.board.show(scene, pace === "rest");
  }
}

/** Sets the names of cells in bold, to be found at a glance. */
function writeSentence(element: HTMLElement, sentence: string): void {
  if (element.textContent === sentence) return;
  element.replaceChildren(...sentence.split(/\b(r\d+c\d+)\b/).map((text, i) => (i % 2 ? make("b", "", text) : text)));
  element.parentElement?.scrollTo(0, 0);
}
