import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathOf, runCommand, startEngine } from "./support/builds.js";
import { glpk, highs, isClose, programOf } from "./support/lp-solvers.js";
import { smallScenario, treeScenario, waxmanScenario } from "./support/scenarios.js";

const engine = await startEngine();

/** Set LP_CASES for a longer run. */
const CASES = Number(process.env.LP_CASES ?? 70);

function loadOf(scenario) {
  const { load, error } = JSON.parse(engine.callText("solve", JSON.stringify(scenario)));
  assert.ok(!error || error.code === "infeasible", error?.message);
  return load ?? Infinity;
}

function assertOptimum(program, load, what = "", solvers = [highs, glpk]) {
  for (const solver of solvers) {
    const optimum = solver(program);
    assert.ok(isClose(load, optimum), `${solver.name} has ${optimum}, not ${load}. ${what}`);
  }
}

test("HiGHS and GLPK find the engine's load, or no plan, under every routing and model", () => {
  let refused = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const scenario = smallScenario(seed);
    const load = loadOf(scenario);
    // HiGHS is slow to start.
    const solvers = seed % 6 ? [glpk] : [highs, glpk];
    assertOptimum(engine.call("lp", scenario).program, load, JSON.stringify(scenario), solvers);
    refused += load === Infinity;
  }
  assert.ok(refused > 0 && refused < CASES / 3);
});

const lineOf = (ids, weights) =>
  weights.map((weight, i) => ({ source: ids[i], target: ids[i + 1], weight }));

test("in hops, a circuit takes more links to a drop to leave reach for what follows", () => {
  const links = [...lineOf("SATU", [1, 1, 2]), ...lineOf("ST", [3])];
  const scenario = {
    version: 2,
    graph: { nodes: [..."SATU"].map((id) => ({ id })), links },
    demands: [{ source: "S", destinations: ["T", "U"] }],
    model: { dropAndContinue: true, reach: 4 },
    routing: "joint",
  };
  const program = programOf(scenario);
  assertOptimum(program, 3);
  assertOptimum(program.replace("Subject To\n", "$& mine: serve0_S_T_2 = 0\n"), 4);
});

test("any ids and names stay inside names and comments, and apart", () => {
  const ids = [
    ...["a b", "a_b", "ab", "ab.0", "", "e1", "1e5", "End", "inf", "東京", "\\", "\x7f\r\t"],
    ...["x\nEnd\n", "+ 5 routers", "a: b <= 1", "x".repeat(300), `${"x".repeat(300)}y`],
  ];
  const nodes = ids.map((id) => ({ id, name: `${id}\nMaximize` }));
  const links = ids.slice(1).map((target, i) => ({ source: ids[i >> 1], target }));
  for (const routing of ["shortest-path", "joint"]) {
    const demands = [{ source: ids[0], destinations: ids.slice(1) }];
    const scenario = { graph: { nodes, links }, demands, k: 2, routing };
    const program = programOf(scenario);
    assert.equal(engine.call("lp", scenario).program, program);
    assertOptimum(program, loadOf(scenario));
    assert.match(program, /^\\ {3}\.9 "東京" "東京 Maximize"$/m);
    for (const line of program.split("\n")) {
      assert.ok(line.length < 255);
      assert.match(line, /^\\|^[\w .:+<=-]*$/);
    }
  }
});

test("a scenario with nothing to choose is still a program", () => {
  const graph = { nodes: [{ id: "A" }], links: [] };
  assertOptimum(programOf({ graph }), 0);
  assertOptimum(programOf({ graph, demands: [{ source: "A", destinations: [] }] }), 0);
});

test("the relaxations of a tree and of a joint request have the optimum's value", () => {
  const options = { nodes: 16, destinations: 8, k: 3, seed: 1, metric: "weight", routing: "joint" };
  const europe = JSON.parse(readFileSync(pathOf("examples/europe.json"), "utf8"));
  for (const scenario of [europe, waxmanScenario(engine, options)]) {
    assertOptimum(programOf(scenario).replace(/^Binary\n.*^End$/ms, "End"), loadOf(scenario));
  }
});

test("the command takes the options of solve", () => {
  const scenario = treeScenario("binary", 15, { k: 0 });
  const { stdout } = runCommand(["lp", "-k", "2", "--reach=2", "-"], JSON.stringify(scenario));
  assertOptimum(stdout, loadOf({ ...scenario, version: 2, k: 2, model: { reach: 2 } }));
});

test("a program past the limit is refused, with nothing printed", () => {
  const star = treeScenario("star", 6000, { k: 1 });
  const refusals = [
    [treeScenario("chain", 3000, { k: 1 }), /more than 1000000 variables/],
    [{ ...star, routing: "joint" }, /more than 1000000 variables/],
    [{ ...star, routing: "joint", demands: [{ source: 1, destinations: [2] }] }, /steps/],
  ];
  for (const [scenario, message] of refusals) {
    const { status, stdout, stderr } = runCommand(["lp", "-"], JSON.stringify(scenario));
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, message);
  }
});
