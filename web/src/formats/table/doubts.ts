/** Where no header names the ends, rows are links only if they behave like links. */

import { ImportError, type RefusalKind } from "../error.ts";
import { looksNumeric, plainId, toNumber } from "../numbers.ts";
import { Pieces } from "../pieces.ts";
import type { TableOptions } from "../types.ts";
import { quote } from "../wording.ts";
import { isGap } from "./find-matrix.ts";
import { axisOf, isNodeHeader, isNodeHeading, isQuantity, type Pair } from "./headings.ts";
import {
  columnOf,
  countPairs,
  hasLoop,
  isCounting,
  isLabels,
  isNumericColumn,
  overlap,
  usualWidth,
} from "./layout.ts";
import type { Dialect } from "./sniff.ts";
import type { Row } from "./split-rows.ts";

interface Doubt {
  cause: string;
  kind?: RefusalKind;
  /** A likelier reading than the rows as they stand. */
  guess?: TableOptions;
}

const ONE_LINK_A_ROW = 'a table of links has one a row, such as "Paris,Rome,1100"';
const NODES: Doubt = {
  kind: "nodes-only",
  cause: "this looks like a list of nodes, with no links; open it together with its links",
};
/** More numbers than this describe no link, unless a header says so. */
const WIDEST_LINK = 20;
/** So few links may well share no node. */
const FEW_ROWS = 4;
/** A longer table was only sampled, and the sample of a large network may share no node either. */
const MANY_ROWS = 500;

type Rows = Pick<Dialect, "header" | "body" | "ends" | "separator">;

/** Refuses text that is no table of anything. */
export function refuseProse({ header, body, ends, preamble, separator }: Dialect): void {
  const unpaired = body.length > 0 && body.every(({ cells }) => !cells[ends[1]]);
  const wordy =
    separator.split && usualWidth(body) > 2 && ends[1] === 1 && !isNumericColumn(body, 2);
  const unrelated = overlap(body, ends) === 0;
  const prose = wordy && !isNumericColumn(body, 0) && (body.length < 2 || unrelated);
  const sentences = body.filter(({ cells }) =>
    ends.some((end) => (cells[end] ?? "").split(" ").length > 3),
  );
  const rambling = sentences.length > body.length / 2 && !isNumericColumn(body, 2) && unrelated;
  const code = body.some(({ cells }) => /^[{}]$/.test(cells.at(-1) ?? ""));
  if (unpaired || prose || rambling || code)
    throw noFormat((preamble[0] ?? header ?? body[0])?.line);
}

export function noFormat(line?: number): ImportError {
  return new ImportError(`this is no format that Beamfork reads; ${ONE_LINK_A_ROW}`, line, {
    kind: "no-format",
  });
}

/** A broken row among regular ones is a slip. Among irregular ones, it shows another format. */
export function isIrregular({ body, ends }: Dialect): boolean {
  const width = usualWidth(body);
  const regular = body.filter(({ cells }) => cells.length === width).length / body.length;
  return body.length > FEW_ROWS && regular < (overlap(body, ends) === 0 ? 0.9 : 0.6);
}

/** Why the rows may be something other than links, if they may. */
export function doubtAbout(dialect: Rows): Doubt | undefined {
  const { header, body, ends } = dialect;
  const [sources = [], targets = []] = ends.map((end) => columnOf(body, end).map(plainId));
  const shared = overlap(body, ends);
  if (header && headsNodes(header.cells, shared, ends)) return NODES;
  const quantity = ends.map((end) => header?.cells[end] ?? "").find(isQuantity);
  if (quantity)
    return { cause: `the column ${quote(quantity)} would hold nodes, but ${ONE_LINK_A_ROW}` };
  if (namesAreSplit(dialect)) {
    return {
      kind: "split-names",
      cause:
        "names seem to hold spaces, so a link's ends cannot be told apart; put quotes around them",
    };
  }
  const loops = sources.filter((source, row) => source === targets[row]).length;
  if (body.length > 2 && isDamagedMatrix(body, loops)) {
    return {
      cause: `this looks like a matrix, but its ${body.length} rows of ${usualWidth(body)} cells do not read as one`,
    };
  }
  const only = body.length === 1 ? (body[0]?.cells ?? []) : [];
  const isOneLink =
    only.length === 3
      ? only.some(looksNumeric)
      : /^[^\t]*\t\d[^\t]*\t\D+$/.test(only.slice(1).join("\t"));
  const isSentence = dialect.separator.split && !only.some(looksNumeric);
  if (only.length > 2 && !header && !isOneLink && !isSentence) {
    return {
      cause: `this is one row of ${only.length} cells with no rows below it, but ${ONE_LINK_A_ROW}`,
    };
  }
  const isMeasured = (cells: string[]): boolean =>
    cells.every(looksNumeric) &&
    (cells.some((cell) => cell[0] === "-") ||
      cells.filter((cell) => /[.,]\d*[1-9]/.test(cell)).length > cells.length / 4);
  if (isMeasured(sources) || isMeasured(targets)) {
    return body.length > 1
      ? NODES
      : { cause: `this row has one name and a number, but ${ONE_LINK_A_ROW}` };
  }
  if (!header && standsApart(body, ends)) {
    const cause =
      "no other row names these nodes, so this row may be a title or a header, or a link";
    return { cause, guess: { firstLine: body[1]?.line } };
  }
  if (body.length < 3) return undefined;
  const next: Pair = [ends[1], ends[1] + 1];
  const guess = { columns: next.map((end) => String(end + 1)) };
  if (mayBeTagged(body, ends, next))
    return { cause: "the first cell of each row may say what the row is, or be a node", guess };
  if (mayStartLater(body, ends, next))
    return { cause: "the first column may hold nodes, or the links' labels or lengths", guess };
  // A name, then two whole numbers that are at times equal.
  if (
    !header &&
    loops > 0 &&
    usualWidth(body) === 3 &&
    ends[0] === 1 &&
    targets.every(looksNumeric)
  )
    return NODES;
  if (loops > body.length / 2)
    return { cause: "as links, most of these rows would join a node to itself" };
  if (mayListNeighbours(body, new Set([...sources, ...targets]))) {
    return {
      cause: "these rows differ in length and hold only nodes, so they may be lists of neighbours",
    };
  }
  // Numbered rows whose links would fall apart into several networks.
  const isNumbered = usualWidth(body) > 2 && body.length < MANY_ROWS && isLabels(body, 0);
  const pieces = countPieces(body, ends);
  const isPlaced = ends.every((end) => axisOf(header?.cells[end] ?? ""));
  if (isPlaced && (pieces > 1 || loops > 0)) return NODES;
  if (isNumbered && pieces > 1 && targets.every(looksNumeric)) return NODES;
  return listsEachOnce(sources, targets) ? NODES : undefined;
}

/** A few words recur in the first column, and in no other. */
function mayBeTagged(body: Row[], ends: Pair, next: Pair): boolean {
  const tags = new Set(columnOf(body, 0));
  if (ends[0] > 0 || overlap(body, ends) > 0) return false;
  if (tags.size > body.length / 2 || [...tags].some(looksNumeric)) return false;
  return overlap(body, next) > 0.25 || countPairs(body, ends) < 0.6 * body.length;
}

/** The next two columns make one network, where these do not or the first only counts the rows. */
function mayStartLater(body: Row[], ends: Pair, next: Pair): boolean {
  const [seconds = [], thirds = []] = next.map((end) => columnOf(body, end));
  if (isNumericColumn(body, next[0]) !== isNumericColumn(body, next[1])) return false;
  // A few values are more likely capacities.
  if (new Set(thirds).size <= Math.max(2, body.length / 4)) return false;
  if (countPieces(body, next) > 1 || hasLoop(body, next)) return false;
  if (!isLabels(body, ends[0])) return overlap(body, ends) === 0 && countPieces(body, ends) > 1;
  const isChain = isCounting(seconds.slice(0, -1)) && overlap(body, ends) > 0;
  return !isChain && usualWidth(body) > next[1] + 1;
}

function countPieces(rows: Row[], ends: Pair): number {
  const names = new Set(ends.flatMap((end) => columnOf(rows, end)));
  const numbers = new Map([...names].map((name, at) => [name, at]));
  const pieces = new Pieces(names.size);
  for (const { cells } of rows) {
    const [source, target] = ends.map((end) => numbers.get(cells[end] ?? ""));
    if (source !== undefined && target !== undefined) pieces.join(source, target);
  }
  return pieces.count;
}

/** Its corner is symmetric, its cells are all 0 or 1, or it is wide and has a matrix's zeros. */
function isDamagedMatrix(body: Row[], loops: number): boolean {
  const cell = (row: number, column: number): string | undefined => body[row]?.cells[column];
  const mirrors = (row: number, column: number): boolean => cell(row, column) === cell(column, row);
  if (mirrors(0, 1) && mirrors(0, 2) && mirrors(1, 2) && isGap(cell(1, 1)) && isGap(cell(2, 2)))
    return true;
  if (body.every(({ cells }) => cells.length > 2 && cells.every((cell) => /^[01]$/.test(cell))))
    return true;
  if (usualWidth(body) > WIDEST_LINK && body.every(({ cells }) => cells.every(looksNumeric)))
    return true;
  const hasZeroDiagonal =
    body.length > 3 && body.slice(0, 20).every((_, at) => toNumber(cell(at, at) ?? "0") === 0);
  return usualWidth(body) > 4 && (hasZeroDiagonal || loops > body.length / 3);
}

function mayListNeighbours(body: Row[], names: Set<string>): boolean {
  const longer = body.filter(({ cells }) => cells.length > 2);
  const isRagged = longer.length > 1 && longer.length < body.length - 1;
  return (
    isRagged &&
    longer.every(
      ({ cells }) => new Set(cells).size === cells.length && cells.every((cell) => names.has(cell)),
    )
  );
}

/** The first row has no number but a year, and is a network by itself where the others join up. */
function standsApart([first, ...rest]: Row[], ends: Pair): boolean {
  const cells = first?.cells ?? [];
  const names = ends.flatMap((end) => columnOf(rest, end));
  const known = new Set(names);
  const isNumber = (cell: string): boolean => looksNumeric(cell) && !/^20\d\d$/.test(cell);
  const numbers = cells.filter((cell, at) => isNumber(cell) && !ends.includes(at));
  const hasNumber = names.some(looksNumeric)
    ? cells.some(isNumber)
    : numbers.length > 0 && !isCounting(cells);
  // The sample of a large network may lack a node's other links.
  const joinsUp = known.size < (rest.length < MANY_ROWS ? 1 : 0.5) * names.length;
  const differs = names.every((name) => /\d/.test(name)) && !/\d/.test(cells.join());
  const isHeading = rest.length > 0 && isNodeHeading(cells[0] ?? "");
  return (
    !hasNumber &&
    (joinsUp || (differs && rest.length > 1) || isHeading) &&
    ends.every((end) => !known.has(cells[end] ?? ""))
  );
}

function headsNodes(cells: string[], shared: number, ends: Pair): boolean {
  const headings = cells.slice(cells.findIndex(Boolean));
  const isPlaced = cells.some((cell) => /^l/.test(axisOf(cell) ?? ""));
  if (
    isPlaced ||
    (isNodeHeader(cells) && (shared === 0 || ends.some((end) => axisOf(cells[end] ?? ""))))
  )
    return true;
  // "id,name", but not "node 1,node 2".
  const isPaired = headings.some((heading) => /(?:[12]|\b[ab])$/i.test(heading));
  return (
    shared === 0 && !isPaired && /^(?:node[ _]?)?(?:id|name|label)$|^node$/i.test(headings[0] ?? "")
  );
}

/** Each row brings a new name, and what stands beside it names no other row. */
function listsEachOnce(sources: string[], targets: string[]): boolean {
  const names = new Set(sources);
  const known = targets.filter((target) => names.has(target)).length;
  if (names.size < sources.length || known > targets.length / 3) return false;
  if (sources.every(looksNumeric) !== targets.every(looksNumeric)) return true;
  // Links that each bring a new node leave one other node, the root, in each component.
  const roots = new Set(targets.filter((target) => !names.has(target))).size;
  if (roots > 1 && known === 0 && sources.length >= FEW_ROWS && sources.length < MANY_ROWS)
    return true;
  if (roots < 3 || roots <= 0.6 * targets.length) return false;
  return isCounting(sources);
}

/** "Le Mans Tours 100": a word beyond the ends stands among the ends elsewhere. */
function namesAreSplit({ header, body, ends, separator }: Rows): boolean {
  if (!separator.split) return false;
  const isWord = (cell: string): boolean => !looksNumeric(cell) && /\p{L}/u.test(cell);
  if (body.some(({ cells, entries }) => entries && cells.slice(2).some(isWord))) return true;
  if (header) return false;
  const others = body.map(({ cells }) =>
    cells.filter((cell, at) => !ends.includes(at) && isWord(cell)),
  );
  const names = new Set(ends.flatMap((end) => columnOf(body, end)));
  const width = usualWidth(body);
  const isRegular = body.filter(({ cells }) => cells.length !== width).length <= 1;
  const strays = others.filter((words) => words.length > 0).length;
  // One row that is too wide is refused at its own line.
  if (isRegular && strays <= 1) return false;
  const pairs = new Set(body.map(({ cells }) => ends.map((end) => cells[end]).join(" ")));
  return others.flat().some((word) => names.has(word)) || (strays > 1 && pairs.size === 1);
}
