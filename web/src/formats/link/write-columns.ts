/** Writes a JSON value by columns. Any choice of kinds reads back the same; these are for length. */

import { isObject, type JsonObject } from "../json.ts";
import { BitWriter } from "./bits.ts";
import { isRemembered, KINDS, type Kind, MAX_COLUMN_DEPTH } from "./columns.ts";
import { codeDecimals, isShortDecimal } from "./decimals.ts";
import { codeIntegers, MAX_DIGITS } from "./integers.ts";

/** A lone value with no more parts than this is shorter as JSON. */
const FEW_PARTS = 12;
/** Pointing at an earlier value pays only where this share of a column can do so. */
const REPEATED_SHARE = 0.4;
const NUMERAL = new RegExp(`^(?:0|-?[1-9]\\d{0,${MAX_DIGITS - 1}})$`);

interface Output {
  bits: BitWriter;
  lines: string[];
  /** Each remembered value's first place among them all. */
  places: Map<unknown, number>;
  remembered: number;
}

function hasFewParts(value: unknown): boolean {
  const parts = [value];
  for (const part of parts) {
    const inner = typeof part === "object" && part ? Object.values(part) : [];
    if (parts.length + inner.length > FEW_PARTS) return false;
    parts.push(...inner);
  }
  return true;
}

function commonPrefix(texts: string[]): string {
  let [prefix = ""] = texts;
  for (const text of texts) {
    let length = 0;
    while (length < prefix.length && text[length] === prefix[length]) length++;
    prefix = prefix.slice(0, length);
  }
  return prefix;
}

/** An integer no larger than a place among the remembered is as short written out. */
function repeatsIn(values: unknown[], out: Output): boolean[] {
  const isSmall = (value: unknown) =>
    (typeof value === "number" || NUMERAL.test(String(value))) &&
    Number.isInteger(Number(value)) &&
    Math.abs(Number(value)) <= 2 * values.length;
  const seen = new Set<unknown>();
  const repeats = values.map((value) => {
    const canRepeat = typeof value === "string" || Number.isFinite(value);
    if (!canRepeat || (typeof value === "number" && !isShortDecimal(value))) return false;
    return out.places.has(value) || seen.size === seen.add(value).size;
  });
  const pays = repeats.filter(Boolean).length >= REPEATED_SHARE * values.length;
  return pays && !values.every(isSmall) ? repeats : [];
}

function kindsOf(values: unknown[], out: Output, depth: number, hasLostPrefix: boolean): Kind[] {
  if (depth === MAX_COLUMN_DEPTH || (values.length === 1 && hasFewParts(values[0]))) {
    return values.map(() => "json");
  }
  const repeats = repeatsIn(values, out);
  const texts = values.filter(
    (value, i): value is string => typeof value === "string" && !repeats[i],
  );
  const textKind = texts.every((text) => NUMERAL.test(text))
    ? "numeral"
    : !hasLostPrefix && texts.length > 2 && commonPrefix(texts)
      ? "prefixed"
      : "text";
  return values.map((value, i) => {
    if (repeats[i]) return "repeat";
    if (typeof value === "string") return textKind;
    if (typeof value === "number") return isShortDecimal(value) ? "decimal" : "json";
    if (Array.isArray(value)) return "list";
    return isObject(value) ? "object" : "json";
  });
}

function writeObjects(objects: JsonObject[], out: Output, depth: number): void {
  const shapes = new Map<string, number>();
  const columns = new Map<string, unknown[]>();
  const shapeOfEach = objects.map((object) => {
    for (const [key, value] of Object.entries(object)) {
      if (!columns.has(key)) columns.set(key, []);
      columns.get(key)?.push(value);
    }
    const shape = JSON.stringify(Object.keys(object)).slice(1, -1);
    if (!shapes.has(shape)) shapes.set(shape, shapes.size);
    return shapes.get(shape) ?? 0;
  });
  out.bits.natural(shapes.size - 1);
  for (const shape of shapes.keys()) out.lines.push(shape);
  if (shapes.size > 1) codeIntegers(shapeOfEach).write(out.bits);
  for (const column of columns.values()) writeColumn(column, out, depth + 1);
}

const lineOf = (text: string): string => JSON.stringify(text).slice(1, -1);

function writeGroup(kind: Kind, values: unknown[], out: Output, depth: number): void {
  const writeIntegers = (integers: number[]) => codeIntegers(integers).write(out.bits);
  switch (kind) {
    case "json":
      for (const value of values) out.lines.push(JSON.stringify(value));
      break;
    case "object":
      writeObjects(values as JsonObject[], out, depth);
      break;
    case "list":
      writeIntegers((values as unknown[][]).map(({ length }) => length));
      writeColumn(values.flat(), out, depth + 1);
      break;
    case "decimal":
      codeDecimals(values as number[]).write(out.bits);
      break;
    case "text":
      for (const text of values as string[]) out.lines.push(lineOf(text));
      break;
    case "numeral":
      writeIntegers(values.map(Number));
      break;
    case "prefixed": {
      const prefix = commonPrefix(values as string[]);
      const rests = (values as string[]).map((text) => text.slice(prefix.length));
      out.lines.push(lineOf(prefix));
      writeColumn(rests, out, depth + 1, true);
      break;
    }
    case "repeat":
      writeIntegers(values.map((value) => out.places.get(value) ?? 0));
  }
}

function writeColumn(values: unknown[], out: Output, depth: number, hasLostPrefix = false): void {
  const kinds = kindsOf(values, out, depth, hasLostPrefix);
  codeIntegers(kinds.map((kind) => KINDS.indexOf(kind))).write(out.bits);
  for (const kind of KINDS.filter((one) => kinds.includes(one))) {
    const group = values.filter((_, i) => kinds[i] === kind);
    writeGroup(kind, group, out, depth);
    for (const value of isRemembered(kind) ? group : []) {
      if (!out.places.has(value)) out.places.set(value, out.remembered);
      out.remembered++;
    }
  }
}

/** The value must be as `JSON.parse` gives it. */
export function writeColumns(value: unknown): { bits: number[]; text: string } {
  const out: Output = { bits: new BitWriter(), lines: [], places: new Map(), remembered: 0 };
  writeColumn([value], out, 0);
  return { bits: out.bits.bytes(), text: out.lines.join("\n") };
}
