// Puzzles and traces come into the page by the file picker, a drop or a paste.
import type { App } from "./app";
import { fragmentOf } from "./link";
import { part, takesText } from "./view/dom";
import { isWholePuzzle } from "./view/editor";

export function installIntake(app: App, filePicker: HTMLInputElement): void {
  filePicker.onchange = () => {
    const file = filePicker.files?.item(0);
    if (file) app.openFile(file);
    filePicker.value = "";
  };
  document.ondragover = (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  };
  document.ondrop = (event) => {
    const file = event.dataTransfer?.files.item(0);
    if (!file) return;
    event.preventDefault();
    app.openFile(file);
  };
  document.onpaste = (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    const onBoard = part(document, ".board-cursor") === event.target && isWholePuzzle(text);
    if (!text.trim() || (takesText(event.target) && !onBoard)) return;
    event.preventDefault();
    // A link may name a server that only its sender can reach, so it opens on this one.
    const fragment = fragmentOf(text);
    if (fragment) location.hash = fragment;
    else app.change({ puzzle: { text, symbols: "" } });
  };
}
