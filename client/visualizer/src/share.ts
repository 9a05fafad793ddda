import type { Notice } from "./view/notice";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export async function copyLink(url: string, notice: Notice): Promise<void> {
  try {
    await navigator.clipboard.writeText(url);
  } catch {
    // Browsers keep the clipboard from pages served over plain HTTP by another machine.
    notice.show("Copy the link from the address bar: it points at this step.");
    return;
  }
  const copied = "Copied a link to this step.";
  if (!LOOPBACK.test(location.hostname)) notice.showBriefly(copied);
  else notice.show(`${copied} It names ${location.hostname}, so others need “sudoku serve” on their own computer.`);
}
