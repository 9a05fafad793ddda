import { takesText } from "./dom";

/** The keys of each command. A button names its command in data-command. */
const KEYS = {
  toggle: [" "],
  back: ["ArrowLeft", "PageUp"],
  forward: ["ArrowRight", "PageDown"],
  start: ["Home"],
  end: ["End"],
  forced: ["f"],
  deduction: ["d"],
  guess: ["g"],
  contradiction: ["c"],
  backtrack: ["b"],
  restart: ["r"],
  solution: ["s"],
  faster: ["ArrowUp"],
  slower: ["ArrowDown"],
  zoomIn: ["+", "="],
  zoomOut: ["-"],
  zoomFit: ["0"],
  edit: ["e"],
  generate: ["n"],
  help: ["?"],
  open: [],
  save: [],
  share: [],
} satisfies Record<string, string[]>;

/** A presenter's clicker sends these keys. They must step, and not change the menu that was last used. */
const CLICKER_KEYS = ["PageUp", "PageDown"];

/** Shift turns a command's direction to -1. */
type Commands = Record<keyof typeof KEYS, (direction: 1 | -1) => void>;

export function installCommands(commands: Commands): void {
  const names = Object.keys(KEYS) as (keyof Commands)[];
  const run = (name: keyof Commands, { shiftKey }: MouseEvent | KeyboardEvent) => commands[name](shiftKey ? -1 : 1);
  for (const name of names) {
    for (const control of document.querySelectorAll<HTMLElement>(`[data-command=${name}]`)) {
      control.onclick = (event) => run(name, event);
    }
  }
  // The click is captured, so that a dialog which the click opens has no focus to give back.
  document.addEventListener("click", blurClicked, { capture: true });
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const name = names.find((each) => (KEYS[each] as string[]).includes(key));
    if (!name) return;
    event.preventDefault();
    run(name, event);
  });
}

/** After a click, Space should play and pause, not press that control again. A keyboard's click has no detail. */
function blurClicked({ target, detail }: MouseEvent): void {
  if (detail > 0 && target instanceof Element) target.closest<HTMLElement>("button, [type=range]")?.blur();
}

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (document.querySelector("dialog[open]")) return true;
  // A control that was hidden, as by closing its dialog, keeps the focus for a moment.
  if (target instanceof Element && !target.checkVisibility()) return false;
  if (takesText(target)) return true;
  if (CLICKER_KEYS.includes(key)) return false;
  if (target instanceof HTMLButtonElement) return key === " ";
  if (target instanceof HTMLInputElement) return target.id === "speed" && key.length > 1;
  return target instanceof HTMLSelectElement;
}
