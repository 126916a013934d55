import { execFileSync } from "node:child_process";
import { pathOf, startEngine } from "../wasm/support/builds.js";
import { programOf } from "../wasm/support/lp-solvers.js";
import { treeScenario } from "../wasm/support/scenarios.js";
import { assertSameLoad, report, rounded } from "./support/measure.js";
import { processorTime, ratios, solveByRivals } from "./support/rivals.js";

const engine = await startEngine();

/** Native, since WebAssembly's clock does not give processor time. */
const PLACEMENT_ALONE = pathOf("build/bench/tests/bench/placement_bench");

const scenarioOf = (seed) => treeScenario("bushy", 1000, { k: 16, seed, weighted: seed > 3 });

// So that compiling the two WebAssembly modules is not timed.
solveByRivals(programOf(scenarioOf(0)));
processorTime(() => engine.solve(scenarioOf(0)), 200);

// A whole call, in WebAssembly, also reads JSON, routes and writes JSON.
const rows = [1, 2, 3, 4, 5].map((seed) => {
  const scenario = scenarioOf(seed);
  const text = JSON.stringify(scenario);
  const ours = processorTime(() => engine.callText("solve", text), 200);
  const { optimum, times } = solveByRivals(programOf(scenario));
  assertSameLoad(JSON.parse(ours.answer).load, optimum);
  const output = execFileSync(PLACEMENT_ALONE, ["hull"], { input: text });
  const { seconds, curve } = JSON.parse(output);
  assertSameLoad(curve.at(-1), optimum);
  return {
    metric: scenario.metric,
    ...times,
    "placement ms": rounded(1000 * seconds),
    ...ratios(times, 1000 * seconds, "placement"),
    "call ms": rounded(ours.ms),
    ...ratios(times, ours.ms, "call"),
  };
});
report("A random recursive tree of 1,000 nodes, k = 16 (target: 1,000×)", rows);
