import { TraceError } from "../trace-error";
import { remembered } from "../remembered";
import { waitFor } from "../wait";
import { button, find, part } from "./dom";

/** Asks for the bearer token, and keeps it for this tab alone. It never enters the URL or a saved trace. */
export class TokenDialog {
  private readonly token = remembered("sessionStorage", "token");
  private readonly input: HTMLInputElement;

  constructor(private readonly dialog: HTMLDialogElement) {
    this.input = find(dialog, "input", HTMLInputElement);
    find(dialog, "form", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      this.token.set(this.input.value.trim());
      this.input.value = "";
      dialog.close("entered");
    };
    button(dialog, ".cancel").onclick = () => dialog.close();
  }

  current(): string {
    return this.token.get();
  }

  /** Two searches that are refused together share one question. */
  async replace(refused: string, signal: AbortSignal): Promise<void> {
    const { dialog } = this;
    if (this.current() !== refused) return;
    if (!dialog.open) {
      part(dialog, ".refused").hidden = refused === "";
      dialog.returnValue = "";
      dialog.showModal();
    }
    await waitFor<Event>(signal, (resolve) => dialog.addEventListener("close", resolve, { once: true }));
    if (dialog.returnValue !== "entered") throw new TraceError("unauthenticated", "This server needs an access token.");
  }
}
