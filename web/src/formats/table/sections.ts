/** Parts text that holds several tables: one below another, or told apart by a tag on each row. */

import { lineAt } from "../error.ts";
import { linesOf } from "../lines.ts";
import { isBlank, looksNumeric } from "../numbers.ts";
import { endpointsIn, isNodeHeader, subjectOf } from "./headings.ts";
import { overlap } from "./layout.ts";
import { headOf } from "./sniff.ts";

export interface Section {
  name: string;
  /** Lines keep their numbers. */
  text: string;
  /** It holds links only if the user says so. */
  aside?: boolean;
}

interface Start {
  line: number;
  title?: string | undefined;
  header?: string;
  rows: number;
  rowsWithDigits: number;
}

const MOST_SECTIONS = 40;
const LONGEST_TITLE = 60;
const COMMENT = /^(?:#(?![,;])|%|\/\/)/;
/** One word, as in "[links]", "LINKS_TABLE" and "Edges: 21". */
const TITLE = /^\W*([a-z]+)(?:[ _](?:table|list|section|data))?(?:(?<=s)\W+\d+)?\W*$/i;
/** Several, as in "Physical links" and "# Traffic (Gb/s)". */
const PHRASE =
  /^\W*([^\d,;|\t]*\b(?:nodes|sites|links|edges|demands?|traffic)\b[^\d,;|\t]*?)[\s:,;\]=*#-]*$/i;
const END = /^\W*end(?:[ _][a-z]+)?\W*$/i;
const TAG = /^"?([a-z]+)"?(?: *[,;\t|:] *| +)/i;
const LINK_TAG = /^(?:link|edge|arc|span|connect(?:ion)?|kante|[ela]):?$/i;

const cellsOf = (row: string): string[] =>
  row
    .split(/[,;\t|]/.test(row) ? /[,;\t|]/ : / +/, 100)
    .flatMap((cell) => cell.replaceAll('"', "").trim() || []);

/** Empty where the text is one plain table. */
export const sectionsOf = (text: string): Section[] =>
  isTagged(text) ? byTag(text) : byHeading(text);

/** "link,A,B,5", where "link" is no node. */
function isTagged(text: string): boolean {
  const rows = Array.from(linesOf(headOf(text)), ([row, line]) => ({ cells: cellsOf(row), line }));
  const links = rows.filter(({ cells }) => cells.length > 2 && LINK_TAG.test(cells[0] ?? ""));
  const tag = links[0]?.cells[0];
  if (!tag || links.some(({ cells }) => cells[0] !== tag)) return false;
  if (rows.some(({ cells }) => cells[1] === tag || endpointsIn(cells)?.certain)) return false;
  const hasNodes = rows.some(
    ({ cells }) => subjectOf(cells[0]) === "nodes" && TAG.test(`${cells[0]} `),
  );
  if (tag.length > 2) return links.length > 1 || hasNodes;
  // A letter may as well be a node, with its neighbours or its links.
  const arePairs = links.every(
    ({ cells: [, a = "", b = ""] }) => looksNumeric(a) === looksNumeric(b),
  );
  return arePairs && overlap(links, [1, 2]) > 0.2;
}

function byTag(text: string): Section[] {
  const tagged = new Map<string, string[]>();
  for (const [row, line] of linesOf(text)) {
    if (COMMENT.test(row)) continue;
    const [mark = "", tag = "untagged"] = TAG.exec(row) ?? [];
    const lines = tagged.get(tag.toLowerCase()) ?? [];
    lines[line - 1] = row.slice(mark.length);
    if (tagged.set(tag.toLowerCase(), lines).size > MOST_SECTIONS) return [];
  }
  return [...tagged].map(([name, lines]) => ({
    name,
    text: lines.join("\n"),
    aside: !LINK_TAG.test(name),
  }));
}

function byHeading(text: string): Section[] {
  // A header with nothing below it is more likely a broken row.
  const starts = startsIn(text).filter(({ title, line, rows }) => title || line === 1 || rows > 1);
  if (starts.length < 2) return byPositions(text);
  const lines = text.split("\n");
  const sections = starts.flatMap(({ line, title, rows }, at) => {
    if (rows < (title ? 1 : 2)) return [];
    const own = lines.slice(line - 1, (starts[at + 1]?.line ?? Infinity) - 1);
    if (title && !COMMENT.test(own[0] ?? "")) own[0] = "";
    if (END.test(own.findLast((row) => /\w/.test(row)) ?? ""))
      own.length = own.findLastIndex((row) => /\w/.test(row));
    const isUnique = title && starts.filter((other) => other.title === title).length === 1;
    const name = isUnique ? title : `${title ?? "table"} at line ${line}`;
    return { name, text: "\n".repeat(line - 1) + own.join("\n") };
  });
  return sections.length > 1 ? sections : [];
}

/** Links, then after the last blank line a row such as "Lyon 45.8 4.8" for each of their nodes. */
function byPositions(text: string): Section[] {
  const start = text.trimEnd().lastIndexOf("\n\n") + 2;
  if (start < 2) return [];
  const names = new Set<string>();
  let isMeasured = false;
  for (const [row] of linesOf(text.slice(start))) {
    const [name = "", x = "", y = "", ...more] = cellsOf(row);
    // Decimal commas make two more cells.
    if (!looksNumeric(x) || !looksNumeric(y) || more.length > 2 || names.has(name)) return [];
    names.add(name);
    isMeasured ||= !looksNumeric(name) || /^-|\.\d*[1-9]/.test(x);
  }
  if (names.size < 3 || !isMeasured) return [];
  const above = text.slice(0, start);
  const links = Array.from(linesOf(above), ([row]) => cellsOf(row));
  const ends = new Set(links.flatMap((cells) => cells.slice(0, 2)));
  if (links.length < 3 || names.size < ends.size / 2) return [];
  if (![...names].every((name) => ends.has(name))) return [];
  const line = lineAt(text, start);
  return [
    { name: "table at line 1", text: above },
    { name: `positions at line ${line}`, text: "\n".repeat(line - 1) + text.slice(start) },
  ];
}

/** A table starts at a title such as "Links", or at a header that follows other rows. */
function startsIn(text: string): Start[] {
  let table: Start = { line: 1, rows: 0, rowsWithDigits: 0 };
  const starts = [table];
  const open = (line: number, title?: string): void => {
    table = { line, title, rows: 0, rowsWithDigits: 0 };
    starts.push(table);
  };
  let last = { row: "", line: 0, afterGap: false, hasDigit: false };
  for (const [row, line] of linesOf(text)) {
    if (starts.length > MOST_SECTIONS) return [];
    if (table.title && END.test(row)) continue;
    const [hasDigit, afterGap] = [/\d/.test(row), line > last.line + 1];
    const title = titleIn(row, table, afterGap || line === 1);
    if (title) open(line, title);
    if (title || COMMENT.test(row)) continue;
    if (!/[\s,;|][\d.]+$/.test(row.slice(-20))) {
      const [caption, ...more] = last.afterGap && !looksNumeric(last.row) ? cellsOf(last.row) : [];
      const isCaptioned = caption !== undefined && more.length === 0;
      const isNew =
        row !== table.header &&
        (afterGap || last.afterGap || table.rows < 2 || (last.hasDigit && !hasDigit));
      if (
        (isCaptioned || isNew) &&
        isHeader(cellsOf(row), afterGap && table.rows > 1 ? last.row : "")
      ) {
        // A few rows above the first header are its titles.
        if (table.header ? table.rows > 1 + Number(isCaptioned) : table.rowsWithDigits > 2)
          open(isCaptioned ? last.line : line, isCaptioned ? caption : undefined);
        table.header ??= row;
      }
    }
    table.rows++;
    table.rowsWithDigits += Number(hasDigit);
    last = { row, line, afterGap, hasDigit };
  }
  return starts;
}

function titleIn(row: string, table: Start, afterGap: boolean): string | undefined {
  if (row.length > LONGEST_TITLE) return undefined;
  const word = TITLE.exec(row)?.[1];
  const title = word ?? (afterGap ? PHRASE.exec(row)?.[1] : undefined);
  const [subject, before] = [subjectOf(title), subjectOf(table.title)];
  if (!subject || table.rows === 0 || !COMMENT.test(row)) return subject && title;
  // Among links, a comment such as "# backup links" or "# customer sites" only heads a group of them.
  const isAmongLinks = (before ?? "links") === "links";
  const isOther =
    subject === "traffic" ? !/links|edges/i.test(row) : word && before && subject !== before;
  return !isAmongLinks || isOther ? title : undefined;
}

/** Known headings or, after a gap, words where the row before has a number. */
function isHeader(cells: string[], beforeGap: string): boolean {
  if (cells.some((cell) => looksNumeric(cell) || isBlank(cell))) return false;
  if (endpointsIn(cells)?.certain || isNodeHeader(cells)) return true;
  if (beforeGap && /^(?:id|name)$/i.test(cells[0] ?? "")) return cells.length > 1;
  return cells.length > 2 && cellsOf(beforeGap).slice(2).some(looksNumeric);
}
