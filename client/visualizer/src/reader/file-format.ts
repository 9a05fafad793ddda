// This is what the two formats of a saved trace have in common.
import type { SolveStreamResponse } from "../gen/sudoku/v1/sudoku_pb";
import type { Started } from "../gen/sudoku/v1/trace_pb";

export const NOT_A_TRACE = "This file is not a trace. Make one with “sudoku trace --output”, or with Save.";

/** Where a message stands in its file. */
export interface Place {
  /** It counts bytes, and in a packed file those that it unpacks to. */
  offset: number;
  /** It counts lines or messages, from 1. */
  number: number;
}

export const FILE_START: Place = { offset: 0, number: 1 };

export interface PlacedMessage {
  message: SolveStreamResponse;
  place: Place;
}

export interface MessageFile {
  readonly started: Started;
  /** Whether every Steps must bring later events than the one before, so that no file unpacks without end. */
  readonly mustAdvance: boolean;
  /** Yields the messages from FILE_START on, or from a place that it has yielded before. */
  messagesFrom(place: Place, signal: AbortSignal): AsyncIterable<PlacedMessage>;
}
