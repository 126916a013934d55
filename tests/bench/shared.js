import { startEngine } from "../wasm/support/builds.js";
import { optimumOf, placementProgram } from "../wasm/support/integer-programs.js";
import { waxmanScenario } from "../wasm/support/scenarios.js";
import { report, rounded, timed } from "./support/measure.js";

const engine = await startEngine();
const rows = [1, 2, 3].map((seed) => {
  const scenario = waxmanScenario(engine, {
    nodes: 200,
    destinations: 20,
    count: 100,
    k: 10,
    seed,
  });
  const ours = timed(() => engine.solve(scenario), 3);
  const program = placementProgram(scenario, ours.answer.demands);
  const theirs = timed(() => optimumOf(program));
  return {
    load: ours.answer.load,
    proved: ours.answer.optimal,
    "HiGHS's load": Math.round(theirs.answer),
    ms: rounded(ours.ms),
    "HiGHS ms": rounded(theirs.ms),
  };
});
report("100 demands of 20 on 200 nodes, k = 10, in WebAssembly (target: within 1%, in 1 s)", rows);
