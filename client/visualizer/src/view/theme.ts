import { remembered } from "../remembered";

const COLOURS = [
  "card",
  "ink",
  "muted",
  "faint",
  "rule",
  "given-fill",
  "unit-fill",
  "cause",
  "cause-fill",
  "guess",
  "guess-fill",
  "forced",
  "forced-fill",
  "fail",
  "fail-fill",
  "solved",
  "solved-fill",
  "learn",
  "learn-fill",
  "line-thin",
  "line-grey",
  "line-green",
  "line-pink",
  "line-yellow",
  "line-orange",
  "line-teal",
  "line-blue",
  "line-violet",
  "dot-white",
  "dot-black",
  "node-ahead",
  "node-path",
  "node-failed",
  "node-abandoned",
  "node-solved",
] as const;

export type Colour = (typeof COLOURS)[number];

/** The style sheet's colours as rgb(), and its typeface, for a canvas. */
export type Palette = Record<Colour | "font", string>;

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const choice = remembered("localStorage", "theme");
const listeners: (() => void)[] = [];
let cached: Palette | undefined;

export function palette(): Palette {
  if (cached) return cached;
  // Only an element's computed colour has light-dark() resolved.
  const probe = document.body.appendChild(document.createElement("span"));
  const entries = COLOURS.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  cached = { ...Object.fromEntries(entries), font: getComputedStyle(document.body).fontFamily } as Palette;
  return cached;
}

export function onThemeChange(listener: () => void): void {
  listeners.push(listener);
}

/** Follows the system until the button is pressed, and again once the choice agrees with it. */
export function installTheme(toggle: HTMLElement): void {
  const apply = () => {
    if (choice.get() === (systemDark.matches ? "dark" : "light")) choice.set("");
    document.documentElement.dataset.theme = choice.get();
    cached = undefined;
    for (const listener of listeners) listener();
  };
  toggle.onclick = () => {
    choice.set(choice.get() ? "" : systemDark.matches ? "light" : "dark");
    apply();
  };
  systemDark.onchange = apply;
  apply();
}
