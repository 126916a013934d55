/** Scenarios that were once answered wrongly, each with what is right. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { startEngine } from "../wasm/support/builds.js";
import { leastKOf } from "../wasm/support/consistency.js";

const engine = await startEngine();

const needsAtMost = (k) => (answer) => assert.ok(leastKOf(answer) <= k, answer.error?.message);

/** Asks for the least k alone, with no search. */
const LEAST_K = { k: 0, effort: 0 };

/** For each file: what it shows, the check of its answer, and any changes to it. */
const CASES = {
  "busiest-directed": [
    "the busiest link counts both of two antiparallel links",
    ({ busiestLink }) => assert.deepEqual([busiestLink.circuits, busiestLink.reverse], [2, 1]),
  ],
  "curve-beside-optimal": [
    "every point of the curve is solved",
    ({ curve }) => assert.equal(curve[0], 7),
  ],
  "greedy-no-budget": [
    "with no budget, greedy equals the load",
    ({ greedy, load }) => assert.deepEqual([greedy.load, load], [4, 4]),
  ],
  "greedy-step": ["greedy takes the best step", ({ greedy }) => assert.equal(greedy.load, 30)],
  "greedy-stops": ["greedy goes on while it gains", ({ greedy }) => assert.equal(greedy.load, 26)],
  "longest-way-drop": [
    "the longest way goes past a drop of equal weight",
    ({ longestWay }) =>
      assert.deepEqual(longestWay, { from: "A", to: "C", demand: 0, length: 2, weight: 0 }),
  ],
  "many-installed": ["a demand need not use a placed router", ({ load }) => assert.equal(load, 21)],
  "no-effort": ["no useful router stays unspent", ({ load }) => assert.equal(load, 18)],
  "no-k-waxman-100k": [
    "joint needs no more routers than shortest paths",
    needsAtMost(119),
    LEAST_K,
  ],
  "no-k-waxman-2000": ["nor does best-shortest-path", needsAtMost(217), LEAST_K],
  savings: [
    "a saving is the rise in load without that router",
    ({ savings, diffusing }) => assert.equal(savings[diffusing.indexOf("0")], 16),
  ],
  "zero-bandwidth": [
    "a demand of bandwidth 0 is routed as well as any",
    ({ demands }) => assert.equal(demands[1].load, 2),
  ],
};

for (const file of readdirSync(new URL(".", import.meta.url))) {
  if (!file.endsWith(".json")) continue;
  const [claim, check, changes] = CASES[file.slice(0, -".json".length)];
  test(`${file}: ${claim}`, () => {
    const scenario = JSON.parse(readFileSync(new URL(file, import.meta.url), "utf8"));
    const answer = JSON.parse(
      engine.callText("solve", JSON.stringify({ ...scenario, ...changes })),
    );
    assert.ok(!answer.error || answer.error.code === "infeasible", answer.error?.message);
    check(answer);
  });
}
