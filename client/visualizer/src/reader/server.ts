import { Limit } from "../gen/sudoku/v1/search_pb";
import { TraceError } from "../trace-error";
import { lengthOf } from "../trace/flat-steps";
import type { Range } from "../trace/source";
import { type Connection, service } from "./connection";
import { type Decoded, StepsDecoder } from "./decode";
import type { ServerOrigin } from "./protocol";
import { refusesResumeToken } from "./retry";

/** A browser buffers whatever a server sends, so only the size of a call bounds that memory. */
const MAX_EVENTS_PER_CALL = 1 << 20;

/**
 * Yields a range of a trace as one stream would: one start, steps, one result.
 * It takes as many calls as that needs, and outlasts a server that is away or
 * busy. It also outlasts the server's time limit, if the server sends tokens.
 */
export async function* serverMessages(
  origin: ServerOrigin,
  range: Range,
  connection: Connection,
): AsyncGenerator<Decoded> {
  const end = range.after + range.count;
  let { after, resumeToken } = range;
  let { revision } = origin;
  let decoder: StepsDecoder | undefined;
  for (;;) {
    // After a break just before the result, the last event is asked for again, since max_events 0 would be no limit.
    const from = Math.min(after, end - 1);
    const request = {
      ...origin.request,
      afterSequence: BigInt(from),
      maxEvents: BigInt(Math.min(end - from, MAX_EVENTS_PER_CALL)),
      resumeToken: resumeToken ?? new Uint8Array(0),
    };
    let gotNewToken = false;
    try {
      for await (const message of service.solveStream(request, connection.options)) {
        const { kind } = message;
        if (kind.case === "started") {
          revision ??= kind.value.revision;
          if (kind.value.revision !== revision) throw changedRevision(revision, kind.value.revision);
          if (!decoder) yield { message };
          decoder ??= new StepsDecoder(kind.value, after);
          continue;
        }
        if (!decoder) throw new TraceError("broken", "The trace has steps before its start.");
        connection.answered();
        if (kind.case === "steps") {
          const token = kind.value.resumeToken;
          gotNewToken ||= token.length > 0;
          if (after >= end) continue;
          const { steps } = decoder.decode(kind.value);
          after += lengthOf(steps);
          // The range's last token would not hold if its last event had to be asked for again.
          if (token.length > 0 && after < end) resumeToken = token;
          yield { message, steps };
        } else if (kind.case === "result") {
          // Each call has a fresh time limit, so one that got further and left a token has ended only itself.
          if (kind.value.limit === Limit.TIME && gotNewToken && after > from) kind.value.limit = Limit.EVENTS;
          if (kind.value.limit === Limit.EVENTS && after < end) continue;
          yield { message };
          return;
        }
      }
    } catch (error) {
      if (request.resumeToken.length > 0 && refusesResumeToken(error)) resumeToken = undefined;
      else await connection.backOff(error);
    }
  }
}

function changedRevision(began: number, now: number): TraceError {
  return new TraceError(
    "revision",
    `This trace began on solver revision ${began}, but the server now runs revision ${now}, whose steps differ.`,
  );
}
