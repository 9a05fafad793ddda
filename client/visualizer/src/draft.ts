import type { TraceError } from "./trace-error";
import { parseBox, Puzzle } from "./puzzle";
import { puzzleScene, type Scene } from "./view/scene";
import { counted } from "./words/names";

/** Returns the board as the editor shows it, for a puzzle that was read or is being typed. */
export function draftScene(puzzle: Puzzle): Scene {
  const givens = counted(puzzle.givenCount, "given");
  const sentence = `A ${puzzle.side}×${puzzle.side} board with ${givens}. Type into it, with a space for a blank, or paste another.`;
  return puzzleScene(puzzle, { tone: "neutral", title: "Editing", sentence });
}

/** Returns a refused board with its faults marked. Text that made no board shows `typed`, or else a blank one. */
export function refusalScene({ message, metadata }: TraceError, typed?: Puzzle): Scene {
  const described = Puzzle.fromLine({
    text: metadata.board ?? "",
    box: parseBox(metadata.box ?? ""),
    symbols: metadata.symbols ?? "",
  });
  const puzzle = described ?? typed;
  const faults = (metadata.cells ?? "").split(" ").flatMap((name) => puzzle?.cellNamed(name) ?? []);
  const caption = { tone: "fail", title: "Refused", sentence: asSentence(message) } as const;
  return puzzleScene(puzzle ?? Puzzle.blank({ height: 3, width: 3 }), caption, faults);
}

/** The server writes as Go does, without a capital or a full stop. A cell's name keeps its case. */
function asSentence(message: string): string {
  return message.replace(/^[a-z](?=[a-z ])/, (first) => first.toUpperCase()).replace(/\.?$/, ".");
}
