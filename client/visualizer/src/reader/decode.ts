import type { SolveStreamResponse } from "../gen/sudoku/v1/sudoku_pb";
import { Detail, type Started, type Steps } from "../gen/sudoku/v1/trace_pb";
import { Puzzle } from "../puzzle";
import { TraceError } from "../trace-error";
import type { FlatSteps } from "../trace/flat-steps";
import { BlockDecoder } from "./block";
import { writeEvent } from "./events";
import { type Batch, StepWriter } from "./step-writer";

/** A message of a trace. For a Steps, `steps` has the events that were asked for. The next message overwrites them. */
export interface Decoded {
  message: SolveStreamResponse;
  steps?: FlatSteps;
}

/** Decodes consecutive Steps of one trace, whether their events are packed or readable. */
export class StepsDecoder {
  private readonly writer: StepWriter;

  /** `after` is how many steps come before the first to be decoded. */
  constructor(started: Started, after: number) {
    const { side, rules } = Puzzle.fromStarted(started);
    this.writer = new StepWriter(side, rules.length, started.detail === Detail.FULL, after);
  }

  /** After it has thrown, the decoder is of no further use. */
  decode({ events, packedEvents }: Steps): Batch {
    if (events.length > 0 && packedEvents.length > 0) {
      throw new TraceError("broken", "The trace is damaged: a message has both readable and packed events.");
    }
    if (packedEvents.length > 0) new BlockDecoder(packedEvents, this.writer).decode();
    for (const event of events) writeEvent(this.writer, event);
    return this.writer.take();
  }
}
