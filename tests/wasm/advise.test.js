/** Advice at real sizes, held against other ways of asking the same question. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { dataMissing, dataUrl } from "../support/public-data.js";
import { pathOf, runCommand, startEngine } from "./support/builds.js";
import { seededDraws, waxmanScenario } from "./support/scenarios.js";

const engine = await startEngine();
const europe = JSON.parse(readFileSync(pathOf("examples/europe.json"), "utf8"));

const assertClose = (a, b) => assert.ok(Math.abs(a - b) <= 1e-9 * b, `${a} is not ${b}`);

function withSitePrices(scenario, priceOf) {
  const nodes = scenario.graph.nodes.map((node, i) => ({ ...node, routerPrice: priceOf(i) }));
  return { ...scenario, graph: { ...scenario.graph, nodes } };
}

function refusalOf(scenario) {
  return JSON.parse(engine.callText("advise", JSON.stringify(scenario))).error;
}

test("the opening example: six routers on its tree, or three with free routes", () => {
  const { recommended, leastPurchase, withFreeRoutes } = engine.advise({ ...europe, k: 0 });
  assert.deepEqual([recommended.k, recommended.load, recommended.optimal], [6, 29, true]);
  assert.deepEqual(leastPurchase, { k: 0, diffusing: [], load: 68 });
  assert.deepEqual([withFreeRoutes.k, withFreeRoutes.load], [3, 26]);
  assert.ok(engine.solve({ ...europe, routing: "joint", k: 2 }).load > 29);
  assert.ok(withFreeRoutes.result.longestWay.length > recommended.result.longestWay.length);
});

for (const [count, routing, model] of [
  [1, "joint", { dropAndContinue: true, reach: 700 }],
  [3, "joint", undefined],
  [6, "shortest-path", undefined],
]) {
  test(`each row is what solving its k gives: ${count} under ${routing}`, () => {
    const options = { nodes: 60, destinations: 12, count, seed: count, metric: "weight" };
    const scenario = waxmanScenario(engine, { ...options, routing, version: 2, model });
    const rows = engine.advise(scenario).budgets.filter(({ load }) => load !== null);
    assert.ok(rows.length > 2);
    for (const { k, load, bound, diffusing } of rows.filter((_, i) => i % 3 === 0)) {
      assert.equal(bound, load);
      assertClose(load, engine.solve({ ...scenario, k }).load);
      assertClose(load, engine.solve({ ...scenario, placement: diffusing, k: 0 }).load);
    }
  });
}

test("the search with site prices agrees with the rows, where one price differs in vain", () => {
  const options = { nodes: 80, destinations: 20, metric: "weight", routing: "joint" };
  for (const count of [1, 3]) {
    const plain = waxmanScenario(engine, { ...options, count, seed: 7 });
    const scenario = { ...plain, prices: { router: 450 * count, load: 3 } };
    const { cost, diffusing } = engine.advise(scenario).recommended;
    const unused = plain.graph.nodes.findIndex(({ id }) => !diffusing.includes(id));
    const { recommended } = engine.advise(
      withSitePrices(scenario, (i) => (i === unused ? 1e4 : undefined)),
    );
    assert.ok(recommended.optimal && diffusing.length > 1);
    assertClose(recommended.cost, cost);
  }
});

test("on a large tree, the exact program agrees with the search for two halves of the demand", () => {
  const draw = seededDraws(3);
  const options = { nodes: 1500, destinations: 300, metric: "weight", seed: 2 };
  const whole = withSitePrices(waxmanScenario(engine, options), () => 200 + draw(3000));
  const half = { ...whole.demands[0], bandwidth: 0.5 };
  // Cancelling skips free routes, which start once the advice on the trees has its plan.
  const adviseOnTrees = (scenario) =>
    engine.advise(scenario, ({ done }) => (done > 0.2 ? "cancel" : undefined)).recommended;
  const [exact, searched] = [whole, { ...whole, demands: [half, half] }].map(adviseOnTrees);
  assert.ok(exact.optimal && searched.optimal && exact.k > 10);
  assertClose(searched.cost, exact.cost);
});

test("no row is worse than solving the scenario's own k, at any effort", () => {
  const options = { nodes: 70, destinations: 25, count: 2, metric: "weight", routing: "joint" };
  const model = { dropAndContinue: true };
  for (const seed of [1, 2, 3]) {
    const scenario = waxmanScenario(engine, { ...options, version: 2, model, seed, k: seed });
    const hurried = { ...scenario, effort: 2e-4 };
    const { budgets } = engine.advise(hurried);
    assert.ok((budgets[seed] ?? budgets.at(-1)).load <= engine.solve(hurried).load);
  }
});

const WORSE = "cases/equipment/table-worse-than-plan.json";
test("a table that was once worse than the plan", { skip: dataMissing(WORSE) }, () => {
  const { budgets } = engine.advise(JSON.parse(readFileSync(dataUrl(WORSE), "utf8")));
  assert.ok(budgets[5].load < 18660.03 && budgets[5].bound === budgets[5].load);
});

test("a bad price names its node, and does not hinder solving", () => {
  const prices = { router: 2 };
  for (const price of [-1, "a lot"]) {
    const scenario = withSitePrices({ ...europe, prices }, (i) => (i === 3 ? price : undefined));
    const { code, path, parts } = refusalOf(scenario);
    assert.deepEqual([code, path], ["invalid-value", "graph.nodes[3].routerPrice"]);
    assert.deepEqual(parts[1], { text: `"${europe.graph.nodes[3].id}"`, node: 3 });
    assert.deepEqual(engine.solve(scenario), engine.solve(europe));
  }
  assert.equal(refusalOf({ ...europe, prices: { load: -2 } }).path, "prices.load");
  assert.equal(refusalOf({ ...europe, prices: { router: "2" } }).path, "prices.router");
  assert.equal(refusalOf(withSitePrices(europe, (i) => i || undefined)).path, "prices.router");
  assert.equal(engine.solve({ ...europe, prices: "ask", price: 3 }).warnings.length, 1);
});

test("the price of an old link gives the same advice", () => {
  const advice = engine.advise({ ...europe, view: { price: 3 } });
  assert.deepEqual(advice, engine.advise({ ...europe, prices: { router: 3 } }));
  assert.deepEqual([advice.recommended.k, advice.recommended.cost], [4, 44]);
});

test("the command gives the same advice, and says what the purchase itself buys", () => {
  const file = pathOf("examples/europe.json");
  const flags = ["--router-price=6", "--load-price", "2", "--drop-and-continue", file];
  const model = { dropAndContinue: true };
  assert.deepEqual(
    JSON.parse(runCommand(["advise", "--json", ...flags]).stdout),
    engine.advise({ ...europe, version: 2, model, prices: { router: 6, load: 2 } }),
  );
  const { stdout } = runCommand(["advise", ...flags]);
  assert.match(stdout, /^Load +29, 21.6% less than the 37 with no router$/m);
  assert.match(
    stdout,
    /^Or +with --routing joint, no router .* longest way is then 19, against 7$/m,
  );
  const table = (command) => runCommand([command, "--csv", file]).stdout;
  assert.equal(table("advise"), table("solve"));
  assert.equal(runCommand(["advise", "--router-price=-1", file]).status, 2);
});
