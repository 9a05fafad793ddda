import { fromJsonString } from "@bufbuild/protobuf";
import { type SolveStreamResponse, SolveStreamResponseSchema } from "../gen/sudoku/v1/sudoku_pb";
import type { Started } from "../gen/sudoku/v1/trace_pb";
import { type MessageFile, NOT_A_TRACE, type Place, type PlacedMessage } from "./file-format";
import { lines } from "./lines";

/** A trace with one SolveStreamResponse as JSON on each line. */
export class JsonFile implements MessageFile {
  readonly mustAdvance = false;

  private constructor(
    private readonly file: Blob,
    readonly started: Started,
  ) {}

  static async open(file: Blob): Promise<JsonFile> {
    for await (const line of lines(file, 0)) {
      if (line.text.trim() === "") continue;
      const kind = tryParse(line.text)?.kind;
      if (kind?.case === "started") return new JsonFile(file, kind.value);
      break;
    }
    throw new Error(NOT_A_TRACE);
  }

  /** It passes over a blank line, and over half a last line, which an interrupted writer leaves. */
  async *messagesFrom(from: Place): AsyncGenerator<PlacedMessage> {
    let { number } = from;
    for await (const { text, offset, terminated } of lines(this.file, from.offset)) {
      const message = tryParse(text);
      if (message) yield { message, place: { offset, number } };
      else if (terminated && text.trim() !== "") throw new Error(`Line ${number} of this trace is damaged.`);
      number++;
    }
  }
}

function tryParse(text: string): SolveStreamResponse | undefined {
  try {
    return fromJsonString(SolveStreamResponseSchema, text, { ignoreUnknownFields: true });
  } catch {
    return undefined;
  }
}
