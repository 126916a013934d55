/** Decides what a table is. It is read as links only on evidence, or on the user's word. */

import type { Draft } from "../draft.ts";
import { attempt, ImportError } from "../error.ts";
import { type CleanTable, cleanTable } from "../table/clean.ts";
import { contradiction, isCounts, startsWithCounts, withCountsSplit } from "../table/counts.ts";
import { doubtAbout, isIrregular, noFormat, refuseProse } from "../table/doubts.ts";
import { usualWidth } from "../table/layout.ts";
import { ask, previewOf } from "../table/preview.ts";
import { type Dialect, sniff } from "../table/sniff.ts";
import { type Row, rowsOf } from "../table/split-rows.ts";
import type { TableOptions, TablePreview } from "../types.ts";
import { examples, fold, quote } from "../wording.ts";
import { readAdjacencyList } from "./adjacency-list.ts";
import { readEdgeList } from "./edge-list.ts";
import { mayBeInet, readInet } from "./inet.ts";
import { readMatrixTable } from "./matrix.ts";
import { readOrLibrary, readPMedian } from "./or-library.ts";

export function readTable(file: string, options: TableOptions, delimiter?: string): Draft {
  const table = cleanTable(fromLine(file, options.firstLine));
  table.delimiter ??= delimiter;
  const kind = options.table ?? (options.columns ? "links" : undefined);
  const isMarket = /^%%MatrixMarket matrix(?! array)/i.test(file);
  const matrix = (kind ?? "matrix") === "matrix" && !isMarket && readMatrixTable(table, options);
  if (matrix) return matrix;

  const dialect = sniff(table.text, table.caption, table.delimiter);
  dialect.preamble = dialect.preamble.map(withCountsSplit);
  if (kind === "matrix") {
    ask(
      "a matrix has as many rows of values as columns, and this has not",
      undefined,
      linksPreview(dialect),
    );
  }
  if (kind === "neighbours" || !(kind || dialect.endsNamed || isMarket)) {
    const other =
      (kind ? undefined : readBlocks(table, dialect)) ?? readAdjacencyList(table.text, options);
    if (other) return other;
  }
  const counts = isMarket
    ? dialect.preamble.length === 0
    : !options.firstLine && startsWithCounts(table.text, dialect);
  if (counts) dialect.preamble.push(...dialect.body.splice(0, 1));
  if (counts === "perhaps") {
    ask(
      "this row may count the nodes and links, or be a link",
      dialect.preamble.at(-1)?.line,
      linksPreview(dialect),
    );
  }
  const median =
    counts &&
    !kind &&
    !isMarket &&
    dialect.preamble.at(-1)?.cells.length === 3 &&
    readPMedian(rowsOf(table.text, dialect.separator).slice(dialect.preamble.length - 1));
  if (median) return Object.assign(median, { table: linksPreview(dialect) });
  return readLinks(table, dialect, options, kind !== undefined);
}

/** Lines keep their numbers. */
export function fromLine(text: string, line = 1): string {
  let start = 0;
  for (let at = 1; at < line; at++) {
    start = text.indexOf("\n", start) + 1;
    if (start === 0) throw new ImportError(`the file has no line ${line}`);
  }
  return "\n".repeat(line - 1) + text.slice(start);
}

function sampleOf({ preamble, header, body }: Dialect): Row[] {
  return [...preamble, ...(header ? [header] : []), ...body];
}

/** Forms in which more than links stand under the counts. */
function readBlocks({ text }: CleanTable, dialect: Dialect): Draft | undefined {
  const sample = sampleOf(dialect);
  const isCounted =
    sample[0]?.cells.length === 2 && isCounts(sample[0]) && sample[1]?.cells.length === 3;
  const isInet = mayBeInet(sample);
  if (!isInet && !(isCounted && /\n[ \t]*\d+[ \t]*\n[\d\s]*$/.test(text.slice(-200_000))))
    return undefined;
  const rows = rowsOf(text, dialect.separator).map(withCountsSplit);
  return (isCounted ? readOrLibrary(rows) : undefined) ?? (isInet ? readInet(rows) : undefined);
}

function linksPreview(dialect: Dialect): TablePreview {
  const firstLine = dialect.firstLine ?? (dialect.header ?? dialect.body[0])?.line;
  const columns = dialect.ends.map((end) => String(end + 1));
  return previewOf(sampleOf(dialect), { table: "links", columns, firstLine });
}

function readLinks(
  table: CleanTable,
  dialect: Dialect,
  options: TableOptions,
  told: boolean,
): Draft {
  const weight = options.columns && chooseColumns(dialect, options.columns);
  const preview = linksPreview(dialect);
  const line = preview.guess.firstLine;
  const isGuess = !told && !dialect.endsNamed;
  if (isGuess) {
    const doubt = doubtAbout(dialect);
    if (!doubt || isIrregular(dialect)) refuseProse(dialect);
    if (doubt)
      ask(
        doubt.cause,
        line,
        { ...preview, guess: { ...preview.guess, ...doubt.guess } },
        doubt.kind,
      );
  }

  const draft = attempt(() => readEdgeList(table, dialect, weight));
  if (draft instanceof ImportError) throw isGuess && isIrregular(dialect) ? noFormat(line) : draft;
  const mismatch = isGuess && contradiction(draft, dialect.preamble);
  if (mismatch) ask(mismatch, dialect.preamble.find(isCounts)?.line, preview);
  draft.table = preview;
  return draft;
}

/** Sets the ends as the user names them, and returns the weight's column. */
function chooseColumns(dialect: Dialect, names: string[]): number | "none" | undefined {
  const [first] = dialect.body;
  const isIn = (row: Row | undefined, name: string): number =>
    row?.cells.findIndex((cell) => fold(cell) === fold(name)) ?? -1;
  if (!dialect.header && names.some((name) => !/^\d+$/.test(name) && isIn(first, name) >= 0)) {
    dialect.header = dialect.body.shift();
  }
  const { header, body } = dialect;
  const width = Math.max(header?.cells.length ?? 0, usualWidth(body));
  const columnOf = (name = ""): number => {
    const column = /^\d+$/.test(name) ? Number(name) - 1 : isIn(header, name);
    if (column >= 0 && column < width) return column;
    const headings = header ? ` (${examples(header.cells, 12)})` : "";
    throw new ImportError(
      `there is no column ${quote(name)} among the ${width}${headings}`,
      header?.line,
    );
  };
  const [source, target, weight] = names;
  dialect.ends = [columnOf(source), columnOf(target)];
  dialect.endsNamed = true;
  const chosen = weight === undefined || weight === "none" ? weight : columnOf(weight);
  if (new Set([...dialect.ends, chosen]).size < 3)
    throw new ImportError("a link's ends and its weight each need a column of their own");
  return chosen;
}
