import { TraceError } from "../trace-error";
import type { Grade, RateRequest, RateResponse } from "../gen/sudoku/v1/rating_pb";
import { lengthOf } from "../trace/flat-steps";
import type { Source } from "../trace/source";
import { waitFor } from "../wait";
import type { Job, Opening, ToWorker, Origin, FromWorker, Report, SavedFile, ServerOrigin } from "./protocol";
import type { FileFormat } from "./save";

/** What a reader needs of the page around it. */
export interface ReaderHost {
  accessToken(): string;
  /** Resolves once there is a token worth trying in place of the one refused. */
  replaceAccessToken(refused: string, signal: AbortSignal): Promise<void>;
  /** It is called with the reason when calls are being retried, and without one when that is over. */
  waiting(reason?: string): void;
}

/** The page's end of a worker that reads traces from the server or from a file. */
export class Reader {
  private readonly worker = new Worker("worker.js", { type: "module" });
  private readonly listeners = new Map<number, (report: Report) => void>();
  private lastId = 0;
  private crash?: Report;

  constructor(private readonly host: ReaderHost) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.listeners.get(data.id)?.(data);
    this.worker.onerror = () => {
      this.crash = {
        type: "failed",
        problem: "broken",
        message: "The page did not load whole. Reload it.",
        metadata: {},
      };
      for (const listener of this.listeners.values()) listener(this.crash);
    };
  }

  async start(origin: Origin, signal: AbortSignal): Promise<Opening> {
    return this.answer({ task: "start", origin }, "started", signal);
  }

  async rate(request: RateRequest, signal: AbortSignal): Promise<RateResponse> {
    return (await this.answer({ task: "rate", request }, "rated", signal)).response;
  }

  /** Returns the text of a new puzzle. */
  async generate(grade: Grade, signal: AbortSignal): Promise<string> {
    return (await this.answer({ task: "generate", grade }, "generated", signal)).text;
  }

  source(origin: Origin): Source {
    return {
      read: (range, signal, deliver) => {
        const end = range.after + range.count;
        let { after, resumeToken } = range;
        return this.run(
          () => ({ task: "read", origin, range: { after, count: end - after, resumeToken } }),
          signal,
          (report) => {
            if (report.type !== "page") return;
            after += lengthOf(report.delivery.steps);
            resumeToken = report.delivery.resumeToken ?? resumeToken;
            deliver(report.delivery);
          },
        );
      },
    };
  }

  async save(
    origin: ServerOrigin,
    count: number,
    format: FileFormat,
    signal: AbortSignal,
    onProgress: (steps: number) => void,
  ): Promise<SavedFile> {
    const saved = await this.answer({ task: "save", origin, count, format }, "saved", signal, (report) => {
      if (report.type === "saving") onProgress(report.steps);
    });
    return saved.file;
  }

  /** Runs a job, and returns its report of one type. */
  private async answer<Type extends Report["type"]>(
    job: Job,
    type: Type,
    signal: AbortSignal,
    onOther?: (report: Report) => void,
  ): Promise<Report & { type: Type }> {
    const isAnswer = (report: Report): report is Report & { type: Type } => report.type === type;
    let answer: (Report & { type: Type }) | undefined;
    await this.run(
      () => job,
      signal,
      (report) => {
        if (isAnswer(report)) answer = report;
        else onOther?.(report);
      },
    );
    return answer ?? Promise.reject(new Error("The server’s answer was empty."));
  }

  /** Runs what `remaining` says is left of a job, again for as long as the server wants another access token. */
  private async run(remaining: () => Job, signal: AbortSignal, onReport: (report: Report) => void): Promise<void> {
    for (;;) {
      const accessToken = this.host.accessToken();
      try {
        await this.attempt({ ...remaining(), accessToken }, signal, onReport);
        return;
      } catch (error) {
        if (TraceError.from(error).problem !== "unauthenticated") throw error;
        await this.host.replaceAccessToken(accessToken, signal);
      }
    }
  }

  private async attempt(
    job: Job & { accessToken: string },
    signal: AbortSignal,
    onReport: (report: Report) => void,
  ): Promise<void> {
    const id = ++this.lastId;
    let waiting: string | undefined;
    try {
      await waitFor(signal, (resolve, reject) => {
        const listener = (report: Report) => {
          try {
            if (report.type === "done") resolve();
            else if (report.type === "failed") throw new TraceError(report.problem, report.message, report.metadata);
            else if (report.type === "waiting") {
              waiting = report.reason;
              this.host.waiting(waiting);
            } else onReport(report);
          } catch (error) {
            reject(error);
          }
        };
        this.listeners.set(id, listener);
        if (this.crash) listener(this.crash);
        this.worker.postMessage({ id, ...job } satisfies ToWorker);
      });
    } finally {
      this.listeners.delete(id);
      this.worker.postMessage({ id, task: "cancel" } satisfies ToWorker);
      if (waiting) this.host.waiting();
    }
  }
}
