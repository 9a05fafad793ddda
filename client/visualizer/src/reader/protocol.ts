// These are the messages between the page and its worker.
import type { Grade, RateRequest, RateResponse } from "../gen/sudoku/v1/rating_pb";
import type { SolveStreamRequest } from "../gen/sudoku/v1/sudoku_pb";
import type { Started } from "../gen/sudoku/v1/trace_pb";
import type { ErrorMetadata, Problem } from "../trace-error";
import type { Delivery, Range } from "../trace/source";
import type { FileFormat } from "./save";

export interface ServerOrigin {
  kind: "server";
  request: SolveStreamRequest;
  /** The revision that began the trace, once one has. */
  revision?: number;
}

interface FileOrigin {
  kind: "file";
  file: File;
  /** Tells the worker when it may reuse its index, since each message brings a new copy of `file`. */
  serial: number;
}

export type Origin = ServerOrigin | FileOrigin;

export type Job =
  | { task: "start"; origin: Origin }
  | { task: "read"; origin: Origin; range: Range }
  | { task: "save"; origin: ServerOrigin; count: number; format: FileFormat }
  | { task: "rate"; request: RateRequest }
  | { task: "generate"; grade: Grade };

export type ToWorker = { id: number } & ((Job & { accessToken: string }) | { task: "cancel" });

export interface SavedFile {
  blob: Blob;
  steps: number;
}

export interface Opening {
  started: Started;
  /** The rules that the puzzle states in words. A file tells them only at its end. */
  unapplied: string[];
}

export type Report =
  | ({ type: "started" } & Opening)
  | { type: "page"; delivery: Delivery }
  | { type: "saving"; steps: number }
  | { type: "saved"; file: SavedFile }
  | { type: "rated"; response: RateResponse }
  | { type: "generated"; text: string }
  /** Without a reason, it says that the server answers again. */
  | { type: "waiting"; reason?: string }
  | { type: "failed"; problem: Problem; message: string; metadata: ErrorMetadata }
  | { type: "done" };

export type FromWorker = { id: number } & Report;
