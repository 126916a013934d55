import assert from "node:assert/strict";
import { test } from "node:test";
import { startEngine } from "./support/builds.js";
import { highs, isClose, programOf } from "./support/lp-solvers.js";
import { oneWay, reachOf, seededDraws, waxmanScenario, withRoles } from "./support/scenarios.js";

const engine = await startEngine();

function scenarioOf({ directed, reach, dropAndContinue, roles, ...options }) {
  const waxman = waxmanScenario(engine, { routing: "joint", metric: "weight", ...options });
  const plain = roles ? withRoles(waxman, options.seed, 9) : waxman;
  const graph = directed ? oneWay(plain.graph, seededDraws(options.seed)) : plain.graph;
  const model = { directed, dropAndContinue, reach: reach && reachOf(graph, reach) };
  return { ...plain, version: 2, graph, model };
}

const CASES = [
  { directed: true, nodes: 12, destinations: 6, k: 3 },
  { directed: true, reach: 2, nodes: 12, destinations: 4, count: 2, k: 4, roles: true },
  { reach: 2, nodes: 16, destinations: 7, k: 4, metric: "hops" },
  { dropAndContinue: true, nodes: 10, destinations: 7, k: 1 },
  { dropAndContinue: true, directed: true, nodes: 10, destinations: 4, count: 2, k: 1 },
  { dropAndContinue: true, reach: 3, nodes: 9, destinations: 4, k: 2, roles: true },
];

for (const [seed, options] of CASES.entries()) {
  test(`joint routing equals HiGHS: ${JSON.stringify(options)}`, () => {
    const scenario = scenarioOf({ ...options, seed });
    const { load, optimal } = engine.solve(scenario);
    const optimum = highs(programOf(scenario));
    assert.ok(optimal && isClose(load, optimum), `${load} is not ${optimum}`);
  });
}

test("the least k within a reach is the least for which HiGHS has a plan", () => {
  const scenario = scenarioOf({ reach: 1, nodes: 20, destinations: 5, k: 20, seed: 3 });
  const least = engine.solve(scenario).curve.findIndex((load) => load !== null);
  assert.ok(least > 0);
  assert.ok(highs(programOf({ ...scenario, k: least })) < Infinity);
  assert.equal(highs(programOf({ ...scenario, k: least - 1 })), Infinity);
  assert.throws(() => engine.solve({ ...scenario, k: least - 1 }), {
    code: "infeasible",
    message: new RegExp(`No plan exists.*The least k that works is ${least}\\.`),
  });
});
