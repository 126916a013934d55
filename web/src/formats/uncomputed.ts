/** A formula with no result keeps its place in a table, and is refused only where it is used. */

import { ImportError } from "./error.ts";

const MARK = /=… in ([A-Z]+\d+)/;

export const uncomputedCell = (address: string): string => `=… in ${address}`;
export const isUncomputed = (cell = ""): boolean => cell[0] === "=" && MARK.test(cell);

/** Throws the true cause, if `text` shows such a cell. */
export function refuseUncomputed(text: string, line?: number, part?: string): void {
  const address = MARK.exec(text)?.[1];
  if (!address) return;
  const advice = "open the workbook in a spreadsheet, recalculate it and save it";
  throw new ImportError(`the formula in ${address} was never computed; ${advice}`, line, { part });
}
