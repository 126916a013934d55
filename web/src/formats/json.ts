import { ImportError, lineAt } from "./error.ts";
import { MAX_DEPTH } from "./limits.ts";
import { quote } from "./wording.ts";

export type JsonObject = Record<string, unknown>;
export type JsonPath = readonly (string | number)[];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * JSON.parse, but its errors give the line and the cause in the same words on every browser.
 * The NaN and Infinity that Python writes become strings, so that no number is made up.
 */
export function parseJson(text: string): unknown {
  const pieces: string[] = [];
  let copied = 0;
  walk(text, (_path, start, end) => {
    const first = text[start];
    if (first !== "N" && first !== "I" && !(first === "-" && text[start + 1] === "I")) return;
    pieces.push(text.slice(copied, start), `"${text.slice(start, end)}"`);
    copied = end;
  });
  return JSON.parse(pieces.join("") + text.slice(copied));
}

/** The line of the value at `path` or, where that is absent, of its nearest parent. */
export function lineOfPath(text: string, path: JsonPath): number {
  let offset = 0;
  walk(text, (here, start) => {
    if (here.every((step, depth) => step === path[depth])) offset = start;
  });
  return lineAt(text, offset);
}

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Checks the grammar and visits each value; a list or an object is visited at its bracket. */
function walk(text: string, visit: (path: JsonPath, start: number, end: number) => void): void {
  const path: (string | number)[] = [];
  let at = 0;

  function fail(cause: string): never {
    throw new ImportError(`broken JSON: ${cause}`, lineAt(text, Math.min(at, text.length - 1)));
  }
  function expected(what: string): never {
    const found = /^[^\n]{1,20}/.exec(text.slice(at, at + 20))?.[0];
    fail(`expected ${what}, but ${found ? `found ${quote(found)}` : "the file ends"}`);
  }
  function peek(): string | undefined {
    let code = text.charCodeAt(at);
    while (code === 32 || code === 10 || code === 9 || code === 13) code = text.charCodeAt(++at);
    return text[at];
  }
  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  }
  function skipString(): void {
    for (at++; text[at] !== '"';) {
      if (at >= text.length || text[at] === "\n") fail("a string has no closing quote");
      if (text.charCodeAt(at) < 32) fail(`a string holds the control character ${quote(text[at])}`);
      if (text[at] !== "\\") at++;
      else if (!skip(ESCAPE))
        fail(`${text.slice(at, at + 2).trim()} is no escape; write \\\\ for \\`);
    }
    at++;
  }
  function readKey(): string {
    if (peek() !== '"') expected("a key in double quotes");
    const start = at;
    skipString();
    const key = text.slice(start + 1, at - 1);
    if (peek() !== ":") expected('":" after the key');
    at++;
    return key;
  }

  do {
    const first = peek();
    const start = at;
    if (first === "{" || first === "[") {
      visit(path, start, ++at);
      if (peek() !== (first === "{" ? "}" : "]")) {
        if (path.length === MAX_DEPTH) fail(`it nests deeper than the limit of ${MAX_DEPTH}`);
        path.push(first === "{" ? readKey() : 0);
        continue;
      }
      at++;
    } else {
      if (first === '"') skipString();
      else if (!skip(LITERAL)) expected("a value");
      visit(path, start, at);
    }
    for (let step = path.pop(); step !== undefined; step = path.pop()) {
      const closer = typeof step === "number" ? "]" : "}";
      const next = peek();
      if (next !== "," && next !== closer) expected(`"," or "${closer}"`);
      const mark = at++;
      if (next === closer) continue;
      if (peek() === closer) {
        at = mark;
        fail(`a comma stands before the closing "${closer}"`);
      }
      path.push(typeof step === "number" ? step + 1 : readKey());
      break;
    }
  } while (path.length > 0);
  if (peek() !== undefined) expected("the end of the file");
}

export interface Found {
  value: JsonObject;
  path: JsonPath;
}

const DEEPEST_WRAPPER = 4;

/** The objects that pass the test, outermost first, however a tool has wrapped them. */
export function findObjects(json: unknown, test: (value: JsonObject) => boolean): Found[] {
  const found: Found[] = [];
  const queue: [unknown, JsonPath][] = [[json, []]];
  for (const [value, path] of queue) {
    if (isObject(value) && test(value)) found.push({ value, path });
    else if (typeof value === "object" && value !== null && path.length < DEEPEST_WRAPPER) {
      const entries = Array.isArray(value)
        ? [...value.slice(0, 20).entries()]
        : Object.entries(value);
      for (const [key, inner] of entries.slice(0, 50)) queue.push([inner, [...path, key]]);
    }
  }
  return found;
}

/** NetworkX writes a tuple as a list, and D3 replaces a link's ends by the nodes themselves. */
export function spellId(value: unknown): string | undefined {
  const id = isObject(value) ? (value.id ?? value.index ?? value.name) : value;
  if (id == null) return undefined;
  return typeof id === "object" ? JSON.stringify(id) : String(id);
}
