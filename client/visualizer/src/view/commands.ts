import { takesText } from "./dom";

/** The keys of each command. A button names its command in data-command. */
const KEYS = {
  toggle: [" ", "k"],
  back: ["ArrowLeft"],
  forward: ["ArrowRight"],
  start: ["Home"],
  end: ["End"],
  nextGuess: ["g"],
  previousGuess: ["G"],
  nextBacktrack: ["b"],
  previousBacktrack: ["B"],
  nextSolution: ["s"],
  faster: ["ArrowUp"],
  slower: ["ArrowDown"],
  zoomIn: ["+", "="],
  zoomOut: ["-"],
  zoomFit: ["0"],
  edit: ["e"],
  help: ["?"],
  open: [],
  save: [],
  share: [],
} satisfies Record<string, string[]>;

export type Commands = Record<keyof typeof KEYS, () => void>;

export function installCommands(commands: Commands): void {
  const names = Object.keys(KEYS) as (keyof Commands)[];
  for (const name of names) {
    for (const control of document.querySelectorAll<HTMLElement>(`[data-command=${name}]`)) {
      control.onclick = commands[name];
    }
  }
  // After a click, Space should play and pause, not press that control again. A keyboard's click has no detail.
  document.addEventListener("click", ({ target, detail }) => {
    if (detail > 0 && target instanceof Element) target.closest<HTMLElement>("button, [type=range]")?.blur();
  });
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
    const key = /^[a-z]$/i.test(event.key) ? event.key[event.shiftKey ? "toUpperCase" : "toLowerCase"]() : event.key;
    const name = names.find((each) => (KEYS[each] as string[]).includes(key));
    if (!name) return;
    event.preventDefault();
    commands[name]();
  });
}

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (takesText(target) || target instanceof HTMLSelectElement || document.querySelector("dialog[open]")) return true;
  if (target instanceof HTMLButtonElement) return key === " ";
  return target instanceof HTMLInputElement && target.id === "speed" && key.length > 1;
}
