import type { TraceError } from "./trace-error";
import { parseBox, Puzzle } from "./puzzle";
import { puzzleScene, type Scene } from "./view/scene";
import { asSentence, counted } from "./words/names";

/** Returns the board as the editor shows it, for a puzzle that was read or is being typed. */
export function draftScene(puzzle: Puzzle): Scene {
  const givens = counted(puzzle.givenCount, "given");
  const sentence = `A ${puzzle.side}×${puzzle.side} board with ${givens}. Type into it, with a space for a blank, or paste another.`;
  return puzzleScene(puzzle, { tone: "neutral", title: "Editing", sentence });
}

/** Returns a refused board with its faults marked. It is `typed`, or the one that the server read, or else a blank one. */
export function refusalScene({ message, metadata }: TraceError, typed?: Puzzle): Scene {
  const described = Puzzle.fromLine({
    text: metadata.board ?? "",
    box: parseBox(metadata.box ?? ""),
    symbols: metadata.symbols ?? "",
  });
  const puzzle = typed ?? described;
  const faults = (metadata.cells ?? "").split(" ").flatMap((name) => puzzle?.cellNamed(name) ?? []);
  const caption = { tone: "fail", title: "Refused", sentence: asSentence(message) } as const;
  return puzzleScene(puzzle ?? Puzzle.blank({ height: 3, width: 3 }), caption, faults);
}
