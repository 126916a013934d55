/** Parts text that holds several tables: one below another, or told apart by a tag on each row. */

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
  title: string | undefined;
  /** Of its title. */
  isComment: boolean;
  header: string;
  rows: number;
  /** How many of its rows have a digit. */
  numeric: number;
}

const MOST_SECTIONS = 40;
const LONGEST_TITLE = 60;
const COMMENT = /^(?:#(?![,;])|%|\/\/)/;
const TITLE =
  /^[\W\d]*(?:\w+ of )?([a-z]+)(?:[ _](?:table|list|section|data))?(?:(?<=s)\W+\d+)?\W*$/i;
const TAG = /^"?([a-z]+)"?(?: *[,;\t|:] *| +)/i;
const LINK_TAG = /^(?:link|edge|arc|[ela])$/i;

const cellsOf = (row: string): string[] =>
  row
    .split(/[,;\t|]/.test(row) ? /[,;\t|]/ : / +/, 100)
    .flatMap((cell) => cell.replace(/^[ "]+|[ "]+$/g, "") || []);

/** Empty where the text is one plain table. */
export function sectionsOf(text: string): Section[] {
  return isTagged(text) ? byTag(text) : byHeading(text);
}

/** "link,A,B,5", where "link" is no node. */
function isTagged(text: string): boolean {
  const rows = Array.from(linesOf(headOf(text)), ([row, line]) => ({ cells: cellsOf(row), line }));
  const links = rows.filter(({ cells }) => cells.length > 2 && LINK_TAG.test(cells[0] ?? ""));
  const tag = links[0]?.cells[0];
  if (!tag || rows.some(({ cells }) => cells[1] === tag || endpointsIn(cells)?.certain))
    return false;
  if (links.some(({ cells }) => cells[0] !== tag)) return false;
  // A letter may as well be a node, with its neighbours or its links.
  const arePairs = links.every(
    ({ cells: [, a = "", b = ""] }) => looksNumeric(a) === looksNumeric(b),
  );
  return tag.length > 1 ? links.length > 1 : arePairs && overlap(links, [1, 2]) > 0.2;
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
  const starts = startsIn(text).filter(
    (start) => start.title || start.line === 1 || start.rows > 1,
  );
  const titled = starts.map(({ title = "" }) => subjectOf(title));
  // Where no title says "links", the comment "# routers" may head a group of them.
  const isRemark = ({ isComment, header }: Start, at: number): boolean =>
    isComment && !header && titled[at] === "nodes";
  if (starts.length < 2 || (!titled.includes("links") && starts.some(isRemark))) return [];
  const lines = text.split("\n");
  const sections = starts.flatMap(({ line, title, header, rows, numeric }, at) => {
    const isTitles = !title && !header && numeric < 3 && (rows < 2 || titled[1] === "links");
    if (rows === 0 || isTitles) return [];
    const next = starts[at + 1];
    const own = lines.slice(line - 1, next && next.line - (next.title ? 2 : 1));
    const isUnique = title && starts.filter((other) => other.title === title).length === 1;
    const name = isUnique ? title : `${title ?? "table"} at line ${line}`;
    return { name, text: "\n".repeat(line - 1) + own.join("\n") };
  });
  return sections.length > 1 ? sections : [];
}

/** A table starts below a title such as "Links", or at a header that follows other rows. */
function startsIn(text: string): Start[] {
  const starts: Start[] = [];
  const open = (line: number, title?: string, isComment = false): Start => {
    const start = { line, title, isComment, header: "", rows: 0, numeric: 0 };
    starts.push(start);
    return start;
  };
  let table = open(1);
  let last = { row: "", line: 0, afterGap: false, hasDigit: false };
  for (const [row, line] of linesOf(text)) {
    if (starts.length > MOST_SECTIONS) return [];
    const [isComment, hasDigit, afterGap] = [
      COMMENT.test(row),
      /\d/.test(row),
      line > last.line + 1,
    ];
    const word = row.length < LONGEST_TITLE ? TITLE.exec(row)?.[1] : undefined;
    const subject = word && subjectOf(word);
    if (subject && !(isComment && subject === subjectOf(table.title ?? ""))) {
      table = open(line + 1, word.toLowerCase(), isComment);
      continue;
    }
    if (isComment) continue;
    const [caption, ...more] = last.afterGap && !looksNumeric(last.row) ? cellsOf(last.row) : [];
    const isCaptioned = caption !== undefined && more.length === 0;
    const mayStart =
      isCaptioned ||
      (row !== table.header && (afterGap || table.rows < 2 || (last.hasDigit && !hasDigit)));
    if (mayStart && isHeader(cellsOf(row), afterGap && table.numeric > 1 ? last.row : "")) {
      // A few rows above the first header are its titles.
      if (table.header ? table.rows > 1 + Number(isCaptioned) : table.numeric > 2)
        table = isCaptioned ? open(last.line + 1, caption) : open(line);
      table.header ||= row;
    }
    table.rows++;
    table.numeric += Number(hasDigit);
    last = { row, line, afterGap, hasDigit };
  }
  return starts;
}

/** Known headings or, after a gap in rows of numbers, any three words. */
function isHeader(cells: string[], beforeGap: string): boolean {
  if (cells.some((cell) => looksNumeric(cell) || isBlank(cell))) return false;
  const endsInNumber = cellsOf(beforeGap).slice(2).some(looksNumeric);
  return (
    Boolean(endpointsIn(cells)?.certain) ||
    isNodeHeader(cells) ||
    (cells.length > 2 && endsInNumber)
  );
}
