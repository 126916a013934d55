/** Limits that bind, and what the engine says under them against a solver of its programs. */

import assert from "node:assert/strict";
import { solve } from "./consistency.js";
import { fewestRouters, isClose, programOf } from "./lp-solvers.js";

export const LIMITS = ["fanOut", "delayBound", "capacity"];

const withModel = (scenario, model) => ({
  ...scenario,
  version: 2,
  model: { ...scenario.model, ...model },
});

/** Sets each named limit just below what the plan without limits uses; some links get their own. */
export function withBindingLimits(scenario, names, draw) {
  const { largestFanOut, longestWay, mostLoadedLink } = solve(scenario);
  const carried = Math.max(mostLoadedLink?.bandwidth ?? 1, mostLoadedLink?.reverse ?? 1);
  const widest = Math.max(1, ...scenario.demands.map(({ bandwidth = 1 }) => bandwidth));
  // Other routings can seldom shorten a way.
  const shares = scenario.routing === "joint" ? [0.99, 0.99, 0.9, 0.8] : [1, 1, 1, 0.99];
  const values = {
    fanOut: Math.max(1, (largestFanOut?.circuits ?? 1) - 1 - draw(2)),
    delayBound: (longestWay?.weight || 4) * shares[draw(4)],
    capacity: Math.max(widest, carried - 0.5 - draw(2)),
  };
  const links = scenario.graph.links.map((link) =>
    draw(5) ? link : { ...link, capacity: values.capacity * [0.5, 1.5, 3][draw(3)] },
  );
  const model = Object.fromEntries(names.map((name) => [name, values[name]]));
  return withModel({ ...scenario, graph: { ...scenario.graph, links } }, model);
}

const atMost = (a, b) => a <= b || isClose(a, b);

function assertBrackets(what, bound, optimum, load) {
  const [low, high] = [bound ?? Infinity, load ?? Infinity];
  assert.ok(
    atMost(low, optimum) && atMost(optimum, high),
    `${what} is ${optimum}, not from ${low} to ${high}`,
  );
}

function assertShortfall(scenario, error, optimumOf, solver) {
  if (!scenario.placement) {
    const k = scenario.graph.nodes.length + 1;
    const routers = Math.round(solver(fewestRouters(programOf({ ...scenario, k }))));
    const least = routers + Number(routers > 0 && Boolean(scenario.countSource));
    assertBrackets("the least k", error.leastKBound, least, error.leastK);
  }
  if (error.leastLimit) {
    // The least delay bound is that of the routes alone, whatever else they break.
    const { directed } = scenario.model;
    const rest = error.limit === "delayBound" ? { ...scenario, model: { directed } } : scenario;
    const at = (value) => optimumOf(withModel(rest, { [error.limit]: value }));
    assert.ok(at(error.leastLimit) < Infinity, `no plan at the least ${error.limit}`);
    assert.equal(at(0.999 * error.leastLimit), Infinity, `a plan below the least ${error.limit}`);
  }
}

/** Every claim of the answer must be true, at the default effort and with hardly any. Returns the
 * answer and the optimum. `budgets` are the points of the curve to confirm. */
export function assertClaims(scenario, solver, budgets = []) {
  const optimumOf = (changed) => solver(programOf(changed));
  const optimum = optimumOf(scenario);
  const points = scenario.placement ? [] : budgets.map((k) => [k, optimumOf({ ...scenario, k })]);
  const answers = [solve(scenario), solve({ ...scenario, effort: 1e-3 })];
  for (const { error, load, lowerBound, optimal, curve, curveBounds } of answers) {
    if (error) {
      assert.ok(!error.proved || optimum === Infinity, `a plan has the load ${optimum}`);
      continue;
    }
    assertBrackets("the optimum", optimal ? load : lowerBound, optimum, load);
    for (const [k, least] of points) {
      assertBrackets(`the curve at ${k}`, (curveBounds ?? curve)[k], least, curve[k]);
    }
  }
  if (answers[0].error) assertShortfall(scenario, answers[0].error, optimumOf, solver);
  return { answer: answers[0], optimum };
}

/** One of the seven sets of limits. */
export const limitsOf = (seed) => LIMITS.filter((_, i) => ((seed % 7) + 1) & (1 << i));
