/** The part of a node's tables that is drawn, and moves between its cells. */

import type { TraceCell } from "../../../../wasm/trace.ts";
import { formatNumber, plural } from "../../text/numbers.ts";

export const HALVES = { M: "No router here", L: "A router here" };

/** M's rows go by their paths. L has one row, which is drawn under them. */
export const L_ROW = 2 ** 31;

export const rowOf = ({ table, paths }: TraceCell): number => (table === "L" ? L_ROW : paths);

export const rowName = (row: number): string => `${plural(row === L_ROW ? 1 : row, "path")} in`;

export interface Span {
  shown: number[];
  /** The nearest that are left out, on either side. */
  before?: number;
  after?: number;
}

/** Cuts the distinct values into even pages, and gives the one that holds `wanted`. */
function pageOf(values: number[], wanted: number, most: number): Span {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const size = Math.ceil(sorted.length / Math.ceil(sorted.length / most));
  const start = Math.floor(Math.max(0, sorted.indexOf(wanted)) / size) * size;
  const shown = sorted.slice(start, start + size);
  return { shown, before: sorted[start - 1], after: sorted[start + size] };
}

/** The rows of M and the columns around a cell. Those with no cell at all are left out. */
export function pageAround(
  cells: TraceCell[],
  picked: TraceCell,
  [mostRows, mostColumns]: [number, number],
): { rows: Span; columns: Span } {
  const routers = cells.map((cell) => cell.routers);
  const columns = pageOf(routers, picked.routers, mostColumns);
  const plain = cells.filter((cell) => cell.table === "M" && columns.shown.includes(cell.routers));
  return { rows: pageOf(plain.map(rowOf), picked.paths, mostRows), columns };
}

/** The page of the node's own table, which has fewer columns where the loads are long. */
export const mainPage = (cells: TraceCell[], picked: TraceCell): ReturnType<typeof pageAround> =>
  pageAround(cells, picked, [6, formatNumber(cells[0]?.load ?? 0).length > 4 ? 4 : 6]);

/** The nearest cell down (1, 0), up (−1, 0), right (0, 1) or left (0, −1) of another. */
export function cellTowards(
  cells: TraceCell[],
  from: TraceCell,
  [down, right]: [number, number],
): TraceCell {
  let best = { cell: from, aside: Infinity, ahead: Infinity };
  for (const cell of cells) {
    const [rows, columns] = [rowOf(cell) - rowOf(from), cell.routers - from.routers];
    const ahead = rows * down + columns * right;
    const aside = Math.abs(down ? columns : rows);
    const isNearer = aside < best.aside || (aside === best.aside && ahead < best.ahead);
    if (ahead > 0 && isNearer) best = { cell, aside, ahead };
  }
  return best.cell;
}

/** The cell of `cells` that lies closest to another, first by column and then by row. */
export function closestTo(target: TraceCell, cells: TraceCell[]): TraceCell {
  const gap = (cell: TraceCell) =>
    Math.abs(cell.routers - target.routers) * 2 * L_ROW + Math.abs(rowOf(cell) - rowOf(target));
  return cells.reduce((best, cell) => (gap(cell) < gap(best) ? cell : best));
}
