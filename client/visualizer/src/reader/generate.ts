import type { CallOptions } from "@connectrpc/connect";
import { Symmetry } from "../gen/sudoku/v1/generate_pb";
import type { Grade } from "../gen/sudoku/v1/rating_pb";
import { TraceError } from "../trace-error";
import { service } from "./connection";

/** Returns the text of a new 9x9 puzzle, whose givens lie as symmetrically as in a printed one. */
export async function generate(grade: Grade, options: CallOptions): Promise<string> {
  for await (const { kind } of service.generate({ grade, symmetry: Symmetry.ROTATE_180 }, options)) {
    if (kind.case === "generated") return kind.value.puzzle;
  }
  throw new TraceError("broken", "The server found no puzzle of this grade within its time limit.");
}
