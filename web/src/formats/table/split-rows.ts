import Papa from "papaparse";
import { ImportError } from "../error.ts";
import { linesOf } from "../lines.ts";

export interface Row {
  /** Trimmed, with no empty ones at the end. */
  cells: string[];
  line: number;
  /** The entries of a Python dictionary that ends the row, as NetworkX writes it. */
  entries?: [string, string][];
}

export interface Separator {
  /** Completes "separated by …". */
  name: string;
  /** For the dialects of CSV. */
  delimiter?: string;
  split?: (content: string) => string[];
}

const MOST_COLUMNS = 10_000;
const WORD = /"([^"]*)"(?!\S)|\([^()]{0,80}\)(?!\S)|\S+/g;
const SPACED_ARROW = /\s(?:<?-{1,2}>?|[–—→↔])\s/;
const TIGHT_ARROW = /(?<=\S)(?:<?-{1,2}>?|[–—→↔])(?=\S)/;
const COLONS = /^[^\s:,;]*(?::[^\s:,;]+){2,}$/;
const REMARK_AFTER_NUMBER = /^( ?[\d.,]+) +#.*/;
/** "Node A Node B" and "Source Node Target Node" are two cells each. */
const TWO_WORD_ENDS =
  /^((?:node|site) \w+|\w+ (?:node|site)) ((?:node|site) \w+|\w+ (?:node|site))(?= |$)/i;
const ENTRY = /['"]([^'"]{1,80})['"]:\s*(?:[\w.]{1,20}\()?['"]?([^,'"})]*)/g;

/** Earlier ones win a tie. */
export const SEPARATORS: Separator[] = [
  { name: "tabs", delimiter: "\t" },
  { name: "semicolons", delimiter: ";" },
  { name: "commas", delimiter: "," },
  { name: "bars", delimiter: "|" },
  { name: "dashes", split: (content) => splitAtArrow(content, SPACED_ARROW) },
  { name: "spaces", split: (content) => content.split(/\s{2,}|\t/) },
  { name: "spaces", split: splitWords },
  { name: "dashes", split: (content) => splitAtArrow(content, TIGHT_ARROW) },
  { name: "colons", split: (content) => (COLONS.test(content) ? content.split(":") : [content]) },
];

/** A line of dashes or the like, as Markdown draws under a header. */
export const isRule = ({ cells }: Row): boolean =>
  cells.every((cell) => /^(?:[-=+:_ ]{3,})?$/.test(cell));

/** For tables that are no edge lists, where a dash is a value. */
export function plainSeparators(delimiter?: string): Separator[] {
  return SEPARATORS.filter((one) =>
    delimiter ? one.delimiter === delimiter : one.name !== "dashes",
  );
}

/** Visits each row that has a cell. Comment lines must have been blanked. */
export function eachRow(text: string, separator: Separator, visit: (row: Row) => void): void {
  const { delimiter, split } = separator;
  const offer = (raw: string[], line: number, entries?: Row["entries"]): void => {
    const cells = raw.map((cell) =>
      cell
        .trim()
        .replace(/^'([^']+)'$/, "$1")
        .normalize(),
    );
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > MOST_COLUMNS) {
      throw new ImportError(`this row has more than ${MOST_COLUMNS} columns, the limit`, line);
    }
    if (cells.length > 0) visit({ cells, line, entries });
  };
  if (delimiter !== undefined) eachCsvRow(text, delimiter, offer);
  else if (split) {
    for (const [whole, line] of linesOf(text)) {
      const content = withoutRemark(whole);
      const brace = content.endsWith("}") ? content.search(/\s\{/) : -1;
      if (brace < 0) offer(split(content), line);
      else offer(split(content.slice(0, brace)), line, entriesOf(content.slice(brace)));
    }
  }
}

export function rowsOf(text: string, separator: Separator): Row[] {
  const rows: Row[] = [];
  eachRow(text, separator, (row) => rows.push(row));
  return rows;
}

function eachCsvRow(
  text: string,
  delimiter: string,
  offer: (cells: string[], line: number) => void,
): void {
  if (!text.includes('"')) {
    for (const [, line, raw] of linesOf(text)) offer(withoutRemark(raw).split(delimiter), line);
    return;
  }
  // People type a space before a quoted cell, where CSV allows none.
  const padded = new RegExp(`(^|[\\n${delimiter}]) *("[^"]*(?:""[^"]*){0,1000}") *`, "g");
  let line = 1;
  Papa.parse<string[]>(text.replace(padded, "$1$2"), {
    delimiter,
    newline: "\n",
    step: ({ data, errors }) => {
      if (errors.length > 0) throw new ImportError("a quoted cell is not closed properly", line);
      const cells = data.map((cell) => cell.replaceAll("\n", " "));
      offer([...cells.slice(0, -1), cells.at(-1)?.replace(REMARK_AFTER_NUMBER, "$1") ?? ""], line);
      for (const cell of data) if (cell.includes("\n")) line += cell.split("\n").length - 1;
      line++;
    },
  });
}

/** "A B 5 # backup" has a remark, and "Site #2" has none. */
function withoutRemark(content: string): string {
  const start = content.search(/[ \t](?:#|\/\/) |(?<=[ \t,;][\d.]{0,20})\d[ \t]?#\p{L}/u);
  if (start < 0 || content.includes('"', start)) return content;
  return content.slice(0, start + 1);
}

function splitWords(content: string): string[] {
  const [both, source = "", target = ""] = TWO_WORD_ENDS.exec(content) ?? [];
  return both ? [source, target, ...wordsIn(content.slice(both.length))] : wordsIn(content);
}

function wordsIn(content: string): string[] {
  if (!/["(]/.test(content)) return content.trim().split(/\s+/);
  const words: string[] = [];
  for (const [word, quoted] of content.matchAll(WORD)) {
    // A unit in brackets belongs to the heading before it.
    if (words.length > 0 && /^\(\p{L}[^,]*\)$/u.test(word)) words.push(`${words.pop()} ${word}`);
    else words.push(quoted ?? word);
  }
  return words;
}

/** "New York - Boston: 306" */
function splitAtArrow(content: string, arrow: RegExp): string[] {
  const found = arrow.exec(content);
  if (!found) return [content];
  const rest = content.slice(found.index + found[0].length).trim();
  const length = /\s-?\d[\d.,]{0,30}(?: ?km)?$/.exec(rest);
  const target = rest
    .slice(0, length?.index)
    .trim()
    .replace(/[:,;=]$/, "");
  return [content.slice(0, found.index), target, length?.[0] ?? ""];
}

function entriesOf(dictionary: string): [string, string][] {
  return Array.from(dictionary.matchAll(ENTRY), ([, key = "", value = ""]) => [key, value]);
}
