import { exampleOf, EXAMPLES } from "../examples";
import type { Strategy } from "../gen/sudoku/v1/search_pb";
import type { Setup } from "../link";
import { STRATEGIES } from "../strategies";
import { count } from "../words/names";
import { button, find } from "./dom";

/** The choice of example, strategies and goal. */
export class Toolbar {
  private readonly example: HTMLSelectElement;
  private readonly strategy: HTMLSelectElement;
  private readonly versus: HTMLSelectElement;
  private readonly goal: HTMLSelectElement;

  constructor(
    private readonly root: HTMLElement,
    onChange: (change: Partial<Setup>) => void,
  ) {
    let byPointer = false;
    root.onpointerdown = () => (byPointer = true);
    root.onkeydown = () => (byPointer = false);
    const select = (id: string, options: HTMLOptionElement[], change: () => Partial<Setup>) => {
      const element = find(root, id, HTMLSelectElement);
      element.append(...options);
      element.onchange = () => {
        onChange(change());
        // This gives the keys back to the player.
        if (byPointer) element.blur();
      };
      return element;
    };
    const strategyOptions = () => STRATEGIES.map(({ title, strategy }) => new Option(title, String(strategy)));
    const strategies = () => ({
      strategies: [this.strategy, this.versus]
        .map(({ value }): Strategy => Number(value))
        .filter((strategy, i) => i === 0 || strategy),
    });
    const examples = EXAMPLES.map(({ title }, i) => new Option(title, String(i)));
    this.example = select("#example", examples, () => EXAMPLES[Number(this.example.value)]);
    this.strategy = select("#strategy", strategyOptions(), strategies);
    this.versus = select("#versus", strategyOptions(), strategies);
    this.goal = select("#goal", [], () => ({ maxSolutions: Number(this.goal.value) }));
  }

  show(setup: Setup, { editing, fromServer }: Record<"editing" | "fromServer", boolean>): void {
    const { strategies, maxSolutions } = setup;
    const example = exampleOf(setup);
    this.example.value = example ? String(EXAMPLES.indexOf(example)) : "";
    this.strategy.value = String(strategies[0]);
    this.versus.value = String(strategies.at(1) ?? 0);
    const goal = String(maxSolutions);
    if (![...this.goal.options].some(({ value }) => value === goal))
      this.goal.append(new Option(`${count(maxSolutions)} solutions`, goal));
    this.goal.value = goal;
    for (const command of ["save", "share"])
      button(this.root, `[data-command=${command}]`).disabled = editing || !fromServer;
    button(this.root, "[data-command=edit]").ariaPressed = String(editing);
  }
}
