/** What docs/limits.md promises of results, against those that each release gave. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { excess, solve } from "../../wasm/support/consistency.js";
import { SCENARIOS } from "./scenarios.js";

const FIXED_TREES = ["shortest-path", "takahashi-matsuyama", "distance-network"];

const solved = {};
const atMost = (low, high, what) =>
  assert.ok(excess(low, high) <= 0, `${what}: ${low} is above ${high}`);

/** Each side has a `value` that it reached and a `bound` that it proved. */
function compare(old, now, isDefaultEffort, what) {
  atMost(old.bound, now.value, `${what}: the release's bound`);
  atMost(now.bound, old.value, `${what}: today's bound`);
  if (!isDefaultEffort) return;
  atMost(now.value, old.value, what);
  if (excess(old.value, old.bound) === 0) atMost(now.value, now.bound, `${what}: the proof`);
}

const ofLoad = ({ load, lowerBound }) => ({ value: load, bound: lowerBound });
const ofTree = ({ treeCost, treeLowerBound }) => ({ value: treeCost, bound: treeLowerBound });

for (const file of readdirSync(new URL(".", import.meta.url)).filter((f) => f.endsWith(".json"))) {
  test(`results keep their promises to ${file}`, () => {
    const frozen = Object.entries(JSON.parse(readFileSync(new URL(file, import.meta.url), "utf8")));
    assert.ok(frozen.length > 80);
    for (const [name, old] of frozen) {
      const { routing, effort = 1, demands } = SCENARIOS[name];
      solved[name] ??= solve(SCENARIOS[name]);
      const now = solved[name];
      assert.equal(now.error, undefined, name);
      if (routing === "steiner") {
        // Another tree of the same cost may carry another load.
        for (const [i, tree] of old.trees.entries()) {
          compare(ofTree(tree), ofTree(now.demands[i]), effort === 1, name);
        }
      } else {
        compare(ofLoad(old), ofLoad(now), effort === 1, name);
      }
      if (FIXED_TREES.includes(routing) && demands.length === 1) {
        const differences = now.curve.map((load, k) => excess(load, old.curve[k]));
        assert.deepEqual(differences, Array(old.curve.length).fill(0), name);
      }
    }
  });
}
