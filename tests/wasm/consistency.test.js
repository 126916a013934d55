import assert from "node:assert/strict";
import { test } from "node:test";
import { startEngine } from "./support/builds.js";
import { withBindingReach, worstDeviations } from "./support/consistency.js";
import { waxmanScenario } from "./support/scenarios.js";

const engine = await startEngine();

/** Each case takes about ten searches, so they are kept short. */
const EFFORT = 0.1;

/** Nodes, demands, destinations of each, the metric, and the model. */
const CASES = [
  [50, 1, 49, "weight", { dropAndContinue: true, spare: 3 }],
  [50, 10, 8, "hops", { dropAndContinue: true, spare: 3 }],
  [120, 3, 12, "weight", { spare: 4 }],
  [200, 1, 40, "weight", { dropAndContinue: true, spare: 4 }],
  [400, 1, 25, "hops"],
  [750, 1, 12, "weight", { dropAndContinue: true, spare: 3 }],
  [750, 4, 8, "weight", { dropAndContinue: true, spare: 2 }],
];

CASES.forEach(([nodes, count, destinations, metric, model], i) => {
  const kind = !model ? "the plain model" : model.dropAndContinue ? "drops and a reach" : "a reach";
  test(`one question has one answer: ${count}×${destinations} on ${nodes} nodes, ${kind}`, () => {
    const options = { routing: "joint", metric, k: 6, effort: EFFORT };
    const plain = waxmanScenario(engine, { nodes, destinations, count, seed: i + 1, ...options });
    const scenario = model ? withBindingReach(plain, model) : plain;
    const broken = worstDeviations(scenario).filter(({ deviation, most }) => deviation > most);
    assert.deepEqual(broken, []);
  });
});
