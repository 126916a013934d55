import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { atTheirLimit, firstLimit, waysOf } from "../../../web/src/network/limits.ts";
import { withModel } from "../../../web/src/text/model.ts";
import { limitRows } from "../../../web/src/widgets/limit-rows.ts";
import { startEngine } from "../../wasm/support/builds.js";

const engine = await startEngine();
const europe = JSON.parse(readFileSync(new URL("../../../examples/europe.json", import.meta.url)));
const planned = (scenario) => ({ scenario, graph: scenario.graph, result: engine.solve(scenario) });

test("each limit starts where the plan still holds", () => {
  const demands = [{ ...europe.demands[0], bandwidth: 0.1 }];
  for (const routing of ["shortest-path", "joint"]) {
    for (const dropAndContinue of [false, true]) {
      const plan = planned(withModel({ ...europe, demands, routing, k: 2 }, { dropAndContinue }));
      const limits = ["fanOut", "delayBound", "capacity"].map((key) => [
        key,
        firstLimit(key, plan),
      ]);
      const limited = planned(withModel(plan.scenario, Object.fromEntries(limits)));
      assert.equal(limited.result.load, plan.result.load);
      assert.equal(Math.max(...waysOf(limited)[0].values()), limited.result.longestWay.weight);
    }
  }
});

test("what is at its limit is marked and listed, where a circuit passes a router", () => {
  const links = [
    { source: "S", target: "R", weight: 100, capacity: 2 },
    { source: "R", target: "S", weight: 500, capacity: 9 },
    { source: "A", target: "R", weight: 900 },
    { source: "R", target: "B", weight: 860 },
    { source: "R", target: "C", weight: 840 },
  ];
  const plan = planned({
    version: 2,
    graph: { nodes: [..."SRABC"].map((id) => ({ id })), links, weightUnit: "km" },
    demands: [{ source: "S", destinations: [..."ABC"] }],
    k: 1,
    metric: "weight",
    model: { fanOut: 2, delayBound: 1000, capacity: 3 },
  });
  assert.deepEqual(atTheirLimit(plan, [0]), {
    atFanOut: ["R"],
    atDelay: ["A", "B"],
    fullLinks: [["S", "R"]],
  });
  assert.deepEqual(limitRows(plan, String).slice(1), [
    ["Fan-out", "2", "2", "at R"],
    ["Delay bound", "1,000 km (4.9 ms)", "1,000 km (4.9 ms)", "from S to A"],
    ["Link capacity", "2", "2", "from S to R"],
  ]);
});
