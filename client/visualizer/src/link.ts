// docs/visualizer.md defines the URL fragment. Old links must open for
// ever. Older pages pass over a new key, so a link that would mislead them without
// it, like one that gives a key a new meaning, must carry a new version.
import { Strategy } from "./gen/sudoku/v1/search_pb";
import { formatBox, parseBox, type PuzzleText } from "./puzzle";
import { strategyInfo, STRATEGIES } from "./strategies";

const VERSION = "1";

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
  const fields = {
    v: VERSION,
    strategy,
    versus,
    solutions: link.maxSolutions > 1 && link.maxSolutions,
    step: link.position,
    revision: link.revision,
    box: formatBox(link.puzzle.box),
    symbols: link.puzzle.symbols,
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
  if ((query.get("v") ?? VERSION) !== VERSION) {
    throw new Error("This link was made by a newer version of the page. Update the server to open it.");
  }
  const text = query.get("puzzle");
  if (!text) return undefined;
  const versus = read(query, "versus", parseStrategy);
  return {
    puzzle: { text, box: read(query, "box", parseBox), symbols: query.get("symbols") ?? "" },
    strategies: [read(query, "strategy", parseStrategy) ?? Strategy.UNSPECIFIED, ...(versus ? [versus] : [])],
    maxSolutions: read(query, "solutions", parseCount) || 1,
    position: read(query, "step", parseCount) ?? 0,
    revision: read(query, "revision", parseCount),
  };
}

/** Returns the fragment of a link on any server, or nothing if the text is no link. */
export function fragmentOf(text: string): string | undefined {
  return /^https?:\/\/[^\s#]+(#\S+)$/.exec(text.trim())?.[1];
}

function read<T>(query: URLSearchParams, key: string, parse: (text: string) => T | undefined): T | undefined {
  const text = query.get(key);
  if (!text) return undefined;
  const value = parse(text);
  if (value === undefined) throw new Error(`This link says ${key}=${text}, which the page does not understand.`);
  return value;
}

function parseStrategy(id: string): Strategy | undefined {
  return STRATEGIES.find((entry) => entry.id === id)?.strategy;
}

function parseCount(text: string): number | undefined {
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}
