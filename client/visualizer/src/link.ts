// docs/visualizer.md defines the URL fragment. Old links must open for
// ever. Older pages pass over a new key, so a link that would mislead them without
// it, like one that gives a key a new meaning, must carry a new version.
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { base64Decode, base64Encode } from "@bufbuild/protobuf/wire";
import { Strategy } from "./gen/sudoku/v1/search_pb";
import { type VariantRule, VariantSchema } from "./gen/sudoku/v1/variant_pb";
import { formatBox, parseBox, type PuzzleText } from "./puzzle";
import { strategyInfo, STRATEGIES } from "./strategies";

const CLASSIC_VERSION = "1";
/** A page that knows only version 1 would solve a variant without its rules. */
const VARIANT_VERSION = "2";

/** Everything that decides which search runs. */
export interface Setup {
  puzzle: PuzzleText;
  /** There is one strategy, or two to compare. */
  strategies: Strategy[];
  maxSolutions: number;
}

export interface Link extends Setup {
  position: number;
  /** The revision of the server on which the position was counted. */
  revision?: number;
}

export function formatLink(link: Link): string {
  const [strategy, versus] = link.strategies.map((each) => strategyInfo(each)?.id);
  const { rules } = link.puzzle;
  const fields = {
    v: rules ? VARIANT_VERSION : CLASSIC_VERSION,
    strategy,
    versus,
    solutions: link.maxSolutions > 1 && link.maxSolutions,
    step: link.position,
    revision: link.revision,
    box: formatBox(link.puzzle.box),
    symbols: link.puzzle.symbols,
    rules: rules && base64Encode(toBinary(VariantSchema, create(VariantSchema, { rules })), "url"),
    puzzle: link.puzzle.text,
  };
  const query = new URLSearchParams();
  for (const [key, value] of Object.entries(fields)) {
    if (value) query.set(key, String(value));
  }
  // Mail and chat programs take a final dot for the end of the sentence.
  return "#" + query.toString().replace(/\.$/, "%2E");
}

/** Returns nothing for a fragment without a puzzle, and throws rather than show another search than was meant. */
export function parseLink(fragment: string): Link | undefined {
  const query = new URLSearchParams(fragment.replace(/^#/, ""));
  const version = query.get("v") ?? CLASSIC_VERSION;
  if (version !== CLASSIC_VERSION && version !== VARIANT_VERSION) {
    throw new Error("This link was made by a newer version of the page. Update the server to open it.");
  }
  const text = query.get("puzzle");
  if (!text) return undefined;
  const versus = read(query, "versus", parseStrategy);
  const puzzle: PuzzleText = { text, box: read(query, "box", parseBox), symbols: query.get("symbols") ?? "" };
  if (version === VARIANT_VERSION) puzzle.rules = parseRules(query.get("rules") ?? "");
  return {
    puzzle,
    strategies: [read(query, "strategy", parseStrategy) ?? Strategy.UNSPECIFIED, ...(versus ? [versus] : [])],
    maxSolutions: read(query, "solutions", parseCount) || 1,
    position: read(query, "step", parseCount) ?? 0,
    revision: read(query, "revision", parseCount),
  };
}

/** Returns the fragment of a link on any server, or nothing if the text is no link to this page. */
export function fragmentOf(text: string): string | undefined {
  // Another site's link is a puzzle's text, and may have a fragment of its own.
  return /^https?:\/\/[^\s#]+(#(\S*&)?(v|puzzle)=\S+)$/.exec(text.trim())?.[1];
}

function read<T>(query: URLSearchParams, key: string, parse: (text: string) => T | undefined): T | undefined {
  const text = query.get(key);
  if (!text) return undefined;
  const value = parse(text);
  if (value === undefined) throw new Error(`This link says ${key}=${text}, which the page does not understand.`);
  return value;
}

function parseRules(text: string): VariantRule[] {
  try {
    return fromBinary(VariantSchema, base64Decode(text)).rules;
  } catch (cause) {
    throw new Error("The rules in this link are cut short or damaged.", { cause });
  }
}

function parseStrategy(id: string): Strategy | undefined {
  return STRATEGIES.find((entry) => entry.id === id)?.strategy;
}

function parseCount(text: string): number | undefined {
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}
