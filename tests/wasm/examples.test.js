import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathOf, runCommand, startEngine } from "./support/builds.js";

const engine = await startEngine();
const read = (path) => readFileSync(pathOf(path), "utf8");
const example = (name) => JSON.parse(read(`examples/${name}.json`));
const PAPER_TREES = ["shortest-path", "takahashi-matsuyama", "distance-network"];
const loadsUnder = (routings, scenario) =>
  routings.map((routing) => engine.solve({ ...scenario, routing }).load);

test("the joint example is as its description says", () => {
  const scenario = example("joint-routing");
  assert.deepEqual(
    loadsUnder([...PAPER_TREES, "steiner", "joint"], scenario),
    [32, 32, 32, 32, 23],
  );
  assert.ok(engine.solve(scenario).optimal);
});

test("the Steiner example is as its description says", () => {
  const scenario = example("steiner-tree");
  const { load, curve, demands } = engine.solve(scenario);
  assert.ok(demands[0].treeOptimal && load <= 0.9 * Math.min(...loadsUnder(PAPER_TREES, scenario)));
  assert.ok(engine.solve({ ...scenario, routing: "shortest-path" }).curve[1] < curve[1]);
});

test("the manual's scenario gives the manual's result", () => {
  const blocks = [...read("docs/json-api.md").matchAll(/```json\n(.*?)```/gs)];
  const [scenario, result] = blocks.map(([, text]) => JSON.parse(text));
  assert.deepEqual(engine.solve(scenario), result);
});

test("the command solves the files that release 1 saved", () => {
  for (const { scenario, load } of JSON.parse(read("tests/compatibility/v1/index.json"))
    .scenarios) {
    const { stdout } = runCommand([
      "solve",
      "--json",
      pathOf(`tests/compatibility/v1/${scenario}`),
    ]);
    assert.equal(JSON.parse(stdout).load.toPrecision(10), Number(load).toPrecision(10));
  }
});
