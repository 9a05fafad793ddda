import { durationMs } from "@bufbuild/protobuf/wkt";
import { Code, ConnectError } from "@connectrpc/connect";
import { ErrorInfoSchema, RetryInfoSchema } from "../gen/google/rpc/error_details_pb";
import { TraceError } from "../trace-error";

const FIRST_BACKOFF_MS = 200;
const MAX_BACKOFF_MS = 3000;
/** Up to this share of a backoff is left out at random, so that a roomful of pages does not come back at once. */
const JITTER = 0.5;
/** This share of a backoff is added to a delay that the server asks for, for the same reason. */
const EXTRA_DELAY = 0.25;

/** Says why and how long to wait before the next call, or throws if calling again cannot help. */
export function planRetry(cause: unknown, failures: number): { reason: string; delay: number } {
  const error = ConnectError.from(cause);
  const backoff = Math.min(FIRST_BACKOFF_MS * 2 ** failures, MAX_BACKOFF_MS) * (1 - JITTER * Math.random());
  const asked = error.findDetails(RetryInfoSchema).at(0)?.retryDelay;
  if (asked) {
    const delay = durationMs(asked) + EXTRA_DELAY * backoff;
    return { reason: `The server asks to wait: ${error.rawMessage}.`, delay };
  }
  if (isBrokenConnection(error)) return { reason: "The server does not answer.", delay: backoff };
  if (error.code === Code.Unauthenticated) throw new TraceError("unauthenticated", error.rawMessage);
  if (error.code === Code.InvalidArgument) {
    throw new TraceError("refused", error.rawMessage, error.findDetails(ErrorInfoSchema).at(0)?.metadata);
  }
  throw new TraceError("broken", `The server gave up: ${error.rawMessage}`);
}

export function refusesResumeToken(cause: unknown): boolean {
  return ConnectError.from(cause)
    .findDetails(ErrorInfoSchema)
    .some(({ reason }) => reason === "BAD_RESUME_TOKEN");
}

function isBrokenConnection(error: ConnectError): boolean {
  // Connect calls a stream that ends in mid-message an invalid argument.
  if (error.code === Code.InvalidArgument) return error.rawMessage.startsWith("protocol error");
  return [Code.Unavailable, Code.Unknown, Code.Canceled, Code.Aborted, Code.DeadlineExceeded].includes(error.code);
}
