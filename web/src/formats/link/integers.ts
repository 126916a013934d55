/** A list of integers whose length is known, in the shortest of four codes. */

import {
  type BitReader,
  type BitWriter,
  choiceCode,
  naturalBits,
  quotientBits,
  unzigzag,
  widthOf,
  zigzag,
} from "./bits.ts";
import { check } from "./failures.ts";

/** Integers of this many digits, their differences and their codes are all exact in a double. */
export const MAX_DIGITS = 14;

const [RANGE, SPREAD, STEPS, RUNS] = [0, 1, 2, 3];
const CODE_BITS = 2;
/** Runs of steps are the deepest that pays. */
const MAX_NESTING = 2;
const SAMPLE_SIZE = 63;

/** One way to write something, with its length known before it is chosen. */
export interface Coding {
  bits: number;
  write(out: BitWriter): void;
}

export const inTurn = (parts: Coding[]): Coding => ({
  bits: parts.reduce((sum, { bits }) => sum + bits, 0),
  write(out) {
    for (const part of parts) part.write(out);
  },
});

const fixed = (value: number, bits: number): Coding => ({
  bits,
  write: (out) => out.fixed(value, bits),
});

const natural = (value: number): Coding => ({
  bits: naturalBits(value),
  write: (out) => out.natural(value),
});

const signed = (value: number): Coding => natural(zigzag(value));

export const shortest = (codings: Coding[]): Coding =>
  codings.reduce((best, coding) => (coding.bits < best.bits ? coding : best));

function median(values: number[]): number {
  const stride = Math.ceil(values.length / SAMPLE_SIZE);
  const sample = values.filter((_, i) => i % stride === 0).sort((a, b) => a - b);
  return sample[sample.length >> 1] ?? 0;
}

function asRange(values: number[]): Coding {
  const least = values.reduce((a, b) => Math.min(a, b));
  const span = values.reduce((a, b) => Math.max(a, b)) - least;
  const { width, short } = choiceCode(span + 1);
  let bits = 0;
  for (const value of values) bits += value - least < short ? width : width + 1;
  const write = (out: BitWriter) => {
    for (const value of values) out.choice(value - least, span + 1);
  };
  return inTurn([fixed(RANGE, CODE_BITS), signed(least), natural(span), { bits, write }]);
}

function asSpread(values: number[]): Coding {
  const centre = median(values);
  const offsets = values.map((value) => zigzag(value - centre));
  // The best unit for a geometric distribution is the power of 2 nearest to its median.
  const order = Math.max(0, widthOf(Math.floor(1.4 * median(offsets))) - 1);
  const unit = 2 ** order;
  let bits = 0;
  for (const offset of offsets) bits += quotientBits(Math.floor(offset / unit)) + order;
  const write = (out: BitWriter) => {
    for (const offset of offsets) out.rice(offset, order);
  };
  return inTurn([fixed(SPREAD, CODE_BITS), signed(centre), natural(order), { bits, write }]);
}

function asSteps(values: number[], nesting: number): Coding {
  const steps = values.slice(1).map((value, i) => value - (values[i] ?? 0));
  return inTurn([
    fixed(STEPS, CODE_BITS),
    signed(values[0] ?? 0),
    codeIntegers(steps, nesting + 1),
  ]);
}

/** Undefined where there are too few repeats for it to pay. */
function asRuns(values: number[]): Coding | undefined {
  const starts: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i] !== values[i - 1]) starts.push(i);
  if (2 * starts.length > values.length) return undefined;
  const parts = [
    starts.map((start) => values[start] ?? 0),
    starts.map((start, i) => (starts[i + 1] ?? values.length) - start),
  ].map((list) => codeIntegers(list, MAX_NESTING));
  return inTurn([fixed(RUNS, CODE_BITS), natural(starts.length), ...parts]);
}

export function codeIntegers(values: number[], nesting = 0): Coding {
  const [first] = values;
  if (first === undefined) return inTurn([]);
  if (values.length === 1) return signed(first);
  const range = asRange(values);
  if (values.every((value) => value === first)) return range;
  const codings = [
    range,
    asSpread(values),
    nesting === 0 ? asSteps(values, nesting) : undefined,
    nesting < MAX_NESTING ? asRuns(values) : undefined,
  ];
  return shortest(codings.filter((coding) => coding !== undefined));
}

function repeat(count: number, next: () => number): number[] {
  const values = new Array<number>(count);
  for (let i = 0; i < count; i++) values[i] = next();
  return values;
}

function readRuns(input: BitReader, count: number, nesting: number): number[] {
  const runs = input.natural();
  check(runs <= count);
  const repeated = readIntegers(input, runs, nesting + 1);
  const values = new Array<number>(count);
  let end = 0;
  readIntegers(input, runs, nesting + 1).forEach((length, run) => {
    check(length > 0);
    values.fill(repeated[run] ?? 0, end, end + length);
    end += length;
  });
  check(end === count);
  return values;
}

export function readIntegers(input: BitReader, count: number, nesting = 0): number[] {
  if (count < 2) return repeat(count, () => input.signed());
  const code = input.fixed(CODE_BITS);
  check(code < STEPS || nesting < MAX_NESTING);
  if (code === RUNS) return readRuns(input, count, nesting);
  let base = input.signed();
  if (code === RANGE) {
    const span = input.natural();
    return repeat(count, () => base + (span && input.choice(span + 1)));
  }
  if (code === SPREAD) {
    const order = input.natural();
    return repeat(count, () => base + unzigzag(input.rice(order)));
  }
  return [0].concat(readIntegers(input, count - 1, nesting + 1)).map((step) => {
    base += step;
    return base;
  });
}
