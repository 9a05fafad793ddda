import { Failure } from "../failure";
import type { Started } from "../gen/sudoku/v1/trace_pb";
import type { Source } from "../trace/source";
import { waitFor } from "../wait";
import type { Job, Order, Origin, Reply, Report, ServerOrigin } from "./protocol";

/** What a reader needs of the page around it. */
export interface ReaderHost {
  token(): string;
  /** Resolves once there is a token worth trying in place of the one refused. */
  replaceToken(refused: string, signal: AbortSignal): Promise<void>;
  /** Called with the reason when calls are being retried, and without one when that is over. */
  waiting(reason?: string): void;
}

/** The page's end of a worker that reads traces from the server or from a file. */
export class Reader {
  private readonly worker = new Worker("worker.js", { type: "module" });
  private readonly listeners = new Map<number, (report: Report) => void>();
  private lastId = 0;
  private crash?: Report;

  constructor(private readonly host: ReaderHost) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.listeners.get(data.id)?.(data);
    this.worker.onerror = () => {
      this.crash = { news: "failed", problem: "broken", message: "The page did not load whole. Reload it.", facts: {} };
      for (const listener of this.listeners.values()) listener(this.crash);
    };
  }

  async start(origin: Origin, signal: AbortSignal): Promise<Started> {
    let started: Started | undefined;
    await this.run(
      () => ({ task: "start", origin }),
      signal,
      (report) => {
        if (report.news === "started") started = report.started;
      },
    );
    return started ?? Promise.reject(new Error("The server's answer was no trace."));
  }

  source(origin: Origin): Source {
    return {
      read: (after, count, signal, deliver) => {
        const end = after + count;
        return this.run(
          () => ({ task: "read", origin, after, count: end - after }),
          signal,
          (report) => {
            if (report.news !== "page") return;
            after += report.delivery.steps.offsets.length - 1;
            deliver(report.delivery);
          },
        );
      },
    };
  }

  async save(
    origin: ServerOrigin,
    count: number,
    signal: AbortSignal,
    onProgress: (steps: number) => void,
  ): Promise<Blob> {
    let saved = new Blob();
    await this.run(
      () => ({ task: "save", origin, count }),
      signal,
      (report) => {
        if (report.news === "saving") onProgress(report.steps);
        if (report.news === "saved") saved = report.blob;
      },
    );
    return saved;
  }

  /** Runs what `remaining` says is left of a job, again for as long as the server wants another token. */
  private async run(remaining: () => Job, signal: AbortSignal, hear: (report: Report) => void): Promise<void> {
    for (;;) {
      const job = remaining();
      const token = this.host.token();
      if (job.origin.kind === "server") job.origin = { ...job.origin, token };
      try {
        await this.attempt(job, signal, hear);
        return;
      } catch (error) {
        if (Failure.from(error).problem !== "token") throw error;
        await this.host.replaceToken(token, signal);
      }
    }
  }

  private async attempt(job: Job, signal: AbortSignal, hear: (report: Report) => void): Promise<void> {
    const id = ++this.lastId;
    let waiting: string | undefined;
    try {
      await waitFor(signal, (resolve, reject) => {
        const listener = (report: Report) => {
          try {
            if (report.news === "done") resolve();
            else if (report.news === "failed") throw new Failure(report.problem, report.message, report.facts);
            else if (report.news === "waiting") this.host.waiting((waiting = report.reason));
            else hear(report);
          } catch (error) {
            reject(error);
          }
        };
        this.listeners.set(id, listener);
        if (this.crash) listener(this.crash);
        this.worker.postMessage({ id, ...job } satisfies Order);
      });
    } finally {
      this.listeners.delete(id);
      this.worker.postMessage({ id, task: "cancel" } satisfies Order);
      if (waiting) this.host.waiting();
    }
  }
}
