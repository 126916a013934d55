import assert from "node:assert/strict";
import { test } from "node:test";
import { startEngine } from "./support/builds.js";
import { highs, isClose, programOf } from "./support/lp-solvers.js";
import { treeScenario, waxmanScenario, withRoles } from "./support/scenarios.js";

const engine = await startEngine();

/** Proved at the default effort, and truly bounded when there is almost none. */
function assertMatches(scenario) {
  const optimum = highs(programOf(scenario));
  const slack = 1e-6 * optimum;
  const { load, optimal } = engine.solve(scenario);
  assert.ok(optimal);
  assert.ok(isClose(load, optimum), `${load} is not ${optimum}`);
  for (const effort of [0, 1e-4, 1e-3, 1e-2]) {
    const hurried = engine.solve({ ...scenario, effort });
    assert.ok(hurried.lowerBound <= optimum + slack && hurried.load >= optimum - slack);
    assert.ok(!hurried.optimal || hurried.load <= optimum + slack);
  }
}

const withBandwidths = (scenario) => ({
  ...scenario,
  demands: scenario.demands.map((demand, q) => ({ ...demand, bandwidth: 1 + (q % 4) / 2 })),
});

test("placement on one tree equals HiGHS", () => {
  for (const [seed, shape] of ["bushy", "binary", "deep and wide", "bushy"].entries()) {
    const tree = treeScenario(shape, 250, { k: 7, innerShare: 0.3, weighted: seed > 0, seed });
    const scenario = seed > 1 ? withRoles(tree, seed, 20) : tree;
    assertMatches(scenario);
  }
});

test("routers shared by several demands equal HiGHS", () => {
  for (const [seed, routing] of [
    "shortest-path",
    "takahashi-matsuyama",
    "distance-network",
  ].entries()) {
    const metric = seed % 2 ? "weight" : "hops";
    const plain = waxmanScenario(engine, {
      nodes: 60,
      destinations: 10,
      count: 10,
      k: 5,
      seed,
      routing,
      metric,
    });
    const scenario = seed > 0 ? withRoles(withBandwidths(plain), seed, 15) : plain;
    assertMatches(scenario);
  }
});

test("joint routing equals HiGHS", () => {
  for (const [seed, count] of [1, 1, 2, 2].entries()) {
    const metric = seed % 2 ? "weight" : "hops";
    const plain = waxmanScenario(engine, {
      nodes: 22 - 3 * count,
      destinations: 10 - 2 * count,
      count,
      k: 3,
      seed,
      routing: "joint",
      metric,
    });
    const scenario = seed % 2 ? withRoles(withBandwidths(plain), seed, 10) : plain;
    assertMatches(scenario);
  }
});

test("the best shortest paths equal HiGHS", () => {
  for (const [seed, count] of [1, 1, 3].entries()) {
    const routing = "best-shortest-path";
    const plain = waxmanScenario(engine, {
      nodes: 40,
      destinations: 14,
      count,
      k: 4,
      seed,
      routing,
    });
    const scenario = seed > 0 ? withRoles(withBandwidths(plain), seed, 10) : plain;
    assertMatches(scenario);
  }
});
