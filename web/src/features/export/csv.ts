import type { Cell } from "../../state/shown.ts";
import { download } from "./download.ts";

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  if (/^\s*[=+\-@\t\r]/.test(cell)) return quoted(`'${cell}`);
  return /[",\r\n\uFEFF]|^ | $/.test(cell) ? quoted(cell) : cell;
}

/** Written here, since Papa Parse is in the worker and the page would need a second copy. */
export const toCsv = (rows: Cell[][]): string =>
  rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");

/** The byte order mark makes spreadsheets read accents rightly; plain ASCII needs none. */
export function downloadCsv(name: string, rows: Cell[][]): void {
  const text = toCsv(rows);
  download(name, /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text, "text/csv");
}
