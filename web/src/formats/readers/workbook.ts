/** Office Open XML workbooks (.xlsx). Each sheet becomes text with tabs, a line for each row. */

import { decodeText } from "../decode.ts";
import { ImportError, within } from "../error.ts";
import { MAX_FILE_BYTES } from "../limits.ts";
import { uncomputedCell } from "../uncomputed.ts";
import { unzip } from "../unzip.ts";
import { quote } from "../wording.ts";
import { childrenOf, childText, walkXml, type XmlElement } from "../xml.ts";
import { type Grid, lettersOf, placeOf, spreadMerged, tablesOn } from "./sheet-cells.ts";
import type { Sheet } from "./sheets.ts";

const PARTS =
  /^xl\/(?:workbook|_rels\/workbook[^/]*|sharedStrings|worksheets\/[^/]+)\.(?:xml|rels)$/i;
const LAST_ROW = 2 ** 20;

interface Book {
  strings: string[];
  /** The program that wrote it leaves the formulas to whichever spreadsheet opens it. */
  awaitsCalculation: boolean;
}

const isOn = (flag?: string): boolean => flag === "1" || flag === "true";

/** `file` names the workbook, where it is one of several files. */
export function sheetsOf(bytes: Uint8Array, file?: string): Sheet[] {
  const parts = new Map([...unzip(bytes, PARTS)].map(([name, part]) => [name.toLowerCase(), part]));
  const each = (path: string, visitors: Record<string, (element: XmlElement) => void>): void => {
    const part = parts.get(`xl/${path.replace(/^\/xl\//, "")}`.toLowerCase());
    if (!part) return;
    walkXml(decodeText(part).text, (element) => {
      const isWanted = Object.hasOwn(visitors, element.name);
      if (isWanted) visitors[element.name]?.(element);
      return isWanted;
    });
  };
  if (!parts.has("xl/workbook.xml")) {
    throw new ImportError(
      "the file is a zip archive, but no .xlsx workbook; unpack it, or save it as .xlsx",
    );
  }

  const strings: string[] = [];
  each("sharedStrings.xml", { si: (item) => strings.push(textOf(item)) });
  const paths = new Map<string | undefined, string | undefined>();
  each("_rels/workbook.xml.rels", {
    Relationship: ({ attributes }) => paths.set(attributes.Id, attributes.Target),
  });
  const listed: XmlElement[] = [];
  const book: Book = { strings, awaitsCalculation: false };
  each("workbook.xml", {
    sheet: (sheet) => listed.push(sheet),
    calcPr: ({ attributes }) => {
      book.awaitsCalculation = isOn(attributes.fullCalcOnLoad);
    },
  });

  let size = 0;
  return listed.flatMap(({ attributes }) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
    const hidden = /hidden/i.test(attributes.state ?? "");
    const partOf = (name = ""): string =>
      `${file ? `${file}, ` : ""}${hidden ? "hidden " : ""}sheet ${quote(name)}`;
    const grid: Grid = [];
    const merged: string[] = [];
    let [line, hiddenRows] = [0, 0];
    const addRow = (row: XmlElement): void => {
      line = Number(row.attributes.r ?? line + 1);
      if (!(line >= 1 && line <= LAST_ROW))
        throw new ImportError(`there is no row ${quote(row.attributes.r)}`);
      const cells = cellsOf(row, line, book);
      if (cells.length === 0) return;
      grid[line - 1] = cells;
      if (isOn(row.attributes.hidden)) hiddenRows++;
      // A shared string is stored once, however many cells show it.
      size += cells.reduce((sum, cell) => sum + cell.length, cells.length);
      if (size > MAX_FILE_BYTES) throw new ImportError("its cells hold more than the size limit");
    };
    within(partOf(attributes.name), () => {
      each(paths.get(id) ?? "", {
        row: addRow,
        mergeCell: (cell) => merged.push(cell.attributes.ref ?? ""),
      });
      spreadMerged(grid, merged);
    });
    paths.delete(id);
    return tablesOn(grid, attributes.name ?? "")
      .filter(({ text }) => /\S/.test(text))
      .map((table) => ({
        ...table,
        part: partOf(table.name),
        delimiter: "\t",
        hidden,
        hiddenRows,
      }));
  });
}

/** Plain, or in runs of several styles. Phonetic guides are no part of it. */
function textOf(item: XmlElement | undefined): string {
  const runs = [item, ...childrenOf(item, "r")].flatMap((run) => childrenOf(run, "t"));
  return runs
    .map(({ text }) => text)
    .join("")
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function cellsOf(row: XmlElement, line: number, book: Book): string[] {
  const cells: string[] = [];
  let column = -1;
  for (const cell of childrenOf(row, "c")) {
    const stated = placeOf(cell.attributes.r).column;
    column = stated < 0 ? column + 1 : stated;
    const text = contentOf(cell, book) ?? uncomputedCell(lettersOf(column) + line);
    if (/\S/.test(text)) cells[column] = text.replace(/\s/g, " ").trim();
  }
  return cells;
}

/** Undefined for a formula that no spreadsheet has computed yet. */
function contentOf(cell: XmlElement, { strings, awaitsCalculation }: Book): string | undefined {
  const value = childText(cell, "v") ?? "";
  const type = cell.attributes.t ?? "n";
  if (type === "s") return strings[Number(value)] ?? "";
  if (type === "inlineStr") return textOf(childrenOf(cell, "is")[0]);
  if (type === "b") return String(value === "1");
  // Programs that write formulas store no result, or 0. Empty text is a result.
  const isStandIn =
    value === ""
      ? type === "n" || childText(cell, "v") === undefined
      : awaitsCalculation && Number(value) === 0;
  if (isStandIn && childText(cell, "f") !== undefined) return undefined;
  return type === "n" && value !== "" ? String(Number(Number(value).toPrecision(15))) : value;
}
