/** Whole numbers below 2⁵³ in a stream of bits, the highest bit first. */

import { check } from "./failures.ts";

const WORD = 2 ** 32;

/** How many binary digits it has; 0 has none. */
export const widthOf = (value: number): number =>
  value < WORD ? 32 - Math.clz32(value) : 64 - Math.clz32(value / WORD);

/** 0, −1, 1, −2, … as 0, 1, 2, 3, … */
export const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);
export const unzigzag = (code: number): number => (code % 2 ? -(code + 1) / 2 : code / 2);

export function naturalBits(value: number): number {
  const width = widthOf(value + 1);
  return 2 * widthOf(width) + width - 2;
}

/** A longer quotient of a Rice code is written as a natural number, so that outliers stay short. */
const MAX_UNARY = 6;

export const quotientBits = (quotient: number): number =>
  quotient < MAX_UNARY ? quotient + 1 : MAX_UNARY + naturalBits(quotient - MAX_UNARY);

/** Of `count` choices, the first `short` take `width` bits and the others one more. */
export function choiceCode(count: number): { width: number; short: number } {
  const width = widthOf(count) - 1;
  return { width, short: 2 ** (width + 1) - count };
}

export class BitWriter {
  readonly #bytes: number[] = [];
  #last = 0;
  #used = 0;

  fixed(value: number, width: number): void {
    if (width > 32) this.fixed(Math.floor(value / WORD), width - 32);
    for (let place = Math.min(width, 32) - 1; place >= 0; place--) {
      this.#last = (this.#last << 1) | ((value >>> place) & 1);
      if (++this.#used < 8) continue;
      this.#bytes.push(this.#last);
      this.#last = this.#used = 0;
    }
  }

  /** Elias's delta code of the value plus 1. */
  natural(value: number): void {
    const width = widthOf(value + 1);
    this.fixed(width, 2 * widthOf(width) - 1);
    this.fixed(value + 1 - 2 ** (width - 1), width - 1);
  }

  rice(value: number, order: number): void {
    const quotient = Math.floor(value / 2 ** order);
    if (quotient < MAX_UNARY) this.fixed(1, quotient + 1);
    else {
      this.fixed(0, MAX_UNARY);
      this.natural(quotient - MAX_UNARY);
    }
    this.fixed(value % 2 ** order, order);
  }

  /** The truncated binary code of a value below `count`. */
  choice(value: number, count: number): void {
    const { width, short } = choiceCode(count);
    if (value < short) this.fixed(value, width);
    else this.fixed(value + short, width + 1);
  }

  /** All that was written, filled up with zero bits. */
  bytes(): number[] {
    return this.#used ? [...this.#bytes, this.#last << (8 - this.#used)] : this.#bytes;
  }
}

/** Throws a LinkError at the end of its bytes. */
export class BitReader {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** How many bytes were begun. */
  get bytesRead(): number {
    return Math.ceil(this.#position / 8);
  }

  fixed(width: number): number {
    check(width < 53 && this.#position + width <= 8 * this.#bytes.length);
    let value = 0;
    for (const end = this.#position + width; this.#position < end; this.#position++) {
      value = 2 * value + (((this.#bytes[this.#position >> 3] ?? 0) >> (~this.#position & 7)) & 1);
    }
    return value;
  }

  natural(): number {
    let zeros = 0;
    while (this.fixed(1) === 0) zeros++;
    const rest = 2 ** zeros + this.fixed(zeros) - 1;
    return 2 ** rest - 1 + this.fixed(rest);
  }

  rice(order: number): number {
    let quotient = 0;
    while (quotient < MAX_UNARY && this.fixed(1) === 0) quotient++;
    if (quotient === MAX_UNARY) quotient += this.natural();
    return quotient * 2 ** order + this.fixed(order);
  }

  signed(): number {
    return unzigzag(this.natural());
  }

  choice(count: number): number {
    const { width, short } = choiceCode(count);
    const value = this.fixed(width);
    return value < short ? value : 2 * value + this.fixed(1) - short;
  }
}
