import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { interruptCommand, pathOf, runCommand } from "../wasm/support/builds.js";

const SWITCHES = pathOf("tests/compatibility/v2/all-switches.json");
const scenario = JSON.parse(readFileSync(SWITCHES, "utf8"));

test("the flags turn on the same switches as a scenario", () => {
  const plain = JSON.stringify({ ...scenario, version: 1, model: undefined });
  const flags = ["--directed", "--drop-and-continue", "--reach", "8"];
  const { stdout } = runCommand(["solve", ...flags, "-"], plain);
  assert.equal(stdout, runCommand(["solve", SWITCHES]).stdout);
  assert.match(stdout, /^Model +one-way links, drop-and-continue, reach 8$/m);
  assert.match(stdout, /^Curve +none 19 17$/m);
  assert.match(stdout, /^Longest +circuit: 5, from A to B\n +way: 10, from A to E$/m);
});

test("a budget with no plan fails, and names the least k", () => {
  const { status, stderr } = runCommand(["solve", "-k0", SWITCHES]);
  assert.equal(status, 1);
  assert.match(
    stderr,
    /"E" is out of reach. The least k that works is 1; the routing "joint" may need fewer\./,
  );
});

test("Ctrl-C before any plan is found says that the search was cancelled", async () => {
  // The fewest routers that dominate a grid take a search far too long to prove.
  const nodes = Array.from({ length: 400 }, (_, id) => ({ id }));
  const links = nodes.flatMap(({ id }) =>
    [id + 20, id % 20 < 19 ? id + 1 : 400]
      .filter((target) => target < 400)
      .map((target) => ({ source: id, target })),
  );
  const demands = [{ source: 0, destinations: nodes.slice(1).map(({ id }) => id) }];
  const input = JSON.stringify({ graph: { nodes, links }, demands, routing: "joint" });
  const flags = ["--reach=1", "-k3", "--effort=1000", "--json"];
  const { status, stdout, stderr } = await interruptCommand(["solve", ...flags, "-"], input);
  assert.equal(status, 1);
  assert.match(JSON.parse(stdout).error.message, /^The search was cancelled/);
  assert.match(stderr, /The search was cancelled/);
});

test("a reach of 0, or two formats at once, is bad usage", () => {
  for (const flags of [["--reach=0"], ["--reach=far"], ["--csv", "--json"]]) {
    assert.equal(runCommand(["solve", ...flags, SWITCHES]).status, 2);
  }
});

test("the table lists every useful k, and its names stay text", () => {
  const names = { B: '=1+"1"', D: "G" };
  const nodes = scenario.graph.nodes.map((node) => ({ ...node, name: names[node.id] }));
  const named = JSON.stringify({ ...scenario, k: 0, graph: { ...scenario.graph, nodes } });
  const rows = [
    "k,load,gain,saving,bound,proved,routers,removed",
    "0,,,,,yes,,",
    `1,19,,0.4571428571,19,yes,"'=1+""1""",`,
    `2,17,2,0.5142857143,17,yes,"'=1+""1""; G (id D)",`,
  ];
  assert.equal(runCommand(["solve", "--csv", "-"], named).stdout, `${rows.join("\n")}\n`);
  const cut = runCommand(["solve", "--csv", "-k1", "-"], named);
  assert.equal(cut.stdout, `${rows.slice(0, 3).join("\n")}\n`);
  assert.match(cut.stderr, /may fall further beyond k = 1/);
});

test("the table shows the routers that a larger budget gives up", () => {
  const { stdout } = runCommand(["solve", "--csv", pathOf("examples/greedy-trap.json")]);
  assert.match(stdout, /,"[^"]+","[^"]+"$/m);
});
