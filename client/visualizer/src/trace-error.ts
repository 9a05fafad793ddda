export type Problem = "refused" | "unauthenticated" | "revision" | "broken";

/** The metadata of a refusal's ErrorInfo. */
export type ErrorMetadata = Partial<Record<"cells" | "board" | "symbols" | "box", string>>;

/** Says in words for the user why a trace cannot be read any further. */
export class TraceError extends Error {
  constructor(
    readonly problem: Problem,
    message: string,
    readonly metadata: ErrorMetadata = {},
  ) {
    super(message);
  }

  static from(error: unknown): TraceError {
    if (error instanceof TraceError) return error;
    return new TraceError("broken", error instanceof Error ? error.message : String(error));
  }
}
