import { App } from "./app";
import { Downloader } from "./download";
import { Reader, type ReaderHost } from "./reader/reader";
import { Kind } from "./trace/step";
import { installCommands } from "./view/commands";
import { button, find, part, takesText } from "./view/dom";
import { SHORTEST_PUZZLE } from "./view/editor";
import { Notice } from "./view/notice";
import { installTheme } from "./view/theme";
import { TokenDialog } from "./view/token-dialog";

installTheme(button(document, "#theme"));

const tokens = new TokenDialog(find(document, "#token", HTMLDialogElement));
const connection = new Notice("connection");
const host: ReaderHost = {
  token: () => tokens.current(),
  replaceToken: (refused, signal) => tokens.replace(refused, signal),
  waiting: (reason) => (reason ? connection.show(`${reason} Trying again…`) : connection.hide()),
};
// One for each side of a comparison, so that both decode at once.
const readers = [new Reader(host), new Reader(host)];
const downloader = new Downloader(readers);
const app = new App(readers);

const filePicker = find(document, "#file", HTMLInputElement);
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
  const onBoard = part(document, ".board-cursor") === event.target && text.trim().length >= SHORTEST_PUZZLE;
  if (!text.trim() || (takesText(event.target) && !onBoard)) return;
  event.preventDefault();
  app.change({ puzzle: { text, symbols: "" } });
};
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && app.editing) app.stopEditing();
});

const help = find(document, "#help", HTMLDialogElement);
button(help, ".dismiss").onclick = () => help.close();

const player = () => (app.editing ? undefined : app.player);
const trees = app.stage.lanes.map((lane) => lane.tree);
installCommands({
  toggle: () => (player()?.activity === "paused" ? player()?.play() : player()?.pause()),
  back: () => player()?.step(-1),
  forward: () => player()?.step(1),
  start: () => player()?.seek(0),
  end: () => player()?.seek(Infinity),
  nextGuess: () => player()?.skipTo(Kind.Guess, 1),
  previousGuess: () => player()?.skipTo(Kind.Guess, -1),
  nextBacktrack: () => player()?.skipTo(Kind.Backtrack, 1),
  previousBacktrack: () => player()?.skipTo(Kind.Backtrack, -1),
  nextSolution: () => player()?.skipTo(Kind.Solution, 1),
  faster: () => app.transport.changeSpeed(1),
  slower: () => app.transport.changeSpeed(-1),
  zoomIn: () => trees.forEach((tree) => tree.zoom(1)),
  zoomOut: () => trees.forEach((tree) => tree.zoom(-1)),
  zoomFit: () => trees.forEach((tree) => tree.fit()),
  edit: () => (app.editing ? app.stopEditing() : app.startEditing()),
  help: () => help.showModal(),
  open: () => filePicker.click(),
  save: () => app.search && void downloader.save(app.search),
  share: () => void share(),
});

async function share(): Promise<void> {
  const link = app.pauseAndLink();
  try {
    await navigator.clipboard.writeText(link);
    app.notice.showBriefly("Copied a link to this step.");
  } catch {
    // Browsers keep the clipboard from pages served over plain HTTP by another machine.
    app.notice.show("Copy the link from the address bar: it points at this step.");
  }
}

app.openLocation();
