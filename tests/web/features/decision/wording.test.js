import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { chartRange } from "../../../../web/src/features/decision/chart-range.ts";
import { decisionOf, withKnownRows } from "../../../../web/src/features/decision/decision.ts";
import {
  certainty,
  freeRoutes,
  reason,
  recommendation,
  rowProofs,
} from "../../../../web/src/features/decision/wording.ts";
import { pathOf, startEngine } from "../../../wasm/support/builds.js";

const engine = await startEngine();
const example = (name) => JSON.parse(readFileSync(pathOf(`examples/${name}.json`)));
const decide = (scenario, advice = engine.advise(scenario)) => decisionOf(scenario, advice, String);

/** One trunk of 10 to A, 1 more to B, and three leaves there. */
const broom = {
  graph: {
    nodes: [..."SABxyz"].map((id) => ({ id })),
    links: ["SA", "AB", "Bx", "By", "Bz"].map(([source, target], i) => ({
      source,
      target,
      weight: i ? 1 : 10,
    })),
    weightUnit: "km",
  },
  demands: [{ source: "S", destinations: [..."xyz"] }],
  metric: "weight",
};

test("the headline credits the routers with neither the drops nor the routers that a reach needs", () => {
  const dropping = decide({ ...example("europe"), version: 2, model: { dropAndContinue: true } });
  const { recommended, leastPurchase } = dropping.advice;
  const [own, whole] = [leastPurchase.load, 68].map((from) =>
    Math.round(100 - (100 * recommended.load) / from),
  );
  assert.ok(own < whole);
  assert.match(recommendation(dropping), new RegExp(`, ${own}% less than with no new router`));
  assert.match(reason(dropping), new RegExp(`${whole}% less than plain unicast \\(68 hops\\)`));
  assert.match(
    recommendation(decide(example("optical-reach"))),
    /than with the least purchase that works, 4 routers \(17,237 km\)/,
  );
});

test("free routes are named only where they need fewer routers or less money", () => {
  const europe = example("europe");
  assert.match(
    freeRoutes(decide(europe)),
    /only 3 routers, for a load of 26 hops.*\d+ hops, against 7 hops/,
  );
  assert.match(
    freeRoutes(decide({ ...europe, prices: { router: 3, currency: "CHF" } })),
    /cost 9 CHF less: 35 CHF in all/,
  );
  assert.equal(freeRoutes(decide(broom)), "");
  assert.equal(freeRoutes(decide({ ...europe, routing: "joint" })), "");
});

test("a cheaper site is recommended beside the lightest set for its budget", () => {
  const nodes = broom.graph.nodes.map((node) =>
    node.id === "B" ? { ...node, routerPrice: 5000 } : node,
  );
  const decision = decide({
    ...broom,
    graph: { ...broom.graph, nodes },
    prices: { router: 1000, load: 100, currency: "€" },
  });
  const { best, rows } = decision;
  assert.deepEqual(
    [rows[1].diffusing, rows[1].cost, best.diffusing, best.cost],
    [["B"], 6400, ["A"], 2600],
  );
  assert.match(
    reason(decision),
    /^The router costs €1,000 and the load €1,600: €2,600 in all, which saves €1,000\./,
  );
  assert.equal(certainty(decision), "Proved for these routes: no purchase costs less.");
});

test("advice that is not proved says how much better another could be", () => {
  const doubt = (scenario, bounds) => {
    const advice = engine.advise(scenario);
    Object.assign(advice.recommended, { optimal: false }, bounds);
    return certainty(decide(scenario, advice));
  };
  const priced = { ...broom, prices: { router: 6, currency: "$" } };
  assert.equal(
    doubt(priced, { costBound: 19.5 }),
    "Not proved: another purchase could be up to $0.50 (2.5%) cheaper.",
  );
  assert.match(
    doubt(broom, { kBound: 0, loadBound: 13 }),
    /1 router fewer might be enough.*up to 7\.2% lighter/,
  );
});

test("a load that counts bandwidth says so", () => {
  const demands = [{ ...broom.demands[0], bandwidth: 2.5 }];
  assert.match(recommendation(decide({ ...broom, demands })), /is 35 km × bandwidth/);
});

test("the chart's axis goes to the choice, not to 0 or a far plain unicast", () => {
  const scenario = { ...example("europe"), version: 2, model: { dropAndContinue: true } };
  for (const prices of [undefined, { router: 1.5 }]) {
    const decision = decide({ ...scenario, prices });
    const [low, high] = chartRange(decision);
    const values = decision.rows.map(({ cost, load }) => cost ?? load);
    assert.ok(low < Math.min(...values));
    assert.ok(high - low < 1.3 * (Math.max(...values) - Math.min(...values)), `${low} to ${high}`);
  }
});

test("after a change of price, advice under way waits until it is as good as the known rows", () => {
  const known = engine.advise(broom);
  const priced = { ...broom, prices: { router: 6 } };
  const found = { ...engine.advise(priced), budgets: [] };
  assert.equal(withKnownRows(priced, found, known).budgets, known.budgets);
  const poor = { ...found.recommended, diffusing: ["A"], load: 16, cost: 22 };
  assert.equal(withKnownRows(priced, { ...found, recommended: poor }, known), undefined);
});

test("budgets that are not proved are named in runs", () => {
  const scenario = example("europe");
  const advice = engine.advise(scenario);
  for (const k of [1, 4, 5, 6, 7]) advice.budgets[k].bound *= 0.98;
  assert.match(
    rowProofs(decide(scenario, advice)),
    /^For k = 1 and 4 to 7 .* at most 2% lower\. The others/,
  );
});
