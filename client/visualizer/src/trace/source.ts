import type { Result } from "../gen/sudoku/v1/search_pb";
import type { FlatSteps } from "./flat-steps";

/** The `count` steps that follow the first `after`. */
export interface Range {
  after: number;
  count: number;
  /** Spares the server most of the search before the range. It came with a page that ends by `after`. */
  resumeToken?: Uint8Array;
}

/** The next page of a trace. */
export interface Delivery {
  steps: FlatSteps;
  /** A token for any range that begins after these steps. */
  resumeToken?: Uint8Array;
  /** It is present if these steps are the trace's last. */
  result?: Result;
  /** The rules that the search did not apply. A server tells them at the end of every range. */
  unapplied?: string[];
}

/** A trace that can be read from any page on, as often as needed. */
export interface Source {
  /** Delivers the steps of a range, or as many as there are, a page at a time. */
  read(range: Range, signal: AbortSignal, deliver: (delivery: Delivery) => void): Promise<void>;
}
