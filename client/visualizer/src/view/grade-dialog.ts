import type { Grade } from "../gen/sudoku/v1/rating_pb";
import { GRADES } from "../words/rating";
import { button, make } from "./dom";

/** Gives the dialog for a new puzzle a button for each grade. */
export function installGradeDialog(dialog: HTMLDialogElement, onChoice: (grade: Grade) => void): void {
  button(dialog, ".dismiss").onclick = () => dialog.close();
  for (const [grade, { title, needs }] of Object.entries(GRADES)) {
    const choice = dialog.appendChild(make("button", "grade"));
    choice.append(make("b", "", title), make("span", "", needs));
    choice.onclick = () => {
      dialog.close();
      onChoice(Number(grade));
    };
  }
}
