/** Turns a sheet's cells into tables as the eye sees them, each as text with tabs. */

import { ImportError } from "../error.ts";
import { MAX_FILE_BYTES } from "../limits.ts";
import { looksNumeric } from "../numbers.ts";
import { endpointsIn, isNodeHeader, isQuantity } from "../table/headings.ts";
import type { Section } from "../table/sections.ts";

/** Rows of cells, both with holes. */
export type Grid = string[][];

/** Columns that stand together, and the rows in which they have a cell. */
interface Block {
  from: number;
  to: number;
  rows: Set<number>;
}

const HEADER_ROWS = 20;
const MOST_BLOCKS = 20;

/** From 0: "B3" is column 1 of row 2. */
export function placeOf(address = ""): { column: number; row: number } {
  const [, letters = "", digits] = /^([A-Z]{1,3})(\d*)/.exec(address) ?? [];
  const column = [...letters].reduce(
    (number, letter) => 26 * number + letter.charCodeAt(0) - 64,
    0,
  );
  return { column: column - 1, row: Number(digits) - 1 };
}

export function lettersOf(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : lettersOf(Math.floor(column / 26) - 1) + letter;
}

/** A cell merged downwards holds for each of its rows. One across a row among the data only heads a group. */
export function spreadMerged(grid: Grid, ranges: string[]): void {
  let size = 0;
  for (const range of ranges) {
    const [first, last] = range.split(":").map(placeOf);
    const cells = first && grid[first.row];
    const text = first && cells?.[first.column];
    if (!first || !last || !cells || !text) continue;
    const [above, below] = [grid[first.row - 1], grid[last.row + 1]];
    if (last.column > first.column && cells.filter(Boolean).length === 1) {
      if (above && below?.some(looksNumeric)) delete grid[first.row];
      continue;
    }
    for (let row = first.row + 1; row <= Math.min(last.row, grid.length); row++) {
      const covered = grid[row];
      if (covered) covered[first.column] = text;
      size += text.length;
    }
    if (size > MAX_FILE_BYTES) throw new ImportError("its cells hold more than the size limit");
  }
}

/** The sheet's table, and what stands beside it beyond an empty column. */
export function tablesOn(grid: Grid, name: string): Section[] {
  const blocks = blocksOf(grid);
  if (blocks.length < 2 || blocks.length > MOST_BLOCKS) return [{ name, text: textOf(grid) }];
  const tables = blocks.map(({ from, to, rows }) => {
    const own = grid.map((cells) => cells.slice(from, to + 1));
    const top = own
      .filter((cells) => cells.some(Boolean))
      .slice(0, HEADER_ROWS)
      .map((cells) => Array.from(cells, (cell = "") => cell));
    return {
      own,
      name: `${name} (${lettersOf(from)}:${lettersOf(to)})`,
      size: rows.size * (to - from + 1),
      isLinks: top.some((cells) => endpointsIn(cells)),
    };
  });
  const headed = tables.filter(({ isLinks }) => isLinks);
  const main = headed.length > 0 ? headed : [tables.reduce((a, b) => (b.size > a.size ? b : a))];
  return tables.map((table) => ({
    name: main.length === 1 && main[0] === table ? name : table.name,
    text: textOf(table.own),
    aside: !main.includes(table),
  }));
}

function blocksOf(grid: Grid): Block[] {
  const filled: boolean[] = [];
  let hasWords = false;
  grid.forEach((cells) => {
    cells.forEach((cell, column) => {
      filled[column] = true;
      hasWords ||= !looksNumeric(cell);
    });
  });
  const runs: Block[] = [];
  const runOf: Block[] = [];
  filled.forEach((_, column) => {
    const run = runOf[column - 1] ?? { from: column, to: column, rows: new Set() };
    if (run.from === column) runs.push(run);
    run.to = column;
    runOf[column] = run;
  });
  // A bare matrix may have empty columns.
  if (runs.length < 2 || !hasWords) return [];
  grid.forEach((cells, row) => {
    cells.forEach((_, column) => void runOf[column]?.rows.add(row));
  });

  const blocks: Block[] = [];
  for (const run of runs) {
    const left = blocks.at(-1);
    if (left && isOneTable(grid, left, run)) {
      left.to = run.to;
      for (const row of run.rows) left.rows.add(row);
    } else blocks.push(run);
  }
  return blocks;
}

/** An empty column only spaces a table whose two sides fill the same rows. */
function isOneTable(grid: Grid, left: Block, right: Block): boolean {
  const [top = 0] = right.rows;
  const headings = Array.from(grid[top]?.slice(0, right.to + 1) ?? [], (cell = "") => cell);
  const [before, after] = [headings.slice(left.from, right.from), headings.slice(right.from)];
  const isTable = (cells: string[]): boolean => Boolean(endpointsIn(cells)) || isNodeHeader(cells);
  if (isTable(before) && isTable(after) && right.to > right.from + 1) return false;
  const shared = [...right.rows].filter((row) => left.rows.has(row)).length;
  if (isTable(before))
    return (
      shared === right.rows.size &&
      !after.some(looksNumeric) &&
      (shared > left.rows.size / 2 || after.some(isQuantity))
    );
  return (
    shared > 0.7 * Math.max(left.rows.size, right.rows.size) ||
    (left.from === left.to && shared > right.rows.size / 2)
  );
}

function textOf(grid: Grid): string {
  // Quotes keep a cell such as "#N/A" from starting a comment.
  const quoted = (cell: string): string =>
    /["#%/]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return grid.map((cells) => cells.map(quoted).join("\t")).join("\n");
}
