import { isUncomputed } from "./uncomputed.ts";
import { quote } from "./wording.ts";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SPELT =
  /^([+−-]?[.,]?\d(?:[\d.,'’]|\s(?=\d{3}))*(?:e[+-]?\d+)?)\s?(kms?|m|mi|miles|ms|us|µs|s)?$/i;
const NOTHING = /^(?:|[-–—?]|n\/?a|#n\/a|nan|null|none)$/i;
const LONGEST_NUMBER = 64;

export type DecimalMark = "." | ",";

/** A finite number, written with a decimal point or a decimal comma and nothing else. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? value : undefined;
  if (typeof value !== "string") return undefined;
  const text = value.trim().replace(",", ".");
  return PLAIN.test(text) ? toNumber(Number(text)) : undefined;
}

/** Also true of "1 050,5" and "410 km", and of a formula that awaits its result. */
export function looksNumeric(text: string): boolean {
  if (isUncomputed(text)) return true;
  return text.length <= LONGEST_NUMBER && SPELT.test(text) && !/\..*\..*\./.test(text);
}

/** A whole number without the ".0" that a column of floats gives it. */
export function plainId(id: string): string {
  return id.replace(/^(\d+)[.,]0{1,2}$/, "$1");
}

export function isBlank(value: unknown): boolean {
  return value == null || (typeof value === "string" && NOTHING.test(value.trim()));
}

export interface Lengths {
  /** NaN where a link has no value. */
  values: Float64Array;
  /** What had to be assumed about the spelling. */
  guess?: string;
  /** Where the cells spell one. */
  unit?: string;
}

export interface LengthFault {
  index: number;
  cause: string;
}

/**
 * Reads a column as lengths. Whether "1,050" is a thousand or about one is settled by the column's
 * other values or else, where the file has semicolons between its cells, by custom.
 */
export function readLengths(cells: unknown[], semicolons: boolean): Lengths | LengthFault {
  const values = new Float64Array(cells.length).fill(Number.NaN);
  const shown = decimalMarkShown(cells);
  let guess: string | undefined;
  let columnUnit: string | undefined;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const fault = (cause: string): LengthFault => ({ index, cause: `${quote(cell)} ${cause}` });
    let value = typeof cell === "number" ? cell : Number.NaN;
    if (typeof cell === "string" && shown !== "," && !semicolons && PLAIN.test(cell)) {
      value = Number(cell);
    } else if (isBlank(cell)) {
      continue;
    } else if (typeof cell === "string" && cell.length <= LONGEST_NUMBER) {
      const [, spelt = "", unit] = SPELT.exec(cell.trim()) ?? [];
      columnUnit ??= unit?.toLowerCase();
      if (unit && unit.toLowerCase() !== columnUnit) return fault(`is not in ${columnUnit}`);
      const digits = spelt.trim().replace("−", "-");
      const mark = markOf(digits) ?? shown ?? (digits.includes(",") ? "," : ".");
      value = withMark(digits, mark);
      if (!shown && EITHER_WAY.test(digits)) {
        if (semicolons) guess ??= `Read ${quote(cell)} as ${value}, not as thousands.`;
        else if (mark === ",") {
          return fault(`could be ${value} or ${withMark(digits, ".")}; write one of those`);
        }
      }
    }
    if (Number.isNaN(value)) return fault("is not a number");
    if (value < 0) return fault("is negative");
    if (value === Number.POSITIVE_INFINITY) return fault("is too large");
    values[index] = Math.abs(value);
  }
  return { values, guess, unit: columnUnit };
}

/** One mark before three digits, which may be decimals or thousands. */
export const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal mark that a number shows by itself, if it does. */
export function markOf(digits: string): DecimalMark | undefined {
  const point = digits.lastIndexOf(".");
  const comma = digits.lastIndexOf(",");
  if (point === comma || EITHER_WAY.test(digits)) return undefined;
  const [last, other] = point > comma ? ([".", ","] as const) : ([",", "."] as const);
  return digits.indexOf(last) === Math.max(point, comma) ? last : other;
}

/** The one mark that the column's values show. */
export function decimalMarkShown(cells: unknown[]): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const cell of cells) {
    if (typeof cell === "string") marks.add(markOf(cell.replace(/[^\d.,]/g, "")));
  }
  if (marks.has(".") === marks.has(",")) return undefined;
  return marks.has(".") ? "." : ",";
}

/** NaN where the digits are no number with that decimal mark. */
export function withMark(digits: string, mark: DecimalMark): number {
  const [whole = "", ...fraction] = digits.split(mark);
  const grouped = /^[+-]?\d{1,3}(?:[.,'’\s]\d{3})+$/.test(whole);
  const plain = [grouped ? whole.replace(/[^\d+-]/g, "") : whole, ...fraction].join(".");
  return PLAIN.test(plain) && (grouped || !whole.includes(".")) ? Number(plain) : Number.NaN;
}
