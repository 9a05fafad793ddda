// What the page and its worker say to each other.
import type { Facts, Problem } from "../failure";
import type { SolveStreamRequest } from "../gen/sudoku/v1/sudoku_pb";
import type { Started } from "../gen/sudoku/v1/trace_pb";
import type { Delivery } from "../trace/source";

export interface ServerOrigin {
  kind: "server";
  request: SolveStreamRequest;
  token?: string;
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
  | { task: "read"; origin: Origin; after: number; count: number }
  | { task: "save"; origin: ServerOrigin; count: number };

export type Order = { id: number } & (Job | { task: "cancel" });

export type Report =
  | { news: "started"; started: Started }
  | { news: "page"; delivery: Delivery }
  | { news: "saving"; steps: number }
  | { news: "saved"; blob: Blob }
  /** Without a reason, the server answers again. */
  | { news: "waiting"; reason?: string }
  | { news: "failed"; problem: Problem; message: string; facts: Facts }
  | { news: "done" };

export type Reply = { id: number } & Report;
