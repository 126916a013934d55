/** Numbers as their decimal digits and exponents, so that each comes back exactly. */

import type { BitReader } from "./bits.ts";
import { check } from "./failures.ts";
import {
  type Coding,
  codeIntegers,
  inTurn,
  MAX_DIGITS,
  readIntegers,
  shortest,
} from "./integers.ts";

/** The number is mantissa × 10^exponent. */
interface Decimal {
  mantissa: number;
  exponent: number;
  digits: number;
}

function decimalOf(value: number): Decimal {
  const [head = "", power] = value.toExponential().split("e");
  const mantissa = head.replace(".", "");
  const digits = mantissa.length - (value < 0 ? 1 : 0);
  return { mantissa: Number(mantissa), exponent: Number(power) - digits + 1, digits };
}

export const isShortDecimal = (value: number): boolean =>
  Number.isFinite(value) &&
  (String(value).length <= MAX_DIGITS || decimalOf(value).digits <= MAX_DIGITS);

/** Gives each mantissa as many more zeros as `wanted`, or as it has room for. */
function padded(decimals: Decimal[], wanted: (decimal: Decimal) => number): Coding {
  const [mantissas, exponents]: [number[], number[]] = [[], []];
  for (const decimal of decimals) {
    const zeros = Math.max(0, Math.min(wanted(decimal), MAX_DIGITS - decimal.digits));
    let { mantissa } = decimal;
    for (let i = 0; i < zeros; i++) mantissa *= 10;
    mantissas.push(mantissa);
    exponents.push(decimal.exponent - zeros);
  }
  return inTurn([codeIntegers(mantissas), codeIntegers(exponents)]);
}

/** Positions mostly share their decimal places, and computed lengths their number of digits. */
export function codeDecimals(values: number[]): Coding {
  const decimals = values.map(decimalOf);
  const exponents = Int16Array.from(decimals, ({ exponent }) => exponent).sort();
  const lengths = Int16Array.from(decimals, ({ digits }) => digits).sort();
  const at = (sorted: Int16Array, share: number) => sorted[Math.floor(share * values.length)] ?? 0;
  // The finest place, or one that passes over a few odd values.
  const places = new Set([at(exponents, 0), at(exponents, 0.25)]);
  return shortest([
    ...Array.from(places, (place) => padded(decimals, ({ exponent }) => exponent - place)),
    padded(decimals, ({ digits }) => at(lengths, 0.75) - digits),
  ]);
}

export function readDecimals(input: BitReader, count: number): number[] {
  const mantissas = readIntegers(input, count);
  return readIntegers(input, count).map((exponent, i) => {
    const value = Number(`${mantissas[i]}e${exponent}`);
    // No writer gives an exponent that overflows or underflows.
    check(Number.isFinite(value) && (value !== 0 || mantissas[i] === 0));
    return value;
  });
}
