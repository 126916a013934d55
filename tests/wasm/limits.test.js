import assert from "node:assert/strict";
import { test } from "node:test";
import { runCommand, startEngine } from "./support/builds.js";
import { waxmanScenario } from "./support/scenarios.js";

const engine = await startEngine();

/** S feeds a hub with three leaves. The way round by R is one link longer, and to A it is lighter. */
const hub = (model, changes = {}) => ({
  version: 2,
  graph: {
    nodes: [..."SHABCR"].map((id) => ({ id })),
    links: ["SH9", "HA1", "HB1", "HC1", "SR2", "RH2"].map(([source, target, weight]) => ({
      source,
      target,
      weight: Number(weight),
    })),
  },
  demands: [{ source: "S", destinations: [..."ABC"] }],
  k: 1,
  model,
  ...changes,
});

function refusalOf(scenario, operation = "solve") {
  try {
    engine[operation](scenario);
  } catch (error) {
    return error;
  }
  return assert.fail("It was not refused.");
}

test("a circuit passes a router that is at its fan-out", () => {
  const { load, largestFanOut, demands } = engine.solve(hub({ fanOut: 2 }));
  assert.equal(load, 5);
  assert.deepEqual(largestFanOut, { node: "H", demand: 0, circuits: 2 });
  assert.equal(demands[0].circuits.filter(({ from }) => from === "S").length, 2);
});

test("a tree that breaks the delay bound is refused, and the routing offered meets it", () => {
  const error = refusalOf(hub({ delayBound: 6 }));
  const { code, limit, proved, leastLimit, routing, path } = error;
  assert.deepEqual(
    { code, limit, proved, leastLimit, routing, path },
    {
      code: "infeasible",
      limit: "delayBound",
      proved: true,
      leastLimit: 10,
      routing: "joint",
      path: "demands[0].destinations[0]",
    },
  );
  assert.equal(engine.solve(hub({ delayBound: 6 }, { routing })).longestWay.weight, 5);
  assert.match(refusalOf(hub({ delayBound: 4 })).message, /No routing can go below 5\./);
});

test("a full link is named, with the least k and the least capacity", () => {
  const { limit, path, leastK, leastLimit, proved, message } = refusalOf(
    hub({ capacity: 2 }, { k: 0 }),
  );
  assert.deepEqual(
    [limit, path, leastK, leastLimit, proved],
    ["capacity", "graph.links[0]", 1, 3, true],
  );
  assert.match(message, /from "S" to "H"/);
  assert.equal(engine.solve(hub({ capacity: 2 }, { k: 0, routing: "joint" })).load, 7);
});

test("a link's own capacity is read only where the model has one", () => {
  const withOwn = (model, capacity) => {
    const scenario = hub(model, { k: 0 });
    scenario.graph.links[0].capacity = capacity;
    return scenario;
  };
  assert.equal(engine.solve(withOwn({ capacity: 1 }, 3)).load, 6);
  assert.equal(refusalOf(withOwn({ capacity: 9 }, 2)).limit, "capacity");
  for (const capacity of [0, -1, "10G"]) {
    assert.equal(engine.solve(withOwn({ fanOut: 9 }, capacity)).load, 6);
    const { code, path, message } = refusalOf(withOwn({ capacity: 9 }, capacity));
    assert.deepEqual([code, path], ["invalid-value", "graph.links[0].capacity"]);
    assert.match(message, /from "S" to "H"/);
  }
});

test("a limit that is zero, negative or unreadable is refused, and so are the paper's tables", () => {
  for (const key of ["fanOut", "delayBound", "capacity"]) {
    for (const value of [0, -2, "3"])
      assert.equal(refusalOf(hub({ [key]: value })).path, `model.${key}`);
    assert.equal(refusalOf(hub({ [key]: 20 }), "explain").path, `model.${key}`);
  }
  assert.equal(refusalOf(hub({ fanOut: 1.5 })).path, "model.fanOut");
});

test("the command's flags set the limits, and it agrees with the module", () => {
  const options = {
    nodes: 30,
    destinations: 8,
    count: 3,
    seed: 4,
    routing: "joint",
    metric: "weight",
    k: 4,
    effort: 0.01,
  };
  const scenario = waxmanScenario(engine, options);
  const flags = ["--fan-out", "2", "--delay-bound", "2500", "--capacity", "4"];
  const { stdout } = runCommand(["solve", "--json", ...flags, "-"], JSON.stringify(scenario));
  const model = { fanOut: 2, delayBound: 2500, capacity: 4 };
  assert.deepEqual(JSON.parse(stdout), engine.solve({ ...scenario, version: 2, model }));
  assert.match(runCommand(["solve", "--capacity", "0", "-"], "{}").stderr, /--capacity is '0'/);
});

const isAtMost = (a, b) => (a ?? Infinity) <= (b ?? Infinity) * (1 + 1e-9);

/** The two solvers for fixed trees and the one for free routes share only the bound. */
for (const [count, model] of [
  [1, { fanOut: 3 }],
  [1, { fanOut: 4, capacity: 9 }],
  [1, { fanOut: 2, dropAndContinue: true }],
  [4, { fanOut: 3, capacity: 40 }],
])
  test(`on a network that is a tree, free routes are no worse: ${count}, ${JSON.stringify(model)}`, () => {
    const options = {
      nodes: 120,
      destinations: 30,
      count,
      seed: 7,
      metric: "weight",
      k: 8,
      effort: 0.05,
    };
    const { graph, ...rest } = waxmanScenario(engine, options);
    const tree = engine.generate({ nodes: 120, m: 1, seed: 7 });
    const scenario = { ...rest, graph: tree, version: 2, model };
    const [fixed, free] = ["shortest-path", "joint"].map((routing) =>
      engine.solve({ ...scenario, routing }),
    );
    assert.ok(
      fixed.load >
        engine.solve({ ...scenario, model: { dropAndContinue: model.dropAndContinue } }).load,
    );
    // Free routes may also turn back, so they can only do better.
    assert.ok(isAtMost(free.load, fixed.load * 1.01));
    assert.ok(fixed.curve.every((load, k) => isAtMost(free.curveBounds[k], load)));
    for (const [routing, { load, diffusing }] of [
      ["shortest-path", fixed],
      ["joint", free],
    ])
      assert.ok(isAtMost(engine.solve({ ...scenario, routing, placement: diffusing }).load, load));
  });

test("limits that do not bind change no load, on a large tree and with free routes", () => {
  const model = { fanOut: 5000, delayBound: 1e9, capacity: 1e6 };
  for (const [nodes, destinations, routing] of [
    [3000, 600, "shortest-path"],
    [80, 20, "joint"],
  ]) {
    const scenario = waxmanScenario(engine, { nodes, destinations, seed: 3, routing, k: 12 });
    assert.deepEqual(
      engine.solve({ ...scenario, version: 2, model }).curve,
      engine.solve(scenario).curve,
    );
  }
});
