/** Works out, from the first rows, where an edge list starts and what its columns hold. */

import { isBlank, looksNumeric } from "../numbers.ts";
import { endpointsIn, isQuantity, isRowId, type Pair, stacked } from "./headings.ts";
import { isRule, type Row } from "./split-rows.ts";

export interface TableLayout {
  /** Titles and counts. */
  preamble: Row[];
  header: Row | undefined;
  /** Where the header has two rows, the line of the upper. */
  firstLine?: number | undefined;
  /** The sample's links. */
  body: Row[];
  ends: Pair;
  /** The header says which columns are the ends. */
  endsNamed: boolean;
}

const LONGEST_PREAMBLE = 20;
const COUNT_LINE =
  /^(?:(?:number of |num ?)?(?:nodes|vertices|edges|links|arcs)\W{1,4}\d+\W{0,3})+$|^(?:\d+ (?:nodes|vertices|edges|links|arcs)\W{0,3})+$|^[nm] ?[=:] ?\d+$/i;

export function layoutOf(all: Row[]): TableLayout {
  const rows = all.filter((row) => !isRule(row));
  const named = rows.findIndex((row, index) => isNamedHeader(row, index, rows));
  const isUpperHalf = ({ cells }: Row, at: number): boolean | undefined =>
    cells.includes("") && endpointsIn(stacked(cells, rows[at + 1]?.cells ?? []))?.certain;
  const top = named < 0 ? rows.slice(0, LONGEST_PREAMBLE).findIndex(isUpperHalf) : named;
  const found = top < 0 ? undefined : withHeader(rows, top);
  if (found) return found;

  let start = 0;
  while (start < LONGEST_PREAMBLE && isPreamble(rows.slice(start))) start++;
  const header = isHeader(rows.slice(start)) ? rows[start] : undefined;
  const body = rows.slice(header ? start + 1 : start);
  const ends = guessEnds(body, header?.cells ?? []);
  return { preamble: rows.slice(0, start), header, body, ends, endsNamed: false };
}

/** The header may go on in the row below, or start in the row above. */
function withHeader(rows: Row[], at: number): TableLayout | undefined {
  const [above = [], own = [], below = []] = [-1, 0, 1].map((step) => rows[at + step]?.cells);
  const both = stacked(own, below);
  // A row of units alone changes no heading.
  const goesOn =
    (below[own.findIndex(Boolean)] || below.length > own.length) &&
    !below.some(looksNumeric) &&
    below.join() !== own.join() &&
    endpointsIn(both)?.certain;
  const upper = above.filter(Boolean).length > 1 && !above.some(looksNumeric) ? above : [];
  const whole = stacked(upper, own).map((cell, column) => {
    const lower = own[column];
    return lower && !(isQuantity(upper[column] ?? "") && !isQuantity(lower)) ? lower : cell;
  });
  const cells = goesOn ? both : headingsIn(whole);
  const ends = (endpointsIn(cells) ?? endpointsIn(headingsIn(own)))?.columns;
  const last = goesOn ? at + 1 : at;
  const header = { cells, line: rows[last]?.line ?? 0 };
  return (
    ends && {
      preamble: rows.slice(0, at),
      header,
      firstLine: rows[goesOn || whole.join() === own.join() ? at : at - 1]?.line,
      body: rows.slice(last + 1),
      ends,
      endsNamed: true,
    }
  );
}

/** Without a sum or the like that stands beside the header, beyond an empty cell. */
function headingsIn(cells: string[]): string[] {
  const number = cells.findIndex(looksNumeric);
  const gap = number < 0 ? -1 : cells.lastIndexOf("", number);
  return gap < 2 ? cells : cells.slice(0, cells.slice(0, gap).findLastIndex(Boolean) + 1);
}

export function columnOf(rows: Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? "").filter((cell) => cell !== "");
}

export function isNumericColumn(rows: Row[], column: number): boolean {
  const cells = columnOf(rows, column).filter((cell) => !isBlank(cell));
  return cells.length > 0 && cells.filter(looksNumeric).length >= cells.length / 2;
}

export function usualWidth(rows: Row[]): number {
  const tally = new Map<number, number>();
  for (const { cells } of rows) tally.set(cells.length, (tally.get(cells.length) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0] ?? 0;
}

/** The share of the names in two columns that stand in both. Ends of links have much in common. */
export function overlap(rows: Row[], [first, second]: Pair): number {
  const [a, b] = [new Set(columnOf(rows, first)), new Set(columnOf(rows, second))];
  const shared = [...a].filter((name) => b.has(name)).length;
  return shared / Math.max(1, a.size + b.size - shared);
}

/** 0, 1, 2, … from any start, in plain digits. */
export function isCounting(cells: (string | undefined)[]): boolean {
  return cells.every(
    (cell = "", at) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + at,
  );
}

function isNamedHeader({ cells }: Row, index: number, rows: Row[]): boolean {
  const found = endpointsIn(headingsIn(cells));
  if (!found || (index > 0 && isLinkAmongLinks(rows, index))) return false;
  if (found.certain) return true;
  const stem = (cell = ""): string => cell.replace(/\d+$/, "");
  const stems = new Set(found.columns.map((column) => stem(cells[column])));
  const later = rows.slice(index + 1, index + LONGEST_PREAMBLE);
  return (
    index < LONGEST_PREAMBLE && !later.some((row) => row.cells.some((c) => stems.has(stem(c))))
  );
}

/** In a flow network, "source sink" can be a link. */
function isLinkAmongLinks(rows: Row[], index: number): boolean {
  const [first = "", second = ""] = rows[index]?.cells.filter(Boolean) ?? [];
  const cells = rows[0]?.cells ?? [];
  return (
    cells.length === rows[index]?.cells.length && (cells.includes(first) || cells.includes(second))
  );
}

function recurs({ cells }: Row, later: Row[]): boolean {
  const names = new Set(cells.filter((cell) => cell !== "").slice(0, 2));
  return later.some((row) => row.cells.some((cell) => names.has(cell)));
}

function isPreamble([row, ...later]: Row[]): boolean {
  if (!row || later.length === 0) return false;
  const filled = row.cells.filter((cell) => cell !== "");
  if (filled.length === 1) return looksNumeric(filled[0] ?? "") || !recurs(row, later);
  const text = filled.join(" ");
  if (text.length < 100 && COUNT_LINE.test(text))
    return !later.some((r) => r.cells[0] === filled[0]);
  const width = usualWidth(later);
  if (row.cells.length === width) return false;
  if (filled.every(looksNumeric)) {
    return filled.length === 2 && later.every(({ cells }) => cells.length > 2);
  }
  return !recurs(row, later) || (isHeader(later) && !looksNumeric(filled.at(-1) ?? ""));
}

/** Headings that are not known still show, as words above numbers. */
function isHeader([row, ...later]: Row[]): boolean {
  if (!row || later.length === 0 || row.cells.some(looksNumeric)) return false;
  const aboveNumbers = row.cells.filter((cell, at) => !isBlank(cell) && isNumericColumn(later, at));
  if (aboveNumbers.some(isQuantity)) return true;
  return aboveNumbers.length > 0 && !recurs(row, later);
}

const MOST_COLUMNS_TRIED = 12;

/** The first two columns, unless others are plainly the ends. doubts.ts asks about the rest. */
function guessEnds(body: Row[], headings: string[]): Pair {
  const filled = [...Array(MOST_COLUMNS_TRIED).keys()].filter((at) => columnOf(body, at)[0]);
  const plausible = filled.filter((at) => {
    const heading = headings[at];
    return !heading || !(isQuantity(heading) || isRowId(heading));
  });
  const columns = plausible.length >= 2 ? plausible : filled;
  const [first = 0, second = first + 1, third] = columns;
  const usual: Pair = [first, second];
  if (third === undefined) return usual;
  const next: Pair = [second, third];
  const words = columns.filter((at) => !isNumericColumn(body, at));
  const isLabelled = isLabels(body, first);
  if (overlap(body, usual) === 0) {
    const pairs = words.flatMap((a, rank) => words.slice(rank + 1).map((b): Pair => [a, b]));
    // The ends of a star share no name.
    const names =
      pairs.find((pair) => overlap(body, pair) > 0 && !hasLoop(body, pair)) ??
      pairs.find(
        (pair) => !(isLabelled && pair[0] === first) && countPairs(body, pair) > body.length / 2,
      );
    if (names) return names;
  }
  if (words.includes(second) || words.includes(third)) return usual;
  const isBetter = overlap(body, next) > overlap(body, usual) && !hasLoop(body, next);
  // Of three numbers, one that counts the rows is more often a node with its position.
  if (isLabelled && (words[0] === first || columns.length > 3))
    return isBetter || hasLoop(body, usual) ? next : usual;
  return isBetter && columnOf(body, first).some((cell) => /^\d+[.,]\d+$/.test(cell)) ? next : usual;
}

export const countPairs = (rows: Row[], [source, target]: Pair): number =>
  new Set(rows.map(({ cells }) => `${cells[source]}\t${cells[target]}`)).size;

export const hasLoop = (rows: Row[], [source, target]: Pair): boolean =>
  rows.some(({ cells }) => cells[source] && cells[source] === cells[target]);

/** 1, 2, 3 or L1, L2, L3: a column that numbers the rows. */
export function isLabels(body: Row[], column: number): boolean {
  const numbers = columnOf(body, column).map((cell) => Number(/\d{1,15}$/.exec(cell)?.[0]));
  return numbers.length > 1 && numbers.every((number, at) => number === (numbers[0] ?? 0) + at);
}
