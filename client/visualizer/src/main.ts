import { App } from "./app";
import { Downloader } from "./download";
import { installIntake } from "./intake";
import { Reader, type ReaderHost } from "./reader/reader";
import { copyLink } from "./share";
import { LANDMARKS, skip } from "./skips";
import { installCommands } from "./view/commands";
import { button, find } from "./view/dom";
import { installGradeDialog } from "./view/grade-dialog";
import { Notice } from "./view/notice";
import { installTheme } from "./view/theme";
import { TokenDialog } from "./view/token-dialog";

installTheme(button(document, "#theme"));

const tokens = new TokenDialog(find(document, "#token", HTMLDialogElement));
const connection = new Notice("connection");
const host: ReaderHost = {
  accessToken: () => tokens.current(),
  replaceAccessToken: (refused, signal) => tokens.replace(refused, signal),
  waiting: (reason) => (reason ? connection.show(`${reason} Trying again…`) : connection.hide()),
};
// Each side of a comparison has a reader, so that both decode at once.
const readers = [new Reader(host), new Reader(host)];
const downloader = new Downloader(readers);
const app = new App(readers);

const filePicker = find(document, "#file", HTMLInputElement);
installIntake(app, filePicker);
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && app.editing) app.stopEditing();
});

const help = find(document, "#help", HTMLDialogElement);
button(help, ".dismiss").onclick = () => help.close();

const grades = find(document, "#grades", HTMLDialogElement);
installGradeDialog(grades, (grade) => app.generate(grade));

const player = () => (app.editing ? undefined : app.player);
const skipTo = (landmark: keyof typeof LANDMARKS) => (direction: 1 | -1) => {
  const current = player();
  if (current) skip(current, LANDMARKS[landmark], direction, (words) => app.notice.showBriefly(words));
};
const trees = app.stage.panes.map((pane) => pane.tree);
installCommands({
  toggle: () => player()?.toggle(),
  back: () => player()?.step(-1),
  forward: () => player()?.step(1),
  start: () => player()?.seek(0),
  end: () => player()?.seek(Infinity),
  forced: skipTo("forced"),
  deduction: skipTo("deduction"),
  guess: skipTo("guess"),
  contradiction: skipTo("contradiction"),
  backtrack: skipTo("backtrack"),
  restart: skipTo("restart"),
  solution: skipTo("solution"),
  faster: () => app.playbackBar.changeSpeed(1),
  slower: () => app.playbackBar.changeSpeed(-1),
  zoomIn: () => trees.forEach((tree) => tree.zoom(1)),
  zoomOut: () => trees.forEach((tree) => tree.zoom(-1)),
  zoomFit: () => trees.forEach((tree) => tree.fit()),
  edit: () => (app.editing ? app.stopEditing() : app.startEditing()),
  generate: () => grades.showModal(),
  help: () => help.showModal(),
  open: () => filePicker.click(),
  save: (direction) => app.search && void downloader.save(app.search, direction < 0 ? "json" : "packed"),
  share: () => void copyLink(app.pauseAndLink(), app.notice),
});

app.openLocation();
