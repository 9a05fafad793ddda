import { button, fromTemplate, part, setText } from "./dom";

interface Action {
  label: string;
  run: () => void;
}

const BRIEF_MS = 2500;

/** A message that floats over the page. */
export class Notice {
  private readonly root = fromTemplate("notice");
  private timer?: number;

  constructor(id: string) {
    this.root.id = id;
    button(this.root, ".dismiss").onclick = () => this.hide();
    part(document, "#notices").append(this.root);
  }

  show(text: string, action?: Action): void {
    clearTimeout(this.timer);
    setText(part(this.root, "p"), text);
    const control = button(this.root, ".action");
    control.hidden = !action;
    setText(control, action?.label ?? "");
    control.onclick = () => {
      this.hide();
      action?.run();
    };
    this.root.hidden = false;
  }

  showBriefly(text: string): void {
    this.show(text);
    this.timer = window.setTimeout(() => this.hide(), BRIEF_MS);
  }

  hide(): void {
    this.root.hidden = true;
  }
}
