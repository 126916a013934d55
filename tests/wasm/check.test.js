import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { COMMAND, pathOf, runCommand, startEngine } from "./support/builds.js";
import { runCheck } from "./support/checked.js";

const engine = await startEngine();

const check = (scenario, result, ...flags) =>
  runCheck(COMMAND, [...flags, "-"], JSON.stringify(scenario), JSON.stringify(result));

/** S – A – B, which forks to C and to D – E. S – C is a long way round, and no link reaches X. */
const SCENARIO = {
  version: 2,
  graph: {
    nodes: [..."SABCDEX"].map((id) => ({ id })),
    links: ["SA2", "AB2", "BC1", "BD1", "DE1", "SC9"].map(([source, target, weight]) => ({
      source,
      target,
      weight: Number(weight),
    })),
  },
  demands: [{ source: "S", destinations: [..."CDEX"], bandwidth: 2 }],
  model: { dropAndContinue: true },
  k: 1,
  metric: "weight",
  unreachable: "skip",
};

const circuitTo = (demand, id) => demand.circuits.find(({ to }) => to === id);
const nodeOf = (scenario, name) => scenario.graph.nodes.find(({ id }) => id === name);
const set = Object.assign;

/** Each changes the scenario `s`, the result `r` or its demand `d`; then the reason to be given. */
const UNDER_ANY_ROUTING = [
  [({ r }) => r.load--, /The load is 14, not 13/],
  [({ d }) => d.load--, /demands\[0\]: The demand's load is 7, not 6/],
  [({ d }) => circuitTo(d, "B").length--, /circuits\[\d\]: The length is 4, not 3/],
  [({ s }) => s.demands[0].bandwidth++, /The load is 21, not 14/],
  [({ s }) => set(s, { metric: "hops" }), /The length is|no shortest path/],
  [({ s }) => s.k--, /more new routers than k allows: 1 against 0/],
  [({ s }) => set(s, { countSource: true }), /more new routers than k allows/],
  [({ s }) => set(s, { placement: ["A"] }), /"B" is not in the scenario's placement/],
  [({ s }) => set(nodeOf(s, "B"), { router: "forbidden" }), /"B", where one is forbidden/],
  [({ s }) => set(nodeOf(s, "B"), { router: "installed" }), /"B", where one is installed/],
  [({ r }) => r.diffusing.push("B"), /listed twice/],
  [({ r }) => r.diffusing.pop(), /"B" diffuses, but has no router/],
  [({ d }) => d.diffusing.pop(), /"B", which .* does not diffuse/],
  [({ d }) => d.circuits.splice(d.circuits.indexOf(circuitTo(d, "B")), 1), /the router at "B"/],
  [({ d }) => d.circuits.splice(d.circuits.indexOf(circuitTo(d, "C")), 1), /destination "C"/],
  [({ d }) => d.circuits.push(circuitTo(d, "C")), /"C" is fed twice/],
  [({ s }) => set(s.model, { reach: 3.99 }), /weighs 4, beyond the reach of 3.99/],
  [({ s }) => set(s.model, { fanOut: 1 }), /"B" starts more circuits than the fan-out of 1/],
  [({ s }) => set(s.model, { delayBound: 5.9 }), /"E" weighs 6, beyond the delay bound of 5.9/],
  [({ s }) => set(s.model, { capacity: 1.9 }), /"S" to "A" carries 2, beyond its capacity of 1.9/],
  [
    ({ s }) => set(s.model, { capacity: 2 }) && set(s.graph.links[3], { capacity: 1 }),
    /"B" to "D" carries 2, beyond its capacity of 1/,
  ],
  [({ s }) => set(s.model, { dropAndContinue: false }), /the model has no drops/],
  [({ d }) => set(circuitTo(d, "C"), { drops: ["E"] }), /drop at "E" is not/],
  [({ d }) => set(circuitTo(d, "B"), { drops: ["A"] }), /drop at "A" is not/],
  [({ d }) => set(circuitTo(d, "E"), { drops: [] }), /serves the destination "D"/],
  [({ s }) => s.graph.links.splice(2, 1), /No link leads from "B" to "C"/],
  [
    ({ s }) =>
      set(s.model, { directed: true }) && set(s.graph.links[4], { source: "E", target: "D" }),
    /No link leads from "D" to "E"/,
  ],
  [({ s }) => set(s, { unreachable: "error" }), /serves the destination "X"/],
  [({ s }) => s.graph.links.push({ source: "E", target: "X" }), /"X" is called unreachable/],
  [({ d }) => d.arcs[0].circuits++, /number 1, not 2/],
  [({ d }) => d.arcs.pop(), /not among the arcs|do not lead/],
  [({ r }) => r.demands.pop(), /demands is 0 in the result and 1 in the scenario/],
  [({ r }) => r.diffusing.push("Z"), /diffusing\[1\] is "Z"/],
  [({ r }) => delete r.load, /load is missing/],
  [({ s }) => set(s.graph.links[5], { weight: -1 }), /negative weight/],
];

const makeShortCut = ({ s }) => set(s.graph.links[5], { weight: 4.5 });

const TAMPERINGS = {
  "shortest-path": [
    [makeShortCut, /"B" to "C" is on no shortest path/],
    [({ d }) => d.arcs.push({ from: "S", to: "C", circuits: 0 }), /The arcs are no tree/],
    [({ d }) => set(d.arcs[0], { from: "B" }), /no shortest path/],
    [
      ({ s, d }) => set(s, { routing: "steiner" }) && set(d.arcs[0], { from: "B" }),
      /leaves the tree/,
    ],
    [({ d }) => set(circuitTo(d, "C"), { from: "S", path: ["S", "C"] }), /leaves the tree/],
    [
      ({ s }) => set(s, { routing: "given" }) && set(s.demands[0], { tree: [["S", "C"]] }),
      /not in the given tree/,
    ],
  ],
  "best-shortest-path": [[makeShortCut, /on no shortest path/]],
  joint: [
    [({ d }) => delete circuitTo(d, "C").path, /has no path/],
    [({ d }) => circuitTo(d, "B").path.shift(), /does not start at "S"/],
    [({ d }) => circuitTo(d, "B").path.pop(), /does not end at "B"/],
    [({ d }) => circuitTo(d, "B").path.splice(1, 1), /No link leads from "S" to "B"/],
    [({ d }) => set(circuitTo(d, "B"), { from: "B", path: [..."BAB"] }), /the router at "B"/],
  ],
};

for (const [routing, own] of Object.entries(TAMPERINGS)) {
  test(`check gives the reason against each tampered result: ${routing}`, () => {
    const scenario = { ...SCENARIO, routing };
    const result = engine.solve(scenario);
    const valid = "The plan is valid, and its load is 14. Optimality was not checked.\n";
    assert.equal(check(scenario, result).stdout, valid);
    for (const [tamper, reason] of [...UNDER_ANY_ROUTING, ...own]) {
      const [s, r] = structuredClone([scenario, result]);
      tamper({ s, r, d: r.demands[0] });
      const { status, stdout, stderr } = check(s, r);
      assert.deepEqual([status, stdout], [1, ""], String(tamper));
      assert.match(stderr, reason, `${tamper}: ${stderr}`);
    }
  });
}

test("a plan may be at each limit, and a link's capacity counts only with the model's", () => {
  const result = engine.solve(SCENARIO);
  const scenario = structuredClone(SCENARIO);
  set(scenario.graph.links[0], { capacity: 1 });
  assert.equal(check(scenario, result, "--fan-out=2", "--delay-bound=6").status, 0);
  scenario.graph.links.push({ source: "A", target: "S", weight: 3, capacity: 9 });
  assert.match(check(scenario, result, "--capacity=2").stderr, /beyond its capacity of 1/);
  scenario.graph.links.push({ source: "A", target: "S", weight: 2 });
  assert.equal(check(scenario, result, "--capacity=2").status, 0);
});

test("demands share a link's capacity, in each direction", () => {
  const demand = (source, to) => ({ source, destinations: [to], bandwidth: 2 });
  const scenario = { ...SCENARIO, demands: [demand("S", "B"), demand("B", "S"), demand("A", "B")] };
  const result = engine.solve(scenario);
  assert.equal(check(scenario, result, "--capacity=4").status, 0);
  assert.match(check(scenario, result, "--capacity=3").stderr, /demands\[2\]: .*"B" carries 4/);
});

test("a drop's delay is that of the first pass, in weight whatever the metric", () => {
  const demands = [{ source: "S", destinations: ["A", "B"] }];
  const scenario = { ...SCENARIO, demands, routing: "joint", metric: "hops" };
  const arcs = ["SA1", "AB2", "BA1"].map(([from, to, n]) => ({ from, to, circuits: Number(n) }));
  const circuits = [{ from: "S", to: "B", length: 4, path: [..."SABAB"], drops: ["A", "B"] }];
  const result = { load: 4, demands: [{ load: 4, arcs, circuits }] };
  assert.equal(check(scenario, result, "--delay-bound=4").status, 0);
  assert.match(check(scenario, result, "--delay-bound=1").stderr, /"A" weighs 2,/);
  circuits[0].drops.pop();
  assert.match(check(scenario, result, "--delay-bound=4").stderr, /"B" weighs 8,/);
});

test("a valid plan passes although it is not the best", () => {
  const result = engine.solve({ ...SCENARIO, k: 0 });
  assert.ok(result.load > engine.solve(SCENARIO).load);
  assert.equal(check(SCENARIO, result).status, 0);
});

test("both plans of advice are checked, each against its own k", () => {
  const scenario = { ...SCENARIO, k: 0 };
  const advice = engine.advise(scenario);
  assert.equal(check(scenario, advice).status, 0);
  assert.equal(check(scenario, advice.recommended.result, "-k", "1").status, 0);
  for (const [tamper, reason] of [
    [(a) => a.recommended.k--, /recommended.result: .* than k allows/],
    [(a) => a.recommended.load--, /recommended: Its load and routers/],
    [(a) => a.withFreeRoutes.result.demands[0].load--, /withFreeRoutes.result.demands\[0\]: /],
  ]) {
    const changed = structuredClone(advice);
    tamper(changed);
    assert.match(check(scenario, changed).stderr, reason);
  }
});

test("check tells bad usage from a file that is no result", () => {
  const europe = pathOf("examples/europe.json");
  assert.equal(runCommand(["check", europe]).status, 2);
  assert.equal(runCommand(["check", "-", "-"]).status, 2);
  for (const text of ["", "[]", "{}", '{"error":{"code":"infeasible"}}']) {
    const { status, stderr } = runCommand(["check", europe, "-"], text);
    assert.ok(status === 1 && /^beamfork: \w.+\.\n$/.test(stderr), stderr);
  }
});

test("a result names the engine's version, the seed and the effort", () => {
  const { version } = JSON.parse(readFileSync(pathOf("package.json"), "utf8"));
  const named = ({ engineVersion, seed, effort }) => [engineVersion, seed, effort];
  const scenario = { ...SCENARIO, seed: 2 ** 53 - 1, effort: 0.5 };
  assert.deepEqual(named(engine.solve(SCENARIO)), [version, 1, 1]);
  assert.deepEqual(named(engine.solve(scenario)), [version, 2 ** 53 - 1, 0.5]);
  assert.deepEqual(named(engine.advise(scenario).recommended.result), [version, 2 ** 53 - 1, 0.5]);
});
