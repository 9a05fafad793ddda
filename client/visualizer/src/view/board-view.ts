import { ruleStatement } from "../words/rules";
import { BoardCanvas } from "./board-canvas";
import { BoardPainter } from "./board-painter";
import { button, find, make, part } from "./dom";
import type { Scene } from "./scene";
import { Surface } from "./surface";
import { palette } from "./theme";

/** A painted board, under an invisible table that gives each cell words for tooltips and screen readers. */
export class BoardView {
  /** The overlay covers the cells exactly. */
  readonly overlay: HTMLElement;
  onCellClick?: (cell: number) => void;
  private readonly surface: Surface;
  private readonly table: HTMLElement;
  private cells: HTMLElement[] = [];
  private scene?: Scene;

  constructor(private readonly root: HTMLElement) {
    this.overlay = part(root, ".board-overlay");
    this.table = part(root, ".board-cells");
    this.surface = new Surface(find(root, "canvas", HTMLCanvasElement), () => this.paint());
    this.table.onclick = ({ target }) => {
      const cell = this.cells.indexOf(target as HTMLElement);
      if (cell >= 0) this.onCellClick?.(cell);
    };
    const magnify = button(root, ".magnify");
    magnify.onclick = () => {
      const magnified = root.classList.toggle("magnified");
      magnify.ariaPressed = String(magnified);
      this.follow();
    };
  }

  /** The words are too costly for every frame, so they wait until the board is at rest. */
  show(scene: Scene, atRest: boolean): void {
    this.scene = scene;
    if (this.cells.length !== scene.puzzle.size) this.layOut(scene.puzzle.side);
    this.paint();
    this.follow();
    this.showKey(scene);
    if (!atRest) return;
    this.cells.forEach((element, cell) => {
      const words = `${scene.puzzle.cellName(cell)}: ${describeCell(scene, cell)}`;
      const rules = scene.puzzle.rules.filter(({ cells }) => cells.includes(cell));
      const title = [words, ...rules.map((rule) => ruleStatement(scene.puzzle, rule))].join("\n");
      if (element.title !== title) Object.assign(element, { title, ariaLabel: words });
    });
  }

  /** Outlines the cell of this name, if there is one, and no other. */
  pointAt(name: string): void {
    const named = this.scene?.puzzle.cellNamed(name);
    this.cells.forEach((element, cell) => element.classList.toggle("pointed-at", cell === named));
  }

  /** While a pattern is shown, the key names only what the pattern has. */
  private showKey({ pattern }: Scene): void {
    const shown: string[] = pattern
      ? [
          ...pattern.marks.map(({ role }) => role),
          ...pattern.arrows.map(({ strong }) => (strong ? "strong" : "weak")),
          ...pattern.starts.map(() => "start"),
        ]
      : ["plain"];
    for (const item of this.root.querySelectorAll<HTMLElement>("[data-key]")) {
      item.hidden = !shown.includes(item.dataset.key ?? "");
    }
  }

  /** Scrolls a magnified board to the step's cell, if that is out of sight. */
  private follow(): void {
    const { scene, root } = this;
    const cell = scene?.focus.at(0) ?? scene?.faults.at(0);
    if (!scene || cell === undefined || !root.matches(".large.magnified")) return;
    const frame = part(root, ".board-frame");
    const { side } = scene.puzzle;
    const pitch = frame.scrollWidth / side;
    const left = ((cell % side) + 0.5) * pitch - frame.clientWidth / 2;
    const top = (Math.floor(cell / side) + 0.5) * pitch - frame.clientHeight / 2;
    const offCentre = Math.max(Math.abs(left - frame.scrollLeft), Math.abs(top - frame.scrollTop));
    if (offCentre > frame.clientWidth / 2 - pitch) frame.scrollTo(left, top);
  }

  private layOut(side: number): void {
    this.root.style.setProperty("--side", String(side));
    this.root.classList.toggle("large", side > 9);
    const withRole = (role: string) => Object.assign(make("div"), { role });
    const rows = Array.from({ length: side }, () => withRole("row"));
    this.cells = Array.from({ length: side * side }, (_, i) =>
      rows[Math.floor(i / side)].appendChild(withRole("cell")),
    );
    this.table.replaceChildren(...rows);
  }

  private paint(): void {
    const { scene, surface } = this;
    const context = surface.clear();
    if (!scene || !context) return;
    const canvas = new BoardCanvas(context, palette(), scene.puzzle, surface.width, surface.scale);
    new BoardPainter(canvas, scene).paint();
    this.overlay.style.setProperty("--margin", `${canvas.margin}px`);
    this.overlay.style.setProperty("--pitch", `${canvas.pitch}px`);
  }
}

function describeCell(
  { puzzle, board, guesses, faults, secondSolution, showsCandidates }: Scene,
  cell: number,
): string {
  const fault = faults.includes(cell) ? ", at fault" : "";
  const value = board.values[cell];
  if (!value) {
    const candidates = board.candidates(cell).map((candidate) => puzzle.symbol(candidate));
    return (showsCandidates ? `candidates ${candidates.join(" ") || "none"}` : "blank") + fault;
  }
  const other = secondSolution.find((mark) => mark.cell === cell);
  if (other) return `${puzzle.symbol(value)} or ${puzzle.symbol(other.value)}`;
  const origin = puzzle.givens[cell] ? "given" : guesses.has(cell) ? "guessed" : "forced";
  return `${puzzle.symbol(value)}, ${origin}${fault}`;
}
