import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { least } from "d3";
import { pathOf, startEngine } from "../wasm/support/builds.js";
import { treeScenario, waxmanScenario } from "../wasm/support/scenarios.js";
import { report, rounded, timed } from "./support/measure.js";

const engine = await startEngine();
const waxman = (options) => waxmanScenario(engine, { seed: 1, ...options });
const cases = {
  "bushy tree, 100,000 nodes": treeScenario("bushy", 100_000, { k: 32 }),
  "deep tree, 100,000 nodes": treeScenario("deep", 100_000, { k: 32, weighted: true }),
  "chain, 100,000 nodes, k = 200": treeScenario("chain", 100_000, { k: 200, innerShare: 1 }),
  "table, 3,000 nodes": { ...treeScenario("bushy", 3000, { k: 32 }), algorithm: "table" },
  "Waxman, 50,000 nodes": waxman({ nodes: 50_000, destinations: 5000, k: 32, metric: "weight" }),
  steiner: waxman({ nodes: 3000, destinations: 300, k: 8, routing: "steiner", metric: "weight" }),
  joint: waxman({ nodes: 400, destinations: 40, k: 8, routing: "joint" }),
  "400 demands": waxman({ nodes: 400, destinations: 30, count: 400, k: 20 }),
};

/** glibc is told to keep its memory between runs, as WebAssembly does. */
function timedNatively(input) {
  const env = { MALLOC_TRIM_THRESHOLD_: `${2 ** 31}`, MALLOC_MMAP_MAX_: "0" };
  const options = { input, env, encoding: "utf8", maxBuffer: 1 << 30 };
  const [seconds, answer] = execFileSync(
    pathOf("build/bench/tests/bench/call_bench"),
    options,
  ).split("\n");
  return { answer, ms: 1000 * seconds };
}

const rows = Object.entries(cases).map(([name, scenario]) => {
  const bytes = new TextEncoder().encode(JSON.stringify(scenario));
  // Taking turns spreads the machine's slow moments over both.
  const rounds = [1, 2, 3, 4].map(() => [
    timedNatively(bytes),
    timed(() => engine.callText("solve", bytes), 5),
  ]);
  const [native, wasm] = [0, 1].map((side) => least(rounds, (round) => round[side].ms)[side]);
  assert.ok(wasm.answer === native.answer, `${name}: the answers differ`);
  const ratio = rounded(wasm.ms / native.ms);
  return [name, { "native ms": rounded(native.ms), "WebAssembly ms": rounded(wasm.ms), ratio }];
});
report("JSON in, JSON out (target: 1.5×)", Object.fromEntries(rows));
