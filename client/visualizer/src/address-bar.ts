import { formatLink, type Link } from "./link";

/** Browsers ignore or refuse a page that rewrites its URL many times a second. */
const MIN_INTERVAL_MS = 350;

/** Keeps the URL pointing at what is on the screen. */
export class AddressBar {
  private pending?: string;
  private timer?: number;

  constructor(onNavigate: () => void) {
    addEventListener("popstate", () => {
      this.pending = undefined;
      onNavigate();
    });
  }

  /** Makes what follows a new entry in the history, so that Back returns to the present search. */
  pushHistory(): void {
    this.flush();
    if (location.hash) history.pushState(null, "", location.href);
  }

  /** Without a link, as for a file, the URL names the page alone. */
  show(link: Link | undefined): void {
    this.pending = link ? formatLink(link) : "";
    if (!this.timer) this.flushAndWait();
  }

  /** Brings the URL up to date, and returns it. */
  flush(): string {
    if (this.pending !== undefined && this.pending !== location.hash) {
      history.replaceState(null, "", location.pathname + location.search + this.pending);
    }
    this.pending = undefined;
    return location.href;
  }

  private flushAndWait(): void {
    this.timer = this.pending === undefined ? undefined : window.setTimeout(() => this.flushAndWait(), MIN_INTERVAL_MS);
    this.flush();
  }
}
