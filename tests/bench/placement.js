import { execFileSync } from "node:child_process";
import { pathOf } from "../wasm/support/builds.js";
import { treeScenario } from "../wasm/support/scenarios.js";
import { assertSameLoad, report, rounded } from "./support/measure.js";

const rows = [1, 2, 3].map((seed) => {
  const input = JSON.stringify(
    treeScenario("bushy", 10_000, { k: 32, seed, weighted: seed === 3 }),
  );
  const output = execFileSync(pathOf("build/bench/tests/bench/placement_bench"), { input });
  const [hullLoad, hull, tableLoad, table] = String(output).split(/\s+/).map(Number);
  assertSameLoad(hullLoad, tableLoad);
  return {
    metric: seed === 3 ? "weight" : "hops",
    "hull ms": rounded(1000 * hull),
    "table ms": rounded(1000 * table),
    ratio: rounded(table / hull),
  };
});
report("Placement on a random recursive tree of 10,000 nodes, k = 32 (target: 500×)", rows);
