import assert from "node:assert/strict";
import { test } from "node:test";
import { formatNumber, formatPercent } from "../../../web/src/text/numbers.ts";

test("a share that is not all or nothing is never written so", () => {
  const shares = [0, 0.0001, 0.034, 0.47, 0.9996, 1, -1.176];
  const written = ["0%", "<0.1%", "3.4%", "47%", "99.9%", "100%", "-118%"];
  assert.deepEqual(shares.map(formatPercent), written);
});

test("whole numbers are grouped like the others", () => {
  const values = [0, 999, -1000, 1234567, 12345.678, 0.001234, 1e21];
  const written = ["0", "999", "-1,000", "1,234,567", "12,346", "0.00123", `1${",000".repeat(7)}`];
  assert.deepEqual(values.map(formatNumber), written);
});

test("a number loses its decimals as it grows", () => {
  const values = [1.234, 99.994, 123.46, 999.96, 1961.9995, 55929.29, -1234.4];
  const written = ["1.23", "99.99", "123.5", "1,000", "1,962", "55,929", "-1,234"];
  assert.deepEqual(values.map(formatNumber), written);
});
