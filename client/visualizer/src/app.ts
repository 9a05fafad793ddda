import { AddressBar } from "./address-bar";
import { draftScene, refusalScene } from "./draft";
import { EXAMPLES } from "./examples";
import { Failure } from "./failure";
import { type Link, parseLink, type Setup } from "./link";
import { Player } from "./player";
import type { Puzzle, PuzzleText } from "./puzzle";
import type { Reader } from "./reader/reader";
import { openFile, openSetup, type Search } from "./search";
import { BoardCursor } from "./view/board-cursor";
import { find, oncePerFrame, part } from "./view/dom";
import { Editor } from "./view/editor";
import { Notice } from "./view/notice";
import type { Scene } from "./view/scene";
import { Stage } from "./view/stage";
import { Toolbar } from "./view/toolbar";
import { Transport } from "./view/transport";
import { titleOf } from "./words/title";

/** Decides which search is open, and keeps the views and the URL in step with it. */
export class App {
  search?: Search;
  player?: Player;
  private readonly address = new AddressBar(() => this.openLocation());
  readonly notice = new Notice("problem");
  readonly transport = new Transport(part(document, "#transport"));
  private readonly toolbar = new Toolbar(part(document, "#toolbar"), (change) => this.change(change));
  private readonly editor = new Editor(find(document, "#editor", HTMLFormElement), {
    onText: (text) => this.revise(text),
    onBlank: (puzzle) => {
      this.type(puzzle);
      this.startEditing(0);
    },
    onDone: () => this.stopEditing(),
  });
  readonly stage = new Stage(part(document, "#stage"), this.editor.root, (position) => this.player?.seek(position));
  private readonly cursor = new BoardCursor(
    this.stage.lanes[0].board.overlay,
    (puzzle) => this.type(puzzle),
    () => this.stopEditing(),
  );
  private readonly render = oncePerFrame(() => this.draw());

  /** What was last asked for, which the server may have refused. */
  private setup: Setup = EXAMPLES[0];
  /** The board while it is being edited. */
  private draft?: Scene;
  /** Set when the editor should close as soon as the server accepts the puzzle. */
  private leaving = false;
  private opening?: AbortController;

  constructor(private readonly readers: readonly Reader[]) {
    this.stage.lanes[0].board.onCellClick = (cell) => {
      if (this.draft || this.player?.position === 0) this.startEditing(cell);
    };
  }

  openLocation(): void {
    try {
      this.replace(parseLink(location.hash) ?? { ...EXAMPLES[0], position: 0 });
    } catch (error) {
      this.opening?.abort();
      this.player?.pause();
      this.search = this.player = this.opening = undefined;
      this.draft = refusalScene(Failure.from(error));
      this.render();
    }
  }

  openFile(file: File): void {
    void this.load(
      (signal) => openFile(file, this.readers[0], signal),
      (search) => {
        this.address.branch();
        this.editor.fill(search.setup.puzzle);
        this.draft = undefined;
        this.adopt(search, 0);
      },
      ({ message }) => this.notice.show(`${file.name}: ${message}`),
    );
  }

  change(change: Partial<Setup>): void {
    this.address.branch();
    const link = { ...this.setup, ...change, position: 0 };
    const dropsMarks = !change.puzzle && this.isFile && this.search?.traces[0].hasPencilMarks;
    this.replace(link);
    if (dropsMarks) this.notice.show("This search starts from the file’s givens, without its pencil marks.");
  }

  startEditing(cell?: number): void {
    const puzzle = this.search?.traces[0].puzzle;
    if (!this.draft && puzzle) {
      this.player?.pause();
      this.address.branch();
      this.draft = draftScene(puzzle);
    }
    this.leaving = false;
    this.draw();
    this.cursor.focus(cell);
  }

  stopEditing(): void {
    this.leaving = true;
    if (this.player && !this.opening) {
      this.draft = undefined;
      if (this.player.moments.length === 0) this.player.start(0);
    }
    if (document.activeElement instanceof HTMLElement && this.search) document.activeElement.blur();
    this.render();
  }

  /** The URL of the step on the screen. */
  pauseAndLink(): string {
    this.player?.pause();
    this.draw();
    return this.address.flush();
  }

  get editing(): boolean {
    return this.draft !== undefined;
  }

  private get isFile(): boolean {
    return this.search?.origins[0].kind === "file";
  }

  /** Opens a search from outside the editor. */
  private replace(link: Link): void {
    this.editor.fill(link.puzzle);
    this.leaving = true;
    this.open(link);
  }

  private type(puzzle: Puzzle): void {
    this.draft = draftScene(puzzle);
    this.editor.fill(puzzle.toText());
    this.revise(puzzle.toText(), puzzle);
  }

  private revise(text: PuzzleText, typed?: Puzzle): void {
    this.leaving = false;
    this.open({ ...this.setup, puzzle: text, position: 0 }, typed);
  }

  private open(link: Link, typed?: Puzzle): void {
    const { puzzle, strategies, maxSolutions, position, revision } = link;
    this.setup = { puzzle, strategies, maxSolutions };
    void this.load(
      (signal) => openSetup(link, this.readers, signal),
      (search) => {
        const [{ puzzle: read, started }] = search.traces;
        this.draft = this.draft && !this.leaving ? draftScene(read) : undefined;
        this.adopt(search, position);
        if (position > 0 && revision && revision !== started.revision) {
          this.notice.show(
            "This link was made with another revision of the solver, so it may now point at a different step.",
          );
        }
      },
      (failure) => {
        this.search = this.player = undefined;
        this.address.show(link);
        if (failure.problem === "refused") this.draft = refusalScene(failure, typed);
        else this.notice.show(failure.message, { label: "Try again", run: () => this.open(link, typed) });
      },
    );
  }

  /** Opens a search in place of any that is still opening. */
  private async load(
    open: (signal: AbortSignal) => Promise<Search>,
    succeed: (search: Search) => void,
    fail: (failure: Failure) => void,
  ): Promise<void> {
    this.opening?.abort();
    const opening = (this.opening = new AbortController());
    this.player?.pause();
    this.notice.hide();
    this.render();
    const outcome = await open(opening.signal).catch((error: unknown) => Failure.from(error));
    if (opening.signal.aborted) return;
    opening.abort();
    this.opening = undefined;
    this.player?.pause();
    if (outcome instanceof Failure) fail(outcome);
    else succeed(outcome);
    this.render();
  }

  private adopt(search: Search, position: number): void {
    this.search = search;
    this.setup = search.setup;
    for (const trace of search.traces) trace.onGrowth = this.render;
    this.player = new Player(search.traces, this.transport.speed, this.render, (error) =>
      this.interrupted(Failure.from(error)),
    );
    // Each key typed in the editor opens a search, whose steps can wait until the editor closes.
    if (!this.draft) this.player.start(position);
  }

  private interrupted({ problem, message }: Failure): void {
    const again = { label: "Start again", run: () => this.open({ ...this.setup, position: 0 }) };
    this.notice.show(message, problem === "revision" ? again : undefined);
  }

  private draw(): void {
    const { search, player, draft, opening } = this;
    document.body.ariaBusy = String(!!opening || player?.activity === "seeking");
    this.toolbar.show(this.setup, { editing: !!draft, fromServer: !!search && !this.isFile });
    this.transport.show(draft ? undefined : player);
    this.cursor.edit(draft?.puzzle);
    this.editor.warnOfMarks(!!search?.traces[0].hasPencilMarks);
    if (draft) this.stage.showDraft(draft);
    else if (player?.moments.length) this.stage.showSearch(player);
    if (search && player?.activity === "paused" && !opening) {
      const { revision } = search.traces[0].started;
      this.address.show(this.isFile ? undefined : { ...search.setup, position: player.position, revision });
      document.title = titleOf(search, player);
    }
  }
}
