import assert from "node:assert/strict";
import { test } from "node:test";
import { runCommand, startEngine } from "./support/builds.js";

const engine = await startEngine();

const command = (flags, scenario) =>
  runCommand(["experiment", ...flags.split(" ")], JSON.stringify(scenario));

const SMALL = {
  nodes: 40,
  maxDestinations: 6,
  maxRouters: 3,
  maxDegree: 6,
  precision: 0.15,
  maxSamples: 600,
};
const own = {
  graph: engine.generate({ nodes: 25, seed: 4 }),
  demands: [{ source: "0", destinations: ["3", "5", "8", "13", "21"] }],
  k: 2,
  metric: "weight",
  experiment: { ...SMALL, figures: [6, 7, 8, 9, 10, 11, 12, 13] },
};

test("the command and WebAssembly give the same report, digit for digit", () => {
  const searched = { ...SMALL, figures: [9, 10], destinations: 5, maxSamples: 16, effort: 0.1 };
  for (const scenario of [
    { experiment: SMALL },
    { experiment: { ...SMALL, stt: "takahashi-matsuyama", seed: 2 ** 53 - 1 } },
    { experiment: { ...searched, stt: "steiner" } },
    { experiment: { ...searched, stt: "joint" } },
    own,
  ]) {
    const report = engine.call("experiment", scenario);
    assert.ok(report.finished);
    assert.deepEqual(JSON.parse(command("--json -", scenario).stdout), report);
  }
});

test("tasks handed between engines in any slices give the report of one run", async () => {
  const engines = [engine, await startEngine()];
  const { settings, tasks } = engine.call("experiment-plan", own);
  const request = { graph: own.graph, experiment: settings };
  for (let turn = 0; tasks.some(({ status }) => status === "running"); turn++) {
    const task = tasks.findLast(({ status }) => status === "running");
    const slice = { ...request, task, trials: 1 + ((turn * 7) % 23) };
    tasks[task.index] = engines[turn % 2].call("experiment-advance", slice).task;
  }
  assert.deepEqual(
    engine.call("experiment-report", { ...request, tasks }),
    engine.call("experiment", own),
  );
});

test("the defaults that links rely on do not change", () => {
  assert.deepEqual(engine.call("experiment-plan", {}).settings, {
    version: 1,
    network: "waxman",
    stt: "distance-network",
    metric: "hops",
    countSource: true,
    seed: 1,
    effort: 1,
    precision: 0.05,
    nodes: 200,
    degree: 4,
    routers: 4,
    destinations: 20,
    maxDestinations: 40,
    maxRouters: 8,
    maxDegree: 12,
    maxSamples: 20000,
    figures: [6, 7, 8, 9, 10, 11, 12, 13],
  });
});

test("on a scenario's network the advice is for its own request, unless told otherwise", () => {
  const { settings, advice, claims, figures } = engine.call("experiment", own);
  assert.deepEqual(
    [settings.network, settings.destinations, settings.routers, settings.metric],
    ["scenario", 5, 2, "weight"],
  );
  assert.match(advice.sentences[0], /^For 5 destinations and 2 routers, /);
  assert.deepEqual(claims, []);
  assert.deepEqual(figures.at(-1).series[1].points[0].x, 4);
  const flags = "--summary --figures 9 --routers 3 --destinations 7 --count-source true -";
  assert.match(command(flags, own).stdout, /For 7 destinations and 3 routers \(the source is one/);
});

test("ShP saves about the paper's 31% with 32 destinations and 4 routers", () => {
  const experiment = { figures: [6], maxDestinations: 32, maxSamples: 200 };
  const [claim] = engine.call("experiment", { experiment }).claims;
  assert.equal(claim.paper, 31);
  assert.ok(Math.abs(claim.ours.mean - 31) < 2, String(claim.ours.mean));
});

test("a network in pieces is sampled in its largest, with a warning", () => {
  const graph = { ...own.graph, nodes: [{ id: "island" }, ...own.graph.nodes] };
  const report = engine.call("experiment", { graph, experiment: { figures: [9] } });
  assert.match(report.warnings[0], /25 of its 26 nodes/);
});

test("links that all cost nothing give no load and no advice to buy routers", () => {
  const links = own.graph.links.map((link) => ({ ...link, weight: 0 }));
  const { advice, warnings } = engine.call("experiment", {
    ...own,
    graph: { ...own.graph, links },
    experiment: {},
  });
  assert.deepEqual([advice.routing, advice.shpRouters, warnings], ["either", 0, []]);
});

test("impossible settings are refused with their place and their value", () => {
  for (const [experiment, name, message] of [
    [{ destinations: 200 }, "destinations", /200 destinations cannot be drawn from 200/],
    [{ nodes: 30, maxDestinations: 31 }, "maxDestinations", /at most 29/],
    [{ nodes: 1e9 }, "nodes", /is 1000000000/],
    [{ nodes: 10 }, "maxDegree", /less than its 10 nodes/],
    [{ degree: 5 }, "degree", /must be even/],
    [{ precision: 0 }, "precision", /is 0; it must be from 0.001/],
    [{ routers: -1 }, "routers", /is -1/],
    [{ stt: "given" }, "stt", /"given"/],
    [{ figures: [] }, "figures", /6 to 13/],
    [{ figures: [6, 14] }, "figures[1]", /is 14/],
    [{ precison: 0.1 }, "precison", /Did you mean "precision"/],
    [{ version: 2 }, "version", /later Beamfork/],
  ]) {
    const path = `experiment.${name}`;
    assert.throws(() => engine.call("experiment-plan", { experiment }), { path, message });
  }
  const pair = { graph: { nodes: [{ id: 1 }, { id: 2 }], links: [{ source: 1, target: 2 }] } };
  assert.throws(() => engine.call("experiment-plan", pair), /this network has 2/);
});

test("a damaged task is refused", () => {
  const task = engine.call("experiment-plan", {}).tasks.at(-1);
  for (const damage of [{ index: 99 }, { high: 200 }, { low: 90 }, { sums: [1] }, { count: 5 }]) {
    const request = { task: { ...task, ...damage } };
    assert.throws(() => engine.call("experiment-advance", request), { path: /^task/ });
  }
});

test("the command prints CSV, and warns on standard error where the cap was reached", () => {
  const { status, stdout, stderr } = command("--figures 6,9-10 --max-samples 24 --destinations 3");
  const [heading, ...rows] = stdout.trimEnd().split("\n");
  assert.equal(status, 0);
  assert.equal(heading, "figure,series,x,mean,low,high,samples,status");
  assert.deepEqual([...new Set(rows.map((row) => row.split(",")[0]))], ["6", "9", "10"]);
  for (const row of rows) assert.match(row, /^\d+,with(out)?-routers(,[-\d.]+){4},24,capped$/);
  assert.match(stderr, /^beamfork: warning: 21 of 21 estimates stopped at the cap of 24 samples/);
});

test("the command exits 1 on bad input and 2 on bad usage", () => {
  for (const [flags, code, message] of [
    ["--destinations 300", 1, /300 destinations cannot be drawn/],
    ["--network scenario", 1, /graph/],
    ["no-such-file.json", 1, /cannot be read/],
    ["--figures 5-7", 2, /--figures is '5-7'/],
    ["--figures 6,", 2, /--figures is '6,'/],
    ["--stt fastest", 2, /distance-network/],
    ["--csv --json", 2, /only one/],
  ]) {
    const { status, stdout, stderr } = command(flags);
    assert.deepEqual([status, stdout], [code, ""], flags);
    assert.match(stderr, message);
  }
  assert.match(command("--help").stdout, /^Usage: beamfork experiment/);
});
