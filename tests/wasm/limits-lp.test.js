import assert from "node:assert/strict";
import { test } from "node:test";
import { runCommand, startEngine } from "./support/builds.js";
import { solve } from "./support/consistency.js";
import { assertClaims, limitsOf, withBindingLimits } from "./support/limits.js";
import { glpk, highs, isClose, programOf } from "./support/lp-solvers.js";
import { seededDraws, smallScenario, treeScenario, waxmanScenario } from "./support/scenarios.js";

const engine = await startEngine();

/** Set LIMIT_CASES for a longer run. */
const CASES = Number(process.env.LIMIT_CASES ?? 35);

test("under limits, loads, bounds, curves and refusals are true of the program", () => {
  let [raised, refused] = [0, 0];
  for (let seed = 0; seed < CASES; seed++) {
    const draw = seededDraws(seed + 7777);
    const plain = { ...smallScenario(seed), effort: 0.05 };
    const scenario = withBindingLimits(plain, limitsOf(seed), draw);
    // HiGHS is slow to start, and GLPK to choose paths.
    const solver = scenario.routing === "joint" ? highs : glpk;
    const { optimum } = assertClaims(scenario, solver, scenario.k ? [draw(scenario.k)] : []);
    refused += optimum === Infinity;
    raised += optimum < Infinity && !isClose(optimum, solve(plain).load);
  }
  assert.ok(raised > 0 && refused > 0 && refused < CASES * 0.7, `${raised}, ${refused}`);
});

/** A Waxman scenario in which the limit leaves a plan, but raises its load. */
function firstThatCosts(limit, options) {
  for (let seed = 1; seed < 40; seed++) {
    const plain = waxmanScenario(engine, { ...options, seed });
    const scenario = withBindingLimits(plain, [limit], seededDraws(seed));
    if (solve(scenario).load > solve(plain).load * 1.000001) return scenario;
  }
  assert.fail(`${limit} never raises the load`);
}

test("mid-sized plans under each limit equal HiGHS", () => {
  for (const [routing, limit, options] of [
    ["shortest-path", "fanOut", { nodes: 60, destinations: 25, count: 2 }],
    ["takahashi-matsuyama", "capacity", { nodes: 60, destinations: 20, count: 3 }],
    ["best-shortest-path", "capacity", { nodes: 30, destinations: 12, count: 2 }],
    ["joint", "fanOut", { nodes: 16, destinations: 9 }],
    ["joint", "delayBound", { nodes: 16, destinations: 8 }],
    ["joint", "capacity", { nodes: 12, destinations: 7 }],
  ]) {
    const scenario = firstThatCosts(limit, {
      ...options,
      routing,
      k: 3,
      metric: "weight",
      effort: 0.1,
    });
    const { answer, optimum } = assertClaims(scenario, highs);
    assert.ok(isClose(answer.load, optimum), `${routing}, ${limit}: ${answer.load}, ${optimum}`);
  }
});

/** Links are such as "SA2", with the weight 2, or "SA2:5", which also has the capacity 5. */
function scenarioOf(links, destinations, options) {
  const ids = new Set(links.flatMap((link) => [...link.slice(0, 2)]));
  const graph = {
    nodes: [...ids].map((id) => ({ id })),
    links: links.map((link) => {
      const [weight, capacity] = link.slice(2).split(":").map(Number);
      return { source: link[0], target: link[1], weight, capacity };
    }),
  };
  const demands = [{ source: "S", destinations: [...destinations] }];
  return { version: 2, graph, demands, routing: "joint", metric: "weight", ...options };
}

const STAR = ["SA5", "AB1", "AC1", "AD1"];
const drops = { dropAndContinue: true };

/** The load of each is worked out from the definition. */
const WORKED = {
  "a circuit passes a full router on a tree": [
    5 + 2 + 6,
    scenarioOf(STAR, "ABCD", { routing: "shortest-path", placement: ["A"], model: { fanOut: 2 } }),
  ],
  "a drop at a router's own node starts no further circuit": [
    5 + 3 + 3,
    scenarioOf([...STAR, "AE1"], "ABCDE", { placement: ["A"], model: { ...drops, fanOut: 2 } }),
  ],
  "a way takes more links to be in time": [
    2 + 1 + 1,
    scenarioOf(["SA5", "SB1", "BA1", "AC1", "AD1"], "CD", {
      k: 1,
      metric: "hops",
      model: { delayBound: 3 },
    }),
  ],
  "a router is used where the source would do as well, but for a full link": [
    2,
    scenarioOf(["SA0", "AB1", "AC1"], "BC", { routing: "steiner", k: 1, model: { capacity: 1 } }),
  ],
  "a circuit leaves a full link for a longer way": [
    2 + 5,
    scenarioOf(["SA1", "AB1", "AC1", "SD2", "DA2"], "BC", { model: { capacity: 1 } }),
  ],
  "the longer way is beyond the reach": [
    Infinity,
    scenarioOf(["SA1", "AB1", "AC1", "SD2", "DA2"], "BC", { model: { capacity: 1, reach: 4 } }),
  ],
  "the longer way is too late, though a router renews the reach": [
    Infinity,
    scenarioOf(["SA1", "AB1", "AC1", "SD2", "DA2"], "BC", {
      placement: ["D"],
      model: { capacity: 1, reach: 4, delayBound: 4.5 },
    }),
  ],
  "a circuit turns back, as each direction has its own capacity": [
    4,
    scenarioOf(["SA1", "AB1", "AC1"], "BC", { model: { ...drops, capacity: 1 } }),
  ],
  "of parallel links, the widest of the lightest counts": [
    4,
    scenarioOf(["SA1", "SA1:2", "AB1", "AC1"], "BC", { model: { capacity: 1 } }),
  ],
  "a heavier parallel link adds no capacity": [
    Infinity,
    scenarioOf(["SA2:9", "SA1", "AB1", "AC1"], "BC", { model: { capacity: 1 } }),
  ],
};

for (const [name, [load, scenario]] of Object.entries(WORKED)) {
  test(name, () => {
    assert.equal(glpk(programOf(scenario)), load);
    assert.equal(solve({ ...scenario, effort: 0.05 }).load ?? Infinity, load);
  });
}

test("a program with too many paths to choose is refused, with nothing printed", () => {
  const star = treeScenario("star", 800, { k: 1 });
  const demands = [{ source: 0, destinations: [2] }];
  const scenario = { ...star, version: 2, demands, routing: "joint", model: { capacity: 1 } };
  const { status, stdout, stderr } = runCommand(["lp", "-"], JSON.stringify(scenario));
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /more than 1000000 variables/);
});
