import { startEngine } from "../wasm/support/builds.js";
import { programOf } from "../wasm/support/lp-solvers.js";
import { waxmanScenario } from "../wasm/support/scenarios.js";
import { report, rounded } from "./support/measure.js";
import { processorTime, ratios, solveByRivals } from "./support/rivals.js";

const engine = await startEngine();
const rows = [1, 2, 3].map((seed) => {
  const scenario = waxmanScenario(engine, {
    nodes: 200,
    destinations: 20,
    count: 100,
    k: 10,
    seed,
  });
  const ours = processorTime(() => engine.solve(scenario), 20);
  const { optimum, times } = solveByRivals(programOf(scenario));
  return {
    load: ours.answer.load,
    proved: ours.answer.optimal,
    optimum: Math.round(optimum),
    ms: rounded(ours.ms),
    ...times,
    ...ratios(times, ours.ms, "ours"),
  };
});
report("100 demands of 20 on 200 nodes, k = 10, in WebAssembly (target: within 1%, in 1 s)", rows);
