import Papa from "papaparse";
import type { Cell } from "../../state/shown.ts";
import { download } from "./download.ts";

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export const toCsv = (rows: Cell[][]): string =>
  `${Papa.unparse(rows, { escapeFormulae: /^\s*[=+\-@\t\r]/ })}\r\n`;

/** The byte order mark makes spreadsheets read accents rightly; plain ASCII needs none. */
export function downloadCsv(name: string, rows: Cell[][]): void {
  const text = toCsv(rows);
  download(name, /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text, "text/csv");
}
