import { AddressBar } from "./address-bar";
import { draftScene, refusalScene } from "./draft";
import { EXAMPLES } from "./examples";
import type { Grade } from "./gen/sudoku/v1/rating_pb";
import { TraceError } from "./trace-error";
import { type Link, parseLink, type Setup } from "./link";
import { Player } from "./player";
import type { Puzzle, PuzzleText } from "./puzzle";
import type { Reader } from "./reader/reader";
import { openFile, openSetup, rate, type Search } from "./search";
import { BoardCursor } from "./view/board-cursor";
import { find, oncePerFrame, part, setText } from "./view/dom";
import { Editor } from "./view/editor";
import { Notice } from "./view/notice";
import type { Scene } from "./view/scene";
import { Stage } from "./view/stage";
import { Toolbar } from "./view/toolbar";
import { PlaybackBar } from "./view/playback-bar";
import { asSentence } from "./words/names";
import { titleOf } from "./words/title";

/** Decides which search is open, and keeps the views and the URL in step with it. */
export class App {
  search?: Search;
  player?: Player;
  private readonly address = new AddressBar(() => this.openLocation());
  readonly notice = new Notice("problem");
  readonly playbackBar = new PlaybackBar(part(document, "#transport"));
  private readonly toolbar = new Toolbar(part(document, "#toolbar"), (change) => this.change(change));
  private readonly editor = new Editor(find(document, "#editor", HTMLFormElement), {
    onText: (text) => this.openEdited(text),
    onBlank: (puzzle) => {
      this.boardTyped(puzzle);
      this.startEditing(0);
    },
    onDone: () => this.stopEditing(),
  });
  readonly stage = new Stage(part(document, "#stage"), this.editor.root, (position) => this.player?.seek(position));
  private readonly cursor = new BoardCursor(
    this.stage.panes[0].board.overlay,
    (puzzle) => this.boardTyped(puzzle),
    () => this.stopEditing(),
  );
  private readonly render = oncePerFrame(() => this.draw());

  /** What was last asked for, which the server may have refused. */
  private setup: Setup = EXAMPLES[0];
  /** The board while it is being edited. */
  private draft?: Scene;
  /** It is set when the editor should close as soon as the server accepts the puzzle. */
  private closeEditorOnceOpen = false;
  private opening?: AbortController;
  /** The call for the rating of the open search's puzzle. */
  private rating?: AbortController;

  constructor(private readonly readers: readonly Reader[]) {
    this.stage.panes[0].board.onCellClick = (cell) => {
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
      this.draft = refusalScene(TraceError.from(error));
      this.render();
    }
  }

  openFile(file: File): void {
    void this.load(
      (signal) => openFile(file, this.readers[0], signal),
      (search) => {
        this.address.pushHistory();
        this.editor.fill(search.setup.puzzle);
        this.draft = undefined;
        this.showSearch(search, 0);
      },
      ({ message }) => this.notice.show(`${file.name}: ${message}`),
    );
  }

  generate(grade: Grade): void {
    void this.load(
      (signal) => this.readers[0].generate(grade, signal),
      (text) => this.change({ puzzle: { text, symbols: "" } }),
      ({ message }) => this.notice.show(message, { label: "Try again", run: () => this.generate(grade) }),
    );
  }

  change(change: Partial<Setup>): void {
    this.address.pushHistory();
    const link = { ...this.setup, ...change, position: 0 };
    const dropsMarks = !change.puzzle && this.isFile && this.search?.traces[0].hasPencilMarks;
    this.replace(link);
    if (dropsMarks) this.notice.show("This search starts from the file’s givens, without its pencil marks.");
  }

  startEditing(cell?: number): void {
    const puzzle = this.search?.traces[0].puzzle;
    if (!this.draft && puzzle) {
      this.player?.pause();
      this.address.pushHistory();
      this.draft = draftScene(puzzle);
    }
    this.closeEditorOnceOpen = false;
    this.draw();
    this.cursor.focus(cell);
  }

  stopEditing(): void {
    this.closeEditorOnceOpen = true;
    if (this.player && !this.opening) {
      this.draft = undefined;
      if (this.player.moments.length === 0) this.start(0);
    }
    if (document.activeElement instanceof HTMLElement && this.search) document.activeElement.blur();
    this.render();
  }

  /** Returns the URL of the step on the screen. */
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
    this.closeEditorOnceOpen = true;
    this.open(link);
  }

  private boardTyped(puzzle: Puzzle): void {
    this.draft = draftScene(puzzle);
    this.editor.fill(puzzle.toText());
    this.openEdited(puzzle.toText(), puzzle);
  }

  private openEdited(text: PuzzleText, typed?: Puzzle): void {
    this.closeEditorOnceOpen = false;
    this.open({ ...this.setup, puzzle: text, position: 0 }, typed);
  }

  private open(link: Link, typed?: Puzzle): void {
    const { puzzle, strategies, maxSolutions, position, revision } = link;
    this.setup = { puzzle, strategies, maxSolutions };
    void this.load(
      (signal) => openSetup(link, this.readers, signal),
      (search) => {
        const [{ puzzle: read, started }] = search.traces;
        this.draft = this.draft && !this.closeEditorOnceOpen ? draftScene(read) : undefined;
        this.showSearch(search, position);
        if (position > 0 && revision && revision !== started.revision) {
          this.notice.show(
            "This link was made with another revision of the solver, so it may now point at a different step.",
          );
        }
      },
      (error) => {
        this.search = this.player = undefined;
        this.address.show(link);
        if (error.problem === "refused") this.draft = refusalScene(error, typed);
        else this.notice.show(error.message, { label: "Try again", run: () => this.open(link, typed) });
      },
    );
  }

  /** Waits for a search or a new puzzle, in place of any that is still awaited. */
  private async load<T>(
    open: (signal: AbortSignal) => Promise<T>,
    succeed: (outcome: T) => void,
    fail: (error: TraceError) => void,
  ): Promise<void> {
    this.opening?.abort();
    const opening = new AbortController();
    this.opening = opening;
    this.player?.pause();
    this.notice.hide();
    this.render();
    const outcome = await open(opening.signal).catch((error: unknown) => TraceError.from(error));
    if (opening.signal.aborted) return;
    opening.abort();
    this.opening = undefined;
    this.player?.pause();
    if (outcome instanceof TraceError) fail(outcome);
    else succeed(outcome);
    this.render();
  }

  private showSearch(search: Search, position: number): void {
    this.search = search;
    this.setup = search.setup;
    for (const trace of search.traces)
      trace.onGrowth = () => {
        // A seek draws its own progress, and more frames would slow it.
        if (this.player?.activity !== "seeking") this.render();
      };
    this.player = new Player(search.traces, this.playbackBar.speed, this.render, (error) =>
      this.showInterruption(TraceError.from(error)),
    );
    // Each key typed in the editor opens a search, whose steps can wait until the editor closes.
    if (!this.draft) this.start(position);
  }

  private start(position: number): void {
    this.player?.start(position);
    void this.showRating();
  }

  /** Only the list of steps shows a rating. A file has none, since the page sends nothing of a file to the server. */
  private async showRating(): Promise<void> {
    const { search, isFile } = this;
    const [pane] = this.stage.panes;
    this.rating?.abort();
    pane.showRating("");
    if (search?.traces.length !== 1 || !search.traces[0].deduces || isFile) return;
    this.rating = new AbortController();
    const { signal } = this.rating;
    pane.showRating("Rating…");
    const words = await rate(search.setup.puzzle, this.readers[0], signal);
    if (!signal.aborted) pane.showRating(words);
  }

  private showInterruption({ problem, message }: TraceError): void {
    const again = { label: "Start again", run: () => this.open({ ...this.setup, position: 0 }) };
    this.notice.show(message, problem === "revision" ? again : undefined);
  }

  private draw(): void {
    const { search, player, draft, opening } = this;
    document.body.ariaBusy = String(!!opening || player?.activity === "seeking");
    this.toolbar.show(this.setup, { editing: !!draft, fromServer: !!search && !this.isFile });
    this.playbackBar.show(draft ? undefined : player);
    this.cursor.edit(draft?.puzzle);
    this.editor.warnOfLosses({ hasMarks: !!search?.traces[0].hasPencilMarks, hasRules: !!draft?.puzzle.isVariant });
    setText(part(document, "#unapplied"), search?.traces[0].unapplied.map(asSentence).join(" ") ?? "");
    if (draft) this.stage.showDraft(draft);
    else if (player?.moments.length) this.stage.showSearch(player);
    if (search && player?.activity === "paused" && !opening) {
      const { revision } = search.traces[0].started;
      this.address.show(this.isFile ? undefined : { ...search.setup, position: player.position, revision });
      document.title = titleOf(search, player);
    }
  }
}
