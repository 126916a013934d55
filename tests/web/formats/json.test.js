import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { ImportError } from "../../../web/src/formats/index.ts";
import { parseJson } from "../../../web/src/formats/json.ts";
import { assertRefused } from "./support.js";

test("broken JSON is refused with its line and cause", () => {
  assertRefused('{\n"a": [1,\n]}', 2, /comma stands before the closing "\]"/);
  assertRefused('{\n"a": 1\n"b": 2}', 3, /expected "," or "}"/);
  assertRefused("{\n'a': 1}", 2, /key in double quotes/);
  assertRefused('{\n"a": "b\n}', 2, /no closing quote/);
  assertRefused('{\n"a": "C:\\x"}', 2, /\\x is no escape/);
  assertRefused('{\n"a": [', 2, /the file ends/);
  assertRefused("{}\n{}", 2, /end of the file/);
});

test("the checker accepts exactly what JSON.parse does", () => {
  const junk = fc.constantFrom("", ...'{}[]",:\\-.e0 \n\tu');
  const property = fc.property(fc.json(), fc.nat(), fc.nat(1), junk, (valid, place, cut, piece) => {
    const at = place % valid.length;
    const text = valid.slice(0, at) + piece + valid.slice(at + cut);
    let expected;
    try {
      expected = JSON.parse(text);
    } catch {
      return assert.throws(() => parseJson(text), ImportError);
    }
    assert.deepEqual(parseJson(text), expected);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
