import { type CallOptions, createClient } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-web";
import { SudokuService } from "../gen/sudoku/v1/sudoku_pb";
import { TraceError } from "../trace-error";
import { sleep } from "../wait";
import { planRetry } from "./retry";

export const service = createClient(
  SudokuService,
  createConnectTransport({ baseUrl: new URL(".", location.href).href, useBinaryFormat: true }),
);

/** What the calls of one job share: how they are admitted and cancelled, and how long they wait after a failure. */
export class Connection {
  readonly options: CallOptions;
  private failures = 0;

  constructor(
    readonly signal: AbortSignal,
    accessToken: string,
    /** It is called with the reason for a wait, and without one when the server answers again. */
    private readonly onWait: (reason?: string) => void,
  ) {
    this.options = { signal, headers: accessToken ? { authorization: `Bearer ${accessToken}` } : undefined };
  }

  answered(): void {
    if (this.failures > 0) this.onWait();
    this.failures = 0;
  }

  /** Waits until a call that failed is worth making again, and throws if it never will be. */
  async backOff(error: unknown): Promise<void> {
    this.signal.throwIfAborted();
    if (error instanceof TraceError) throw error;
    const { reason, delay } = planRetry(error, this.failures);
    this.failures++;
    this.onWait(reason);
    await sleep(delay, this.signal);
  }

  /** Makes a call as often as it takes. */
  async persist<T>(call: (options: CallOptions) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await call(this.options);
      } catch (error) {
        await this.backOff(error);
      }
    }
  }
}
