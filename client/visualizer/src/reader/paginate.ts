import type { Result } from "../gen/sudoku/v1/search_pb";
import type { SolveStreamResponse } from "../gen/sudoku/v1/sudoku_pb";
import { Puzzle } from "../puzzle";
import { PAGE_STEPS, PageBuilder } from "../trace/page";
import type { Delivery } from "../trace/source";
import { StepMaker } from "./events";

/** Packs the events of a stream into pages. `isFinal` tells the trace's result from the end of a mere call. */
export async function* paginate(
  messages: AsyncIterable<SolveStreamResponse>,
  isFinal: (result: Result) => boolean,
): AsyncGenerator<Delivery> {
  const page = new PageBuilder();
  let maker: StepMaker | undefined;
  let result: Result | undefined;
  for await (const { kind } of messages) {
    if (kind.case === "started") {
      maker = new StepMaker(Puzzle.fromStarted(kind.value));
    } else if (kind.case === "result" && isFinal(kind.value)) {
      result = kind.value;
    } else if (kind.case === "steps") {
      if (!maker) throw new Error("The trace has steps before its start.");
      for (const event of kind.value.events) {
        // A full page waits for the next event, so that the last one travels with the result.
        if (page.length === PAGE_STEPS) yield { steps: page.take() };
        page.add(maker.step(event));
      }
    }
  }
  yield { steps: page.take(), result };
}
