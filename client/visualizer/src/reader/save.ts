import { toJsonString } from "@bufbuild/protobuf";
import { type SolveStreamResponse, SolveStreamResponseSchema } from "../gen/sudoku/v1/sudoku_pb";

const PART_CHARACTERS = 4 << 20;

/** Writes a stream as “sudoku trace --json” does. Blobs live outside the script's heap, on disk if need be. */
export async function toJsonLines(
  messages: AsyncIterable<SolveStreamResponse>,
  onProgress: (steps: number) => void,
): Promise<Blob> {
  const parts: Blob[] = [];
  let text = "";
  let steps = 0;
  for await (const message of messages) {
    text += toJsonString(SolveStreamResponseSchema, message) + "\n";
    if (message.kind.case === "steps") steps += message.kind.value.events.length;
    if (text.length < PART_CHARACTERS) continue;
    parts.push(new Blob([text]));
    text = "";
    onProgress(steps);
  }
  return new Blob([...parts, text], { type: "application/jsonl" });
}
