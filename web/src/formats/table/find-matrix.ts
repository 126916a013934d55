/** Finds a square block of values among rows, with its names, and weighs the evidence for it. */

import { isBlank, looksNumeric, plainId } from "../numbers.ts";
import { endpointsIn } from "./headings.ts";
import { isCounting } from "./layout.ts";
import { isRule, type Row } from "./split-rows.ts";

export interface Matrix {
  /** Values only. A row may be short, where its last cells are blank or missing. */
  rows: Row[];
  /** Of the rows, and in the same order of the columns. */
  names?: string[];
  /** Titles and counts, and whatever follows. */
  others: Row[];
  firstLine: number;
  /** False where it is only square. */
  certain: boolean;
}

const LONGEST_PREAMBLE = 20;
/** Edge lists have up to this many columns so often that being square says nothing. */
const EDGE_LIST_WIDTH = 4;
const NO_LINK =
  /^(?:[+-]?(?:(?:np|numpy|math)\.)?inf\w{0,5}|float\(.inf.\)|∞|x|-+|\.|\*|false|-1(?:[.,]0+)?|[+-]?0*[.,]?0*(?:e[+-]?\d+)?)$/i;

/** 0, -1, a blank, a dash, inf and the like. */
export function isGap(cell = ""): boolean {
  return cell === "0" || NO_LINK.test(cell) || isBlank(cell);
}

function isValue(cell: string): boolean {
  return looksNumeric(cell) || isGap(cell) || /^true$/i.test(cell);
}

/** One word among the values is a slip, to be refused at its line. */
function isValues(cells: string[]): boolean {
  return cells.filter((cell) => !isValue(cell)).length <= (cells.length > EDGE_LIST_WIDTH ? 1 : 0);
}

/** With `told`, the user has said that it is a matrix. */
export function findMatrix(all: Row[], told: boolean): Matrix | undefined {
  const rows = all.filter((row) => !isRule(row));
  let square: Matrix | undefined;
  for (let start = 0; start < Math.min(LONGEST_PREAMBLE, rows.length - 1); start++) {
    const [above, rest] = [rows.slice(0, start), withoutMargin(rows.slice(start))];
    const found = withBothNames(rest) ?? withFewerNames(rest, above, told);
    if (found?.certain) return { ...found, others: [...above, ...found.others] };
    square ??= found && { ...found, others: [...above, ...found.others] };
    const cells = rest[0]?.cells ?? [];
    // Below a row of links, or a header of them, no matrix starts.
    if (
      !told &&
      (endpointsIn(cells) || (cells.length > 3 && isValues(cells) && !isCounting(cells)))
    )
      break;
  }
  return square;
}

/** Sheets and Markdown leave empty columns on the left. */
function withoutMargin(rows: Row[]): Row[] {
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), 99);
  return margin > 0 ? rows.map((row) => ({ ...row, cells: row.cells.slice(margin) })) : rows;
}

const withoutLabel = (row: Row): Row => ({ ...row, cells: row.cells.slice(1) });
const labelOf = ({ cells }: Row): string => plainId(cells[0] ?? "").replace(/:$/, "");

/** The same names head the columns and start the rows, in any order. */
function withBothNames([header, ...rest]: Row[]): Matrix | undefined {
  for (const corner of [1, 0, 2, 3]) {
    const names = header?.cells.slice(corner).map(plainId) ?? [];
    const body = rest.slice(0, names.length);
    const byName = new Map(body.map((row) => [labelOf(row), withoutLabel(row)]));
    if (!header || names.length < 2 || new Set(names).size < names.length || names.includes(""))
      continue;
    const rows = names.flatMap((name) => byName.get(name) ?? []);
    const slips = rows.filter(({ cells }) => !isValues(cells)).length;
    const listsNames = rows.some(({ cells }) =>
      cells.some((cell) => !isValue(cell) && byName.has(cell)),
    );
    if (rows.length < names.length || listsNames || slips > (names.length > 2 ? 1 : 0)) continue;
    if (names.every(isValue) && !areNumbersNames(header, names, rows)) continue;
    if (
      rows.every(({ cells }) => cells.every(isGap)) &&
      !rows.every(({ cells }) => cells.length === names.length)
    )
      continue;
    return { rows, names, others: rest.slice(names.length), firstLine: header.line, certain: true };
  }
  return undefined;
}

/** A symmetric matrix with no names also has the same numbers along its top and its side. */
function areNumbersNames(header: Row, names: string[], rows: Row[]): boolean {
  if (!names.every(looksNumeric)) return false;
  const corner = header.cells.length > names.length ? labelOf(header) : undefined;
  const isFull = rows.every(({ cells }) => cells.length === names.length);
  const isNumbering = names.length > 2 && isCounting(names) && shapeOf(rows) === "matrix";
  const ascends = names.every(
    (name, at) => /^\d+$/.test(name) && Number(name) > Number(names[at - 1] ?? -1),
  );
  if (corner === undefined) return isFull && shapeOf(rows) === "matrix" && names.length > 2;
  if (corner === "") return isNumbering || (ascends && rows.some(({ cells }, at) => cells[at]));
  return isValue(corner) ? isNumbering && isFull : ascends;
}

/** Names above the columns, before the rows, or nowhere. */
function withFewerNames(all: Row[], above: Row[], told: boolean): Matrix | undefined {
  const [first] = all;
  if (!first) return undefined;
  const isNames = (cells: string[]): boolean =>
    new Set(cells).size === cells.length &&
    (isCounting(cells) || cells.every((cell) => cell && !looksNumeric(cell)));
  const headed = isNames(first.cells) && (told || !endpointsIn(first.cells));

  let square: Matrix | undefined;
  for (const naming of ["none", "columns", "rows"] as const) {
    if (naming === "columns" && !headed) continue;
    const listed = naming === "columns" ? all.slice(1) : all;
    const values = naming === "rows" ? listed.map(withoutLabel) : listed;
    const end = values.findIndex(({ cells }) => !isValues(cells));
    const run = end < 0 ? values : values.slice(0, end);
    const size = naming === "columns" ? first.cells.length : sizeOf(run);
    const rows = squared(run.slice(0, size));
    const names = {
      none: undefined,
      columns: first.cells,
      rows: listed.slice(0, size).map(labelOf),
    }[naming];
    if (size < (told ? 2 : 3) || rows.length < size || (names && !isNames(names))) continue;

    const others = listed.slice(size);
    const isSmall = size <= EDGE_LIST_WIDTH;
    const isPart =
      run.length > size ||
      above.some(({ cells }) => cells.length === first.cells.length && cells.some(looksNumeric));
    const shape = shapeOf(rows);
    if (!told && (isRagged(rows) || (!shape && looksLikeLinks(rows)))) continue;
    if (isPart && (isSmall || shape !== "matrix" || !isSymmetric(rows))) continue;
    const counted = above.some(({ cells }) => cells.length <= 2 && cells[0] === String(size));
    const certain =
      told ||
      shape === "matrix" ||
      (shape === "symmetric" && !isSmall) ||
      (counted && !isSmall && naming === "none");
    const found = { rows, names, others, firstLine: first.line, certain };
    if (certain) return found;
    const isFull = rows.every(({ cells }) => cells.length === size);
    if (isFull && naming === "none" && (!isSmall || (size > 3 && shape))) square = found;
  }
  return square;
}

/** The usual width of rows that fill a square, else the width of a triangle or a row with no gap. */
function sizeOf(rows: Row[]): number {
  const widths = rows.map(({ cells }) => cells.length);
  const isSquare = widths.filter((width) => width === rows.length).length > rows.length / 2;
  return isSquare ? rows.length : widths.reduce((a, b) => Math.max(a, b), 0);
}

/** More rows are short than slips explain, though no blank or triangle accounts for it. */
function isRagged(rows: Row[]): boolean {
  if (rows.some(({ cells }) => cells.includes(""))) return false;
  if (rows.every(({ cells }, at) => cells.length <= at + 1)) return false;
  return (
    rows.filter(({ cells }) => cells.length < rows.length).length > Math.max(1, rows.length / 4)
  );
}

/** The first two columns hold distinct pairs of whole numbers, few enough to join up. */
function looksLikeLinks(rows: Row[]): boolean {
  const pairs = rows.map(({ cells }) => cells.slice(0, 2));
  return (
    pairs.every(([a = "", b = ""]) => a !== b && /^\d+ \d+$/.test(`${a} ${b}`)) &&
    new Set(pairs.map(String)).size === rows.length &&
    new Set(pairs.flat()).size <= rows.length + 1
  );
}

/** An upper triangle typed without its blanks starts each row at the diagonal. */
function squared(rows: Row[]): Row[] {
  const isUpper = rows.every(
    ({ cells }, at) => cells.length === rows.length - at && cells[0] === "0",
  );
  return isUpper
    ? rows.map((row, at) => ({ ...row, cells: [...Array(at).fill(""), ...row.cells] }))
    : rows;
}

function isSymmetric(rows: Row[]): boolean {
  return rows.every(({ cells }, from) =>
    cells.every((cell, to) => {
      const back = rows[to]?.cells[from];
      return cell === back || (isGap(cell) && isGap(back));
    }),
  );
}

/** No node is linked to itself, so a matrix has one value all along its diagonal. */
function shapeOf(rows: Row[]): "matrix" | "symmetric" | undefined {
  const diagonal = rows.map(({ cells }, at) => cells[at]);
  const symmetric = isSymmetric(rows);
  const isSmall = rows.length <= EDGE_LIST_WIDTH;
  if (diagonal.every(isGap)) {
    // A few short rows have no diagonal to speak of.
    return symmetric ||
      !isSmall ||
      diagonal.every((cell) => cell !== undefined) ||
      rows.some(({ cells }) => cells.includes(""))
      ? "matrix"
      : undefined;
  }
  const [own = ""] = diagonal;
  if (
    diagonal.every((cell) => cell === own) &&
    (symmetric || !isSmall || /^(?:9{3,}|10{4,})$/.test(own))
  )
    return "matrix";
  return symmetric ? "symmetric" : undefined;
}
