/** Reads a JSON value that was written by columns. Its input may be anything. */

import { BitReader } from "./bits.ts";
import { utf8 } from "./bytes.ts";
import { isRemembered, KINDS, type Kind, MAX_COLUMN_DEPTH } from "./columns.ts";
import { readDecimals } from "./decimals.ts";
import { check, MAX_JSON_BYTES, tooLarge } from "./failures.ts";
import { readIntegers } from "./integers.ts";

interface Input {
  bits: BitReader;
  lines: string[];
  linesRead: number;
  remembered: (string | number)[];
  /** No more than the bytes of JSON that were read so far. */
  size: number;
}

/** A few bits can ask for any number of values, so each is counted before it is made. */
function grow(input: Input, bytes: number): void {
  input.size += bytes;
  if (input.size > MAX_JSON_BYTES) throw tooLarge();
}

function readLine(input: Input): string {
  const line = input.lines[input.linesRead++];
  check(line !== undefined);
  return line;
}

const readText = (input: Input): string => JSON.parse(`"${readLine(input)}"`);

function itemAt<Item>(items: readonly Item[], index: number): Item {
  const item = items[index];
  check(item !== undefined);
  return item;
}

/** In the order in which the labels first occur. */
function countEach<Label>(labels: Label[]): Map<Label, number> {
  const counts = new Map<Label, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return counts;
}

/** Reads the groups in turn. The result gives a group's next value at each call. */
function readGroups<Label>(
  counts: Iterable<[Label, number]>,
  read: (label: Label, count: number) => unknown[],
): (label: Label) => unknown {
  const groups = new Map(
    Array.from(counts, ([label, count]) => [label, read(label, count).values()]),
  );
  return (label) => groups.get(label)?.next().value;
}

function readObjects(input: Input, count: number, depth: number): unknown[] {
  const shapeCount = input.bits.natural() + 1;
  check(shapeCount <= count);
  const shapes = Array.from({ length: shapeCount }, (): string[] => {
    const keys: unknown[] = JSON.parse(`[${readLine(input)}]`);
    check(keys.every((key) => typeof key === "string"));
    return keys as string[];
  });
  const numbers = shapeCount > 1 ? readIntegers(input.bits, count) : new Array(count).fill(0);
  const shapeOfEach = numbers.map((number) => itemAt(shapes, number));
  for (const keys of shapeOfEach)
    grow(
      input,
      keys.reduce((sum, key) => sum + key.length + 3, 1),
    );
  const counts = countEach(shapeOfEach.flat());
  const next = readGroups(counts, (_, length) => readColumn(input, length, depth + 1));
  // Unlike an assignment, this keeps a key named "__proto__".
  return shapeOfEach.map((keys) => Object.fromEntries(keys.map((key) => [key, next(key)])));
}

function readLists(input: Input, count: number, depth: number): unknown[] {
  const lengths = readIntegers(input.bits, count);
  check(lengths.every((length) => length >= 0));
  grow(input, count);
  const total = lengths.reduce((sum, length) => sum + length);
  const items = readColumn(input, total, depth + 1);
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return items.slice(end - length, end);
  });
}

function readPrefixed(input: Input, count: number, depth: number): string[] {
  const prefix = readText(input);
  check(prefix !== "");
  // The rests are counted again as a column of their own.
  grow(input, count * (prefix.length - 1));
  return readColumn(input, count, depth + 1).map((rest) => {
    check(typeof rest === "string");
    return prefix + rest;
  });
}

function readGroup(input: Input, kind: Kind, count: number, depth: number): unknown[] {
  const counted = (value: string | number) => {
    grow(input, String(value).length - 1);
    return value;
  };
  switch (kind) {
    case "json":
      return Array.from({ length: count }, () => JSON.parse(readLine(input)));
    case "object":
      return readObjects(input, count, depth);
    case "list":
      return readLists(input, count, depth);
    case "decimal":
      return readDecimals(input.bits, count).map(counted);
    case "text":
      return Array.from({ length: count }, () => counted(readText(input)));
    case "numeral":
      return readIntegers(input.bits, count).map((integer) => counted(String(integer)));
    case "prefixed":
      return readPrefixed(input, count, depth);
    case "repeat":
      return readIntegers(input.bits, count).map((at) => counted(itemAt(input.remembered, at)));
  }
}

function readColumn(input: Input, count: number, depth: number): unknown[] {
  check(depth <= MAX_COLUMN_DEPTH);
  // A value takes a character at least, and a comma or bracket after it.
  grow(input, depth ? 2 * count : 0);
  const kinds = readIntegers(input.bits, count).map((number) => itemAt(KINDS, number));
  const counts = [...countEach(kinds)].sort(([a], [b]) => KINDS.indexOf(a) - KINDS.indexOf(b));
  const next = readGroups(counts, (kind, length) => {
    const group = readGroup(input, kind, length, depth);
    for (const value of isRemembered(kind) ? group : []) input.remembered.push(value as string);
    return group;
  });
  return kinds.map(next);
}

/** Throws where the two parts do not make a value, or make one past the limit. */
export function readColumns(bits: Uint8Array, text: string): unknown {
  const lines = text.split("\n");
  const input: Input = { bits: new BitReader(bits), lines, linesRead: 0, remembered: [], size: 0 };
  const [value] = readColumn(input, 1, 0);
  if (utf8(JSON.stringify(value)).length > MAX_JSON_BYTES) throw tooLarge();
  return value;
}
