export type Problem = "refused" | "token" | "revision" | "broken";

/** The metadata of a refusal's ErrorInfo. */
export type Facts = Partial<Record<"cells" | "board" | "symbols" | "box", string>>;

/** Why a trace cannot be read on, in words for the user. */
export class Failure extends Error {
  constructor(
    readonly problem: Problem,
    message: string,
    readonly facts: Facts = {},
  ) {
    super(message);
  }

  static from(error: unknown): Failure {
    if (error instanceof Failure) return error;
    return new Failure("broken", error instanceof Error ? error.message : String(error));
  }
}
