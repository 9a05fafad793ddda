import { Code, ConnectError, createClient } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-web";
import { durationMs } from "@bufbuild/protobuf/wkt";
import { Failure } from "../failure";
import { ErrorInfoSchema, RetryInfoSchema } from "../gen/google/rpc/error_details_pb";
import { Limit } from "../gen/sudoku/v1/search_pb";
import { type SolveStreamResponse, SudokuService } from "../gen/sudoku/v1/sudoku_pb";
import { sleep } from "../wait";
import type { ServerOrigin } from "./protocol";

/** A browser buffers whatever a server sends, so only the size of a call bounds that memory. */
const MAX_EVENTS_PER_CALL = 1 << 20;
const FIRST_BACKOFF_MS = 200;
const MAX_BACKOFF_MS = 3000;

const service = createClient(
  SudokuService,
  createConnectTransport({ baseUrl: new URL(".", location.href).href, useBinaryFormat: true }),
);

/**
 * Yields `count` events after the first `after` as one stream would: one start,
 * steps, one result. It takes as many calls as that needs, and outlasts a
 * server that is away or busy.
 */
export async function* serverMessages(
  origin: ServerOrigin,
  after: number,
  count: number,
  signal: AbortSignal,
  onWait: (reason?: string) => void,
): AsyncGenerator<SolveStreamResponse> {
  const end = after + count;
  const headers = origin.token ? { authorization: `Bearer ${origin.token}` } : undefined;
  let { revision } = origin;
  let announced = false;
  for (let failures = 0; ;) {
    // After a break just before the result, ask for the last event again: max_events 0 would be no limit.
    const from = Math.min(after, end - 1);
    const maxEvents = BigInt(Math.min(end - from, MAX_EVENTS_PER_CALL));
    const request = { ...origin.request, afterSequence: BigInt(from), maxEvents };
    try {
      for await (const message of service.solveStream(request, { signal, headers })) {
        const { kind } = message;
        if (kind.case === "started") {
          revision ??= kind.value.revision;
          if (kind.value.revision !== revision) throw changedRevision(revision, kind.value.revision);
          if (!announced) yield message;
          announced = true;
          continue;
        }
        if (failures > 0) onWait();
        failures = 0;
        if (kind.case === "steps" && after < end) {
          after += kind.value.events.length;
          yield message;
        } else if (kind.case === "result" && (after === end || kind.value.limit !== Limit.EVENTS)) {
          yield message;
          return;
        }
      }
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof Failure) throw error;
      const { reason, delay } = setback(ConnectError.from(error), failures++);
      onWait(reason);
      await sleep(delay, signal);
    }
  }
}

/** Says why and how long to wait before the next call, or throws if calling again cannot help. */
function setback(error: ConnectError, failures: number): { reason: string; delay: number } {
  // The jitter keeps a roomful of pages from coming back at once.
  const backoff = Math.min(FIRST_BACKOFF_MS * 2 ** failures, MAX_BACKOFF_MS) * (0.5 + Math.random() / 2);
  const asked = error.findDetails(RetryInfoSchema).at(0)?.retryDelay;
  if (asked) {
    return { reason: `The server asks to wait: ${error.rawMessage}.`, delay: durationMs(asked) + backoff / 4 };
  }
  if (isBrokenConnection(error)) return { reason: "The server does not answer.", delay: backoff };
  if (error.code === Code.Unauthenticated) throw new Failure("token", error.rawMessage);
  if (error.code === Code.InvalidArgument) {
    throw new Failure("refused", error.rawMessage, error.findDetails(ErrorInfoSchema).at(0)?.metadata);
  }
  throw new Failure("broken", `The server gave up: ${error.rawMessage}`);
}

function isBrokenConnection(error: ConnectError): boolean {
  // Connect calls a stream that ends in mid-message an invalid argument.
  if (error.code === Code.InvalidArgument) return error.rawMessage.startsWith("protocol error");
  return [Code.Unavailable, Code.Unknown, Code.Canceled, Code.Aborted, Code.DeadlineExceeded].includes(error.code);
}

function changedRevision(began: number, now: number): Failure {
  return new Failure(
    "revision",
    `This trace began on solver revision ${began}, but the server now runs revision ${now}, whose steps differ.`,
  );
}
