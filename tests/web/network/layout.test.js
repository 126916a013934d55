import assert from "node:assert/strict";
import { test } from "node:test";
import { layOut } from "../../../web/src/network/layout.ts";

function grid(side) {
  const ends = [];
  for (let node = 0; node < side * side; node++) {
    if (node % side) ends.push(node - 1, node);
    if (node >= side) ends.push(node - side, node);
  }
  return { count: side * side, ends, seed: 1 };
}

test("graphs with no links or no nodes get distinct, finite positions", () => {
  for (const count of [0, 1, 2, 30]) {
    const { x, y } = layOut({ count, ends: [], seed: 1 });
    assert.ok([...x, ...y].every(Number.isFinite));
    assert.equal(new Set(Array.from(x, (value, i) => `${value} ${y[i]}`)).size, count);
  }
});

test("a layout depends only on its graph and seed", () => {
  assert.deepEqual(layOut(grid(5)), layOut(grid(5)));
  assert.notDeepEqual(layOut(grid(5)), layOut({ ...grid(5), seed: 2 }));
});

test("a grid unfolds, whether small enough for forces or not", () => {
  for (const side of [8, 100]) {
    const { x, y } = layOut(grid(side));
    const distance = (a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);
    const { ends, count } = grid(side);
    let total = 0;
    for (let i = 0; i < ends.length; i += 2) total += distance(ends[i], ends[i + 1]);
    const meanLink = total / (ends.length / 2);
    assert.ok(distance(0, count - 1) > (meanLink * side) / 2);
    assert.ok(distance(side - 1, count - side) > (meanLink * side) / 2);
  }
});
