import { exampleOf } from "../examples";
import type { Player } from "../player";
import type { Search } from "../search";
import { strategyInfo } from "../strategies";
import { count } from "./names";

/** The title names the puzzle, strategy and step, so that tabs and bookmarks can be told apart. */
export function titleOf({ setup, traces, origins: [origin] }: Search, { position, length }: Player): string {
  const { side } = traces[0].puzzle;
  const puzzle = origin.kind === "file" ? origin.file.name : (exampleOf(setup)?.title ?? `${side}×${side}`);
  const strategies = setup.strategies.flatMap((strategy) => strategyInfo(strategy)?.title ?? []).join(" vs ");
  const step = position > 0 && `step ${count(Math.min(position, length))}`;
  return [puzzle, strategies, step, "sudokutrace"].filter(Boolean).join(" · ");
}
