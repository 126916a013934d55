/** Each case runs under a cap on memory and on processor time, which ends it if it is exceeded. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { COMMAND } from "../wasm/support/builds.js";
import { treeScenario } from "../wasm/support/scenarios.js";

function solveCapped(request, megabytes) {
  const input = typeof request === "string" ? request : JSON.stringify(request);
  const script = `ulimit -v ${megabytes * 1024} -t 60; exec "$0" solve --json -`;
  const { stdout, signal } = spawnSync("bash", ["-c", script, COMMAND], {
    input,
    maxBuffer: 1 << 30,
  });
  assert.equal(signal, null);
  return JSON.parse(stdout);
}

const waxman = (parameters) => ({ graph: { waxman: parameters } });
const chain = treeScenario("chain", 30_000, { k: 32, innerShare: 1 });
const demands = (count) => Array(count).fill({ source: 0, destinations: [1] });

for (const [name, request, message] of [
  ["nesting", () => "[".repeat(1e6), /nested more than 64/],
  ["values", () => `{"view": [${"0,".repeat(33e6)}0]}`, /limit is 32000000/],
  ["size", () => " ".repeat(257 * 2 ** 20), /256 MiB/],
  ["nodes", () => `{"graph": {"nodes": [${"0,".repeat(1e6)}0]}}`, /limit is 1000000/],
  ["generated nodes", () => waxman({ nodes: 2e9 }), /2000000000.*1000000/],
  ["generated links", () => waxman({ nodes: 1e6, m: 400 }), /5000000 links/],
  ["k", () => ({ ...chain, k: 2e9 }), /2000000000.*1000000/],
  ["effort", () => ({ ...chain, effort: 1e12 }), /effort/],
  ["demands", () => ({ ...chain, demands: demands(10_001) }), /limit is 10000/],
  [
    "demands on a large network",
    () => ({ ...waxman({ nodes: 1e5 }), demands: demands(9000) }),
    /may have 3333/,
  ],
  ["k on a deep tree", () => ({ ...chain, k: 20_000 }), /too deep for 20000 routers/],
  ["table", () => ({ ...chain, algorithm: "table" }), /"table" would need/],
]) {
  test(`past the limit on ${name}, the refusal is clear`, () => {
    assert.match(solveCapped(request(), 512).error.message, message);
  });
}

test("200,000 nodes, 1,000,000 links and k = 1,000 are within the limits", () => {
  const destinations = Array.from({ length: 50_000 }, (_, i) => 4 * i + 1);
  const scenario = {
    ...waxman({ nodes: 200_000, m: 5 }),
    demands: [{ source: 0, destinations }],
    k: 1000,
  };
  const { diffusing, optimal } = solveCapped(scenario, 512);
  assert.deepEqual([diffusing.length, optimal], [1000, true]);
});

test("with too little memory, the command says so", () => {
  assert.equal(solveCapped(waxman({ nodes: 1e6, m: 5 }), 64).error.code, "out-of-memory");
});
