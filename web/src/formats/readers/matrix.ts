/** Adjacency and distance matrices: the cell in row A and column B is the link from A to B. */

import { Draft } from "../draft.ts";
import { attempt, ImportError, lineAt } from "../error.ts";
import { toNumber } from "../numbers.ts";
import type { CleanTable } from "../table/clean.ts";
import { findMatrix, isGap, type Matrix } from "../table/find-matrix.ts";
import { ask, previewOf } from "../table/preview.ts";
import { plainSeparators, type Row, rowsOf } from "../table/split-rows.ts";
import type { TableOptions, TablePreview } from "../types.ts";
import { WEIGHT_RANK } from "../weight-names.ts";
import { count, examples, quote } from "../wording.ts";

/** Titles, counts and notes around a matrix. */
const MOST_OTHER_LINES = 60;
/** "A = [[0, 3], …", "{{0, 3}, …" or "[0 3; …", as Python, C and MATLAB write a matrix. */
const LITERAL =
  /^(?:[^\n=]{0,80}= ?)?(?:[\w.]*\()?(?:\[\s?\[?|\{\s?\{)\s?"?(?:[-\d.]|inf|nan|null|np\.|float|true|false)/i;

/** The lines of a script that may stand above its matrix. */
const SCRIPT =
  /^(?:(?:%|(?:function|def|import|from|clear|clc)\b|\w+ ?= ?(?:[\d.]+;?(?=\n)|[[{]["'])).*\n)+/;
const ASSIGNMENT = /(?<!\w)(\w+)(?:\[\w*\])* *=\s*(?:[\w.]*\()?(?=[[{])/g;
const MOST_LITERALS = 20;

/** Undefined where the text holds no matrix. */
export function readMatrixTable(
  { text, delimiter }: CleanTable,
  options: TableOptions,
): Draft | undefined {
  if (hasTooManyLines(text)) return undefined;
  const tables = plainSeparators(delimiter).flatMap((separator) => {
    const rows = text.includes(separator.delimiter ?? "")
      ? attempt(() => rowsOf(text, separator))
      : [];
    const matrix = Array.isArray(rows) && findMatrix(rows, options.table === "matrix");
    return matrix ? [{ rows, matrix, separator }] : [];
  });
  const best = tables.find(({ matrix }) => matrix.certain) ?? tables[0];
  if (!best) return undefined;
  const draft = readMatrix(best.matrix, best.rows, options);
  draft.semicolons = best.separator.delimiter === ";";
  return draft;
}

/** n rows take at least n²/2 characters, which spares a long edge list the search. */
function hasTooManyLines(text: string): boolean {
  let left = Math.sqrt(2 * text.length) + MOST_OTHER_LINES;
  for (const _ of text.matchAll(/\S[^\n]*/g)) if (--left < 0) return true;
  return false;
}

/** Undefined where the text is no literal, or lists links. */
export function readBracketedMatrix(
  text: string,
  head: string,
  options: TableOptions,
): Draft | undefined {
  if (!LITERAL.test(head.replace(SCRIPT, "")) || options.table === "links") return undefined;
  const bare = text.replace(/(?:#|%|\/\/).*/g, "");
  const assigned = Array.from(bare.matchAll(ASSIGNMENT), ({ 0: all, 1: name = "", index }) => ({
    name,
    opening: index + all.length,
  }));
  const found = (assigned.length > 0 ? assigned : [{ name: "", opening: bare.search(/[[{]/) }])
    .slice(0, MOST_LITERALS)
    .filter(
      ({ name }, _, all) =>
        name === options.sheet || !all.some((one) => one.name === options.sheet),
    )
    .flatMap(({ name, opening }) => {
      const rows = literalRows(bare, opening);
      return rows && findMatrix(rows, options.table === "matrix") ? [{ name, rows }] : [];
    });
  const [first, second] = found;
  if (first && second) {
    const table = previewOf(first.rows, { table: "matrix", sheet: first.name });
    table.sheets = found.map(({ name }) => name);
    ask(
      `both ${quote(first.name)} and ${quote(second.name)} are matrices`,
      undefined,
      table,
      "which-sheet",
    );
  }
  return first && readMatrixRows(first.rows, options);
}

/** Up to the bracket that closes the one at `opening`. Undefined where the rows are too many. */
function literalRows(bare: string, opening: number): Row[] | undefined {
  const rest = bare.slice(opening);
  const nested = /^[[{]\s*[[{]/.test(rest);
  const end = rest.search(nested ? /(?<=[\]}])[\s,]*[\]}]/ : /[\]}]/);
  const body = end < 0 ? rest : rest.slice(0, end);
  const rows: Row[] = [];
  let [line, counted] = [lineAt(bare, opening), 0];
  for (const { 0: row, index } of body.matchAll(nested ? /[[{][^[\]{}]*[\]}]/g : /[^;\n]+/g)) {
    line += lineAt(body.slice(counted, index), index) - 1;
    counted = index;
    const cells = row.match(/[^\s,"[\]{}]+/g);
    if (cells && cells[0] !== ")") rows.push({ cells, line });
    if (rows.length > Math.sqrt(bare.length) + MOST_OTHER_LINES) return undefined;
  }
  return rows;
}

export function readMatrixRows(
  rows: Row[],
  options: TableOptions,
  names?: string[],
): Draft | undefined {
  const matrix = findMatrix(rows, options.table === "matrix");
  if (!matrix) return undefined;
  if (names?.length === matrix.rows.length) matrix.names ??= names;
  return readMatrix(matrix, rows, options);
}

function readMatrix(matrix: Matrix, all: Row[], options: TableOptions): Draft {
  const { rows, names, firstLine } = matrix;
  const table = previewOf(all, { table: "matrix", firstLine });
  if (!matrix.certain)
    ask("these rows are square like a matrix, but may be links", firstLine, table);
  checkWidths(rows);
  const noLink = options.noLink ?? standIn(rows, table);
  table.guess.noLink = noLink;
  const isLink = (cell?: string): boolean =>
    !isGap(cell) && (typeof noLink !== "number" || toNumber(cell) !== noLink);

  const draft: Draft = new Draft("matrix");
  draft.table = table;
  const ids = names ?? rows.map((_, at) => String(at));
  for (const [at, id] of ids.entries()) draft.addNode({ id }, rows[at]?.line);
  const has = (test: (from: number, to: number, cell: string) => boolean): boolean =>
    rows.some(({ cells }, from) => cells.some((cell, to) => isLink(cell) && test(from, to, cell)));
  const isTriangle = !has((from, to) => from < to) || !has((from, to) => from > to);
  draft.directed = !isTriangle && has((from, to, cell) => cell !== rows[to]?.cells[from]);
  const isWeighted = has((_from, _to, cell) => toNumber(cell) !== 1 && !/^true$/i.test(cell));
  if (isWeighted) draft.columns.set("value", { cells: [], rank: WEIGHT_RANK });

  rows.forEach(({ cells, line }, from) => {
    cells.forEach((cell, to) => {
      if (!isLink(cell) || (to < from && !draft.directed && !isTriangle)) return;
      draft.addLink(ids[from], ids[to], line);
      if (isWeighted) draft.setLinkValue("value", cell);
    });
  });
  if (draft.places.length === 0) draft.fail("the matrix holds no links", firstLine);

  if (!names) draft.note("guessed", "The matrix has no names, so its nodes are numbered from 0.");
  if (typeof noLink === "number") {
    draft.note(
      options.noLink === undefined ? "guessed" : "read",
      `Took ${noLink} to mean "no link".`,
    );
  }
  const pairs = (ids.length * (ids.length - 1)) / (draft.directed ? 1 : 2);
  if (ids.length > 3 && draft.places.length >= pairs) {
    draft.note(
      "guessed",
      "Every pair of nodes has a value, so each is a link. Path lengths or traffic would look the same.",
    );
  }
  const counts = [ids.length, draft.places.length, 2 * draft.places.length].map(String);
  const others = matrix.others.filter(({ cells }) => !cells.every((cell) => counts.includes(cell)));
  if (others.length > 0) {
    const shown = examples(others.slice(0, 4).map(({ cells }) => cells.join(" ").trim()));
    draft.note("skipped", `Left out ${count(others.length, "row")} around the matrix: ${shown}.`);
  }
  return draft;
}

/** A short row is a slip, unless blanks stand for "no link" or the matrix is a triangle. */
function checkWidths(rows: Row[]): void {
  const size = rows.length;
  const mayBeShort =
    rows.some(({ cells }) => cells.includes("")) ||
    rows.every(({ cells }, at) => cells.length <= at + 1);
  const broken = rows.find(
    ({ cells }) => cells.length > size || (cells.length < size && !mayBeShort),
  );
  if (broken) {
    const cause = `this row has ${count(broken.cells.length, "value")}, but the matrix has ${size} rows`;
    throw new ImportError(cause, broken.line);
  }
}

/** The large number that stands for "no link", if the largest is one. */
function standIn(rows: Row[], table: TablePreview): number | undefined {
  const tally = new Map<number, number>();
  let gaps = 0;
  rows.forEach(({ cells }, from) => {
    rows.forEach((other, to) => {
      const value = isGap(cells[to]) ? undefined : toNumber(cells[to]);
      if (from === to) return;
      if (value !== undefined) tally.set(value, (tally.get(value) ?? 0) + 1);
      else if (isGap(cells[to]) && isGap(other.cells[from])) gaps++;
    });
  });
  const [largest = 0, next] = [...tally.keys()].sort((a, b) => b - a);
  if (next === undefined) return undefined;
  const times = tally.get(largest) ?? 0;
  const isNines = /^9{2,}(?:\.9+)?$/.test(String(largest));
  const isRound =
    /^10{2,}$|e\+|^(?:32767|65535|2147483647|4294967295)$/.test(String(largest)) || largest > 1e15;
  const own = toNumber(rows[0]?.cells[0]) ?? 0;
  if (own >= largest && rows.every(({ cells }, at) => toNumber(cells[at]) === own)) return own;
  if (gaps > 0 && !((isNines || isRound) && largest >= 10 * next)) return undefined;
  if (gaps === 0 && (isNines || (isRound && largest >= 3 * next))) return largest;
  if (gaps > 0 && largest >= 1000 * next) return largest;
  const isCommon = times > 2 && times >= (rows.length * (rows.length - 1)) / 4;
  if (gaps === 0 && !isRound && !(isCommon && largest > 9) && largest < 10 * next) return undefined;
  table.guess.noLink = largest;
  const line = rows.find(({ cells }) => cells.some((cell) => toNumber(cell) === largest))?.line;
  return ask(
    `${quote(largest)} may be a length, or stand for "no link"`,
    line,
    table,
    "which-stand-in",
  );
}
