import assert from "node:assert/strict";
import { test } from "node:test";
import { treeGround } from "../../../web/src/picture/tree-ground.ts";

const network = { index: new Map(), names: [], y: [] };
const arcs = (pairs) => pairs.map(([from, to]) => ({ from, to, circuits: 1 }));

test("each leaf has a row, and each parent lies amid its children", () => {
  const { index, x, y } = treeGround(network, "r", arcs(["ra", "rb", "bc", "bd"]));
  const row = (id) => y[index.get(id)];
  assert.deepEqual([..."acd"].map(row).sort(), [0, 1, 2]);
  assert.equal(row("b"), (row("c") + row("d")) / 2);
  const [r, a, b, c] = [..."rabc"].map((id) => x[index.get(id)]);
  assert.ok(r < a && a === b && b < c);
});

test("a very deep chain does not overflow the stack", () => {
  const chain = Array.from({ length: 100_000 }, (_, i) => [String(i), String(i + 1)]);
  assert.equal(treeGround(network, "0", arcs(chain)).bounds.width, 100_000);
});
