import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { dataMissing, dataUrl } from "../support/public-data.js";
import { startEngine } from "./support/builds.js";
import { waxmanScenario } from "./support/scenarios.js";

const engine = await startEngine();
const joint = (options) => waxmanScenario(engine, { routing: "joint", ...options });

test("more effort narrows the gap", () => {
  const scenario = joint({ nodes: 50, destinations: 20, count: 20, k: 8, seed: 2 });
  const gaps = [0, 0.005, 0.03].map((effort) => {
    const { load, lowerBound } = engine.solve({ ...scenario, effort });
    return 1 - lowerBound / load;
  });
  assert.ok(gaps[0] > gaps[1] && gaps[1] > gaps[2] && gaps[2] < 0.03, String(gaps));
});

test("a long search, once past a short one's end, is no worse at any point of the curve", () => {
  const scenario = joint({ nodes: 200, destinations: 45, k: 30, seed: 4, metric: "weight" });
  let reports = 0;
  const short = engine.solve(scenario, () => void reports++);
  const long = engine.solve({ ...scenario, effort: 1000 }, () =>
    reports-- > 0 ? undefined : "cancel",
  );
  assert.ok(long.cancelled && long.optimal && long.load === short.load);
  assert.ok(long.curve.every((load, k) => load <= short.curve[k]));
  assert.ok(long.curveBounds.every((bound, k) => bound >= short.curveBounds[k]));
});

test("hundreds of installed routers change nothing where they cannot help", () => {
  const plain = joint({ nodes: 30, destinations: 12, k: 3, seed: 1 });
  const leaves = Array.from({ length: 450 }, (_, i) => ({ id: `x${i}`, router: "installed" }));
  const graph = {
    nodes: [...plain.graph.nodes, ...leaves],
    links: [
      ...plain.graph.links,
      ...leaves.map(({ id }, i) => ({ source: i ? `x${i - 1}` : "0", target: id })),
    ],
  };
  const numbers = ({ load, optimal, curve }) => ({ load, optimal, curve });
  assert.deepEqual(numbers(engine.solve({ ...plain, graph })), numbers(engine.solve(plain)));
  const { load, unicastLoad } = engine.solve({ ...plain, graph, placement: ["x449", "29"] });
  assert.ok(load <= unicastLoad);
});

test("a network too large for a table of costs says that its savings are estimates", () => {
  const scenario = joint({ nodes: 12_000, destinations: 1500, k: 300, seed: 1, effort: 0 });
  const tree = engine.solve({ ...scenario, routing: "takahashi-matsuyama" });
  const { load, optimal, savings, warnings } = engine.solve(scenario);
  assert.ok(load < tree.load && !optimal && savings.every((saving) => saving > 0));
  assert.match(warnings.join(), /savings are estimates/);
});

const CASES = "cases/scenarios/";
const skip = dataMissing(CASES);

test("the collected cases on a public network have their right values", { skip }, () => {
  const solve = (name, changes) =>
    engine.solve({
      ...JSON.parse(readFileSync(dataUrl(`${CASES}${name}.json`), "utf8")),
      ...changes,
    });
  const routing = "best-shortest-path";
  assert.equal(solve("ties-high", { routing }).load, solve("ties-low", { routing }).load);
  assert.equal(solve("cancelled").load.toFixed(1), "2310.3");
});
