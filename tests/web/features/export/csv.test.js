import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import Papa from "papaparse";
import { toCsv } from "../../../../web/src/features/export/csv.ts";

test("CSV is written as Papa Parse writes it, with formulas defused", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aé1 ,;\"'\r\n\t=+-@\uFEFF"), maxLength: 5 });
  const cell = fc.oneof(text, fc.double(), fc.constant(undefined));
  const rows = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 });
  const agrees = (table) =>
    assert.equal(toCsv(table), `${Papa.unparse(table, { escapeFormulae: /^\s*[=+\-@\t\r]/ })}\r\n`);
  fc.assert(fc.property(rows, agrees), { seed: 1, numRuns: 300 });
});
