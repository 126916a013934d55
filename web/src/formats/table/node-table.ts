/** A table of nodes, which gives names and positions to the ends in a table of links. */

import { type Attributes, addNodeWith } from "../attributes.ts";
import type { Draft } from "../draft.ts";
import { ImportError, within } from "../error.ts";
import { decimalMarkShown, looksNumeric, plainId } from "../numbers.ts";
import { priceColumnIn, priceRank } from "../prices.ts";
import { priceFault } from "../site-prices.ts";
import { refuseUncomputed } from "../uncomputed.ts";
import { wordsOf } from "../wording.ts";
import { cleanTable } from "./clean.ts";
import { axisOf, endpointsIn, isNodeHeading, TOTAL, withoutPath } from "./headings.ts";
import { columnOf, isNumericColumn, usualWidth } from "./layout.ts";
import { headOf, sampleRows } from "./sniff.ts";
import { isRule, plainSeparators, type Row, rowsOf } from "./split-rows.ts";

export interface NodeTable {
  header: Row | undefined;
  body: Row[];
  /** Names the sheet or file. */
  part?: string | undefined;
  /** Semicolons part its cells. */
  semicolons?: boolean;
}

const LONGEST_PREAMBLE = 20;

const isPrice = (heading: string): boolean => priceRank(heading) !== undefined;

function knownHeadings({ cells }: Row): number {
  const isKnown = (cell: string): unknown =>
    axisOf(cell) || isNodeHeading(cell) || (isPrice(cell) && cells.filter(Boolean).length > 1);
  return cells.some(looksNumeric) ? 0 : cells.filter(isKnown).length;
}

/** By its numbers or else, where it has semicolons, by custom. */
export function hasDecimalCommas({ body, semicolons = false }: NodeTable): boolean {
  const shown = decimalMarkShown(body.flatMap(({ cells }) => cells.filter(looksNumeric)));
  return shown ? shown === "," : semicolons;
}

/** Unquoted, "12,000" among commas is two cells, and would pass for 12. */
export function refuseSplitPrices({ header, body, part }: NodeTable): void {
  const headings = header?.cells ?? [];
  const at = priceColumnIn(headings);
  const split = body.find(
    ({ cells }) =>
      cells.length > headings.length &&
      /\d$/.test(cells[at] ?? "") &&
      /^\d{2,3}\b/.test(cells[at + 1] ?? ""),
  );
  if (!split) return;
  const [name, halves] = [
    split.cells.find((cell) => /\p{L}/u.test(cell)),
    split.cells.slice(at, at + 2),
  ];
  const cause = "seems split into two cells; put quotes around it";
  throw new ImportError(
    priceFault({ name, id: split.cells[0] }, halves.join(" "), cause),
    split.line,
    { part, kind: "price" },
  );
}

/** All rows, under a separator that gives a header if any does, and splits the most rows alike. */
export function splitTable(file: string, delimiter?: string): Row[] {
  const { text, caption, ...table } = cleanTable(file);
  const tried = plainSeparators(table.delimiter ?? delimiter).map((separator) => {
    const rows = sampleRows(headOf(text), separator);
    const split = rows.filter(({ cells }) => cells.length > 1);
    const isHeaded = split.slice(0, LONGEST_PREAMBLE).some((row) => knownHeadings(row) > 1);
    // Two numbers in one cell speak against a separator, but "12 000" is one price.
    const isPriced = split.some(({ cells }) => cells.some(isPrice));
    const width = usualWidth(split);
    const alike = split.filter(
      ({ cells }) =>
        cells.length === width && (isPriced || !cells.some((cell) => /\d \d+$/.test(cell))),
    );
    return { separator, isHeaded, alike: alike.length };
  });
  const { separator } = tried.reduce((best, next) =>
    (next.isHeaded === best.isHeaded ? next.alike > best.alike : next.isHeaded) ? next : best,
  );
  const rows = rowsOf(text, separator);
  const [heading] = caption ? sampleRows(caption.text, separator) : [];
  return heading?.cells.some(axisOf) ? [{ ...heading, line: caption?.line ?? 0 }, ...rows] : rows;
}

/** Undefined where the rows are headed as links. */
export function nodeTableIn(rows: Row[]): NodeTable | undefined {
  const top = rows.slice(0, LONGEST_PREAMBLE);
  const known = top.map(knownHeadings);
  const most = Math.max(0, ...known);
  const at = most > 0 ? known.indexOf(most) : -1;
  const header = rows[at];
  if ((header ? [header] : top).some(({ cells }) => endpointsIn(cells)?.certain)) return undefined;
  const width = header ? 1 : Math.min(2, usualWidth(rows));
  const body = rows.slice(at + 1).filter((row) => row.cells.length >= width && !isRule(row));
  // In a header of two rows, a merged heading stands in both, or only in the upper.
  const first = header?.cells.findIndex(Boolean) ?? 0;
  if (header && body[0]?.cells[first] === header.cells[first]) body.shift();
  const cells = header?.cells.map((cell, column) => cell || (rows[at - 1]?.cells[column] ?? ""));
  return { header: header && cells && { ...header, cells }, body };
}

/** Declares the table's nodes in place of the links' ends. False if it names too few of those. */
export function joinNodeTable(draft: Draft, table: NodeTable): boolean {
  const { header, body: all, part } = table;
  const ends = new Map(draft.nodes.map(({ id }) => [plainId(id), id]));
  const body = all.filter(({ cells }) => {
    const label = cells.find(Boolean) ?? "";
    return ends.has(label) || !TOTAL.test(label);
  });
  const width = Math.max(header?.cells.length ?? 0, usualWidth(body));
  const headings = Array.from({ length: width }, (_, at) => header?.cells[at] ?? "");
  const covered = headings.map((heading, at) =>
    axisOf(heading) || isPrice(heading)
      ? 0
      : new Set(
          columnOf(body, at)
            .map(plainId)
            .filter((id) => ends.has(id)),
        ).size,
  );
  const most = Math.max(0, ...covered);
  const key = covered.indexOf(most);
  // A matrix with no names has its nodes in the table's order.
  const inOrder =
    draft.format === "matrix" &&
    most < ends.size &&
    body.length === ends.size &&
    draft.nodes.every(({ id }, at) => id === String(at));
  if (!inOrder && most < ends.size / 2) return false;

  const meanings = header
    ? headings.map((heading, at) => meaningOf(heading, columnOf(body, at)))
    : guessMeanings(draft, body, key, width);
  // A list of prices need not name every node, and leaves the nodes as they are.
  const others = meanings.filter((_, at) => inOrder || at !== key);
  const places = others.some((meaning) => /^(?:lon|lat|x|y|position)$/.test(meaning));
  const names = others.some((meaning) => /^(?:name|label|title|city|router)$/i.test(meaning));
  if (others.some(isPrice) && !places && !(names && (inOrder || most === ends.size))) return false;

  refuseSplitPrices(table);
  const old = draft.takeNodes();
  const linksPart = draft.part;
  draft.part = undefined;
  within(part, () => {
    body.forEach(({ cells, line }, row) => {
      const own = plainId(cells[key] ?? "");
      const attributes: Attributes = new Map();
      meanings.forEach((meaning, at) => {
        const cell = cells[at];
        if (!cell || (at === key && !inOrder) || attributes.has(meaning)) return;
        attributes.set(meaning, meaning === "position" ? cell.replace(/^point ?z?/i, "") : cell);
      });
      const id = inOrder ? old[row]?.id : (ends.get(own) ?? own);
      refuseUncomputed(`${own} ${attributes.get("name")} ${attributes.get("title")}`, line);
      const isUnits = !id && !cells.some(looksNumeric);
      if (!isUnits) addNodeWith(draft, id ?? "", attributes, line, true);
    });
    draft.settlePrices(hasDecimalCommas(table));
  });
  draft.part = linksPart;
  draft.note(
    "read",
    `The nodes come from ${part ?? "the rows above the links"}${inOrder ? ", in their order" : ""}.`,
  );
  return true;
}

/** The attribute that a heading stands for. */
function meaningOf(heading: string, cells: string[]): string {
  const words = wordsOf(withoutPath(heading)).join(" ");
  if (/^(?:(?:node|site|city) ?)?name$|^(?:site|town|nom|ville|stadt|nombre)$/.test(words))
    return "name";
  const isPairs = cells.some((cell) => /\d[\s,;]+-?\d/.test(cell));
  if (/^(?:location(?: coordinates)?|geometry|wkt)$/.test(words) && isPairs) return "position";
  // A title is the name of a node that has no other.
  if (
    isNodeHeading(heading) &&
    /\b(?:name|label|location|place|pop|station|standort|ort)$/.test(words) &&
    words !== "label"
  )
    return "title";
  return axisOf(heading) ?? withoutPath(heading);
}

/** With no header, the first words are the name, and the first two numbers the position. */
function guessMeanings(draft: Draft, body: Row[], key: number, width: number): string[] {
  const [words, axes] = [["name"], ["x", "y"]];
  const meanings = Array.from({ length: width }, (_, at) =>
    body.every(({ cells }) => cells[at] === cells[key])
      ? "id"
      : ((isNumericColumn(body, at) ? axes : words).shift() ?? `column ${at + 1}`),
  );
  if (axes.length === 0) {
    draft.note(
      "guessed",
      'The nodes have no header, so their numbers are x and y. Head them "lat" and "lon" for a map.',
    );
  }
  return meanings;
}
