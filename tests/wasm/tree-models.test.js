import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathOf, runCommand, startEngine } from "./support/builds.js";
import { fewestRouters, highs, isClose, programOf } from "./support/lp-solvers.js";
import { TREE_SHAPES, treeScenario, waxmanScenario, withRoles } from "./support/scenarios.js";

const engine = await startEngine();
const read = (path) => JSON.parse(readFileSync(pathOf(path), "utf8"));
const withModel = (scenario, model) => ({ ...scenario, version: 2, model });

/** The answer, which native code and WebAssembly must print alike. */
function answerOf(scenario) {
  const text = JSON.stringify(scenario);
  const answer = engine.callText("solve", text);
  assert.equal(runCommand(["solve", "--json", "-"], text).stdout, `${answer}\n`);
  return JSON.parse(answer);
}

function assertEqualsHighs(scenario, spare) {
  const unlimited = { ...scenario, k: scenario.graph.nodes.length };
  const least = Math.round(highs(fewestRouters(programOf(unlimited))));
  const { error } = answerOf({ ...scenario, k: least - 1 });
  assert.deepEqual([error.proved, error.leastK, error.leastKBound], [true, least, least]);
  const k = least + spare;
  const optimum = highs(programOf({ ...scenario, k }));
  const { load, optimal, curve } = answerOf({ ...scenario, k, greedy: true, curveDiffusing: true });
  assert.ok(optimal && isClose(load, optimum), `${load} is not ${optimum}`);
  assert.equal(curve.lastIndexOf(null), least - 1);
}

test("one tree under a reach equals HiGHS, with and without drops", () => {
  for (const [seed, shape] of ["bushy", "binary", "deep", "caterpillar"].entries()) {
    const tree = treeScenario(shape, 50, { k: 0, innerShare: 0.4, weighted: true, seed });
    const scenario = { ...withRoles(tree, seed, 25), metric: seed % 3 ? "weight" : "hops" };
    assertEqualsHighs(withModel(scenario, { reach: 1800, dropAndContinue: seed % 2 > 0 }), 3);
  }
});

test("several demands equal HiGHS under all three switches", () => {
  for (const seed of [1, 2, 3]) {
    const options = { nodes: 40, destinations: 7, count: 6, seed, metric: "weight" };
    const plain = waxmanScenario(engine, { ...options, routing: "takahashi-matsuyama" });
    const { nodes, links } = plain.graph;
    const back = links.map(({ source, target, weight }) => ({
      source: target,
      target: source,
      weight: 0.7 * weight,
    }));
    const directed = seed > 1;
    const graph = { nodes, links: directed ? [...links, ...back] : links };
    const reach = Math.max(...links.map(({ weight }) => weight));
    assertEqualsHighs(
      withModel({ ...plain, graph }, { directed, reach, dropAndContinue: seed !== 2 }),
      2,
    );
  }
});

test("a reach that only a far leaf feels leaves the hull algorithm's curve", () => {
  for (const [seed, shape] of Object.keys(TREE_SHAPES).entries()) {
    const tree = treeScenario(shape, 1500, { k: 12, innerShare: 0.5, weighted: true, seed });
    const { nodes, links } = tree.graph;
    const reach = 2e6;
    const detour = [
      { source: 0, target: "relay", weight: reach },
      { source: "relay", target: "far", weight: reach },
    ];
    const graph = {
      nodes: [...nodes, { id: "relay" }, { id: "far" }],
      links: [...links, ...detour],
    };
    const demands = [{ source: 0, destinations: [...tree.demands[0].destinations, "far"] }];
    const { curve } = answerOf(withModel({ ...tree, graph, demands, k: 13 }, { reach }));
    assert.deepEqual(curve, [null, ...engine.solve(tree).curve.map((load) => load + 2 * reach)]);
  }
});

test("version 1's own fields mean nothing", () => {
  const plain = read("examples/europe.json");
  const links = plain.graph.links.map((link) => ({ ...link, reach: 1, capacity: 0 }));
  const own = { ...plain, graph: { ...plain.graph, directed: true, links }, model: { reach: 1 } };
  const { warningParts, ...result } = engine.solve(own);
  assert.deepEqual({ ...result, warnings: [] }, engine.solve(plain));
});

test("explain and the experiments honour a switch or refuse it", () => {
  const europe = read("examples/europe.json");
  const drops = withModel({ ...europe, k: 1 }, { dropAndContinue: true });
  assert.equal(engine.explain(drops).load, engine.solve(drops).load);
  assert.throws(() => engine.explain(withModel(europe, { reach: 2000 })), { path: "model.reach" });
  assert.throws(() => engine.call("experiment-plan", drops), /do not cover drop-and-continue/);
});

test("the frozen scenario of version 2 keeps its answer", () => {
  const { curve, diffusing, warnings } = answerOf(read("tests/compatibility/v2/all-switches.json"));
  assert.deepEqual(
    { curve, diffusing, warnings },
    { curve: [null, 19, 17], diffusing: ["B", "D"], warnings: [] },
  );
});
