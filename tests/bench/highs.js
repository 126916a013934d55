import { startEngine } from "../wasm/support/builds.js";
import { optimumOf, placementProgram } from "../wasm/support/integer-programs.js";
import { treeScenario } from "../wasm/support/scenarios.js";
import { assertSameLoad, report, rounded, timed } from "./support/measure.js";

const engine = await startEngine();

// Text in and text out on both sides; writing the integer program is not timed.
const rows = [1, 2, 3, 4, 5].map((seed) => {
  const scenario = treeScenario("bushy", 1000, { k: 16, seed, weighted: seed > 3 });
  const text = JSON.stringify(scenario);
  const ours = timed(() => engine.callText("solve", text), 200);
  const { load, demands } = JSON.parse(ours.answer);
  const program = placementProgram(scenario, demands);
  const theirs = timed(() => optimumOf(program), 2);
  assertSameLoad(load, theirs.answer);
  return {
    metric: scenario.metric,
    "Beamfork ms": rounded(ours.ms),
    "HiGHS ms": rounded(theirs.ms),
    ratio: rounded(theirs.ms / ours.ms),
  };
});
report("A random recursive tree of 1,000 nodes, k = 16, in WebAssembly (target: 1,000×)", rows);
