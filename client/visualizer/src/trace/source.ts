import type { Result } from "../gen/sudoku/v1/search_pb";
import type { PackedSteps } from "./page";

/** The next steps of a trace, with the result if they are its last. */
export interface Delivery {
  steps: PackedSteps;
  result?: Result;
}

/** A trace that can be read from any page on, as often as needed. */
export interface Source {
  /** Delivers, a page at a time, `count` steps after the first `after`, or as many as there are. */
  read(after: number, count: number, signal: AbortSignal, deliver: (delivery: Delivery) => void): Promise<void>;
}
