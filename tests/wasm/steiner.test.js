import assert from "node:assert/strict";
import { test } from "node:test";
import { runCommand, startEngine } from "./support/builds.js";
import { highs } from "./support/lp-solvers.js";
import { PACE_MISSING, paceInstances, paceScenario } from "./support/pace.js";
import { seededDraws, waxmanScenario } from "./support/scenarios.js";

const engine = await startEngine();
const STEINER = { k: 2, routing: "steiner", metric: "weight" };

function solveNatively(scenario) {
  const run = runCommand(["solve", "--json", "-"], JSON.stringify(scenario));
  assert.equal(run.status, 0, run.stderr);
  return JSON.parse(run.stdout);
}

/** One unit flows to each destination, along arcs `x` that are paid for once. */
function steinerProgram({ graph, metric, demands: [{ source, destinations }] }) {
  const arcs = graph.links.flatMap(({ source: a, target: b, weight }, link) => {
    const cost = metric === "weight" ? weight : 1;
    return [
      { name: `${link}a`, tail: String(a), head: String(b), cost },
      { name: `${link}b`, tail: String(b), head: String(a), cost },
    ];
  });
  const others = graph.nodes.map(({ id }) => String(id)).filter((id) => id !== String(source));
  const rows = destinations.flatMap((destination, t) => [
    ...arcs.map(({ name }) => `f${t}_${name} - x${name} <= 0`),
    ...others.map((node) => {
      const terms = arcs
        .filter(({ tail, head }) => tail === node || head === node)
        .map(({ name, head }) => `${head === node ? "+" : "-"} f${t}_${name}`);
      return `${terms.join(" ")} = ${node === String(destination) ? 1 : 0}`;
    }),
  ]);
  const objective = arcs.map(({ name, cost }) => `${cost} x${name}`).join("\n + ");
  const binaries = arcs.map(({ name }) => `x${name}`);
  return ["Minimize", objective, "Subject To", ...rows, "Binary", ...binaries, "End"].join("\n");
}

/** Terminals on one side of a hypercube, where bounds are weak and reductions find nothing. */
function cubeScenario(dimensions, count, seed, weigh) {
  const draw = seededDraws(seed);
  const nodes = Array.from({ length: 1 << dimensions }, (_, id) => ({ id }));
  const links = nodes.flatMap(({ id }) =>
    Array.from({ length: dimensions }, (_, bit) => id ^ (1 << bit))
      .filter((other) => other > id)
      .map((target) => ({ source: id, target, weight: weigh(draw) })),
  );
  const even = nodes.map(({ id }) => id).filter((id) => id.toString(2).split("1").length % 2);
  const [source, ...destinations] = Array.from(
    { length: count },
    () => even.splice(draw(even.length), 1)[0],
  );
  return { version: 1, graph: { nodes, links }, demands: [{ source, destinations }], ...STEINER };
}

const nearlyEqual = (draw) => 100 + draw(10);

test("the tree is proved at the cost that HiGHS finds, and a hasty bound stays below that", () => {
  const scenarios = [1, 2].flatMap((seed) => [
    waxmanScenario(engine, { nodes: 80, destinations: 22, seed, ...STEINER }),
    waxmanScenario(engine, { nodes: 60, destinations: 20, seed, ...STEINER, metric: "hops" }),
    cubeScenario(5, 9 + seed, seed, nearlyEqual),
  ]);
  for (const scenario of scenarios) {
    const optimum = highs(steinerProgram(scenario));
    const [{ treeCost, treeOptimal }] = engine.solve(scenario).demands;
    assert.ok(Math.abs(treeCost / optimum - 1) <= 1e-7, `${treeCost} is not ${optimum}`);
    assert.ok(treeOptimal);
    const [{ treeLowerBound }] = engine.solve({ ...scenario, effort: 0 }).demands;
    assert.ok(treeLowerBound <= optimum * (1 + 1e-7));
  }
});

test("native and WebAssembly builds give one answer, also where the search runs to its end", () => {
  const weighings = [
    () => 1,
    nearlyEqual,
    (draw) => 1 + draw(100) / 777,
    (draw) => [0, 1e-6, 1e9, 1e9, 1e9, 1e9][draw(6)],
  ];
  let unproved = 0;
  for (const [seed, weigh] of weighings.entries()) {
    for (const [dimensions, count] of [
      [7, 12],
      [8, 100],
    ]) {
      const scenario = { ...cubeScenario(dimensions, count, seed, weigh), seed, effort: 0.3 };
      const result = engine.solve(scenario);
      assert.deepEqual(result, solveNatively(scenario));
      unproved += !result.demands[0].treeOptimal;
    }
  }
  assert.ok(unproved >= 3);
});

test("a cancelled search gives a tree as good as the last that it showed", () => {
  let shown;
  const result = engine.solve(cubeScenario(9, 200, 1, nearlyEqual), ({ done, best }) => {
    if (done < 0.1) return undefined;
    shown = best();
    return "cancel";
  });
  assert.ok(result.cancelled);
  assert.ok(result.demands[0].treeCost <= shown.demands[0].treeCost);
  assert.ok(shown.demands[0].treeLowerBound > 0.8 * shown.demands[0].treeCost);
});

test("every PACE track 1 instance is proved at its published optimum", {
  skip: PACE_MISSING,
}, () => {
  const instances = paceInstances(1);
  assert.ok(instances.length > 0);
  for (const { file, best } of instances) {
    const [{ treeCost, treeLowerBound, treeOptimal }] = solveNatively(paceScenario(file)).demands;
    assert.deepEqual([treeCost, treeLowerBound, treeOptimal], [best, best, true], file);
  }
});
