/** Published instances, recast as joint routing, by the native command. Arguments pick sets. */

import assert from "node:assert/strict";
import { countOf, mean, report, rounded, runSections, solveOnce, sum } from "./support/measure.js";
import { publishedInstances, RECASTINGS } from "./support/published.js";

function measure({ name, best, scenarios, read }) {
  const runs = scenarios.map((scenario) => solveOnce(scenario));
  const least = (key) => Math.min(...runs.map(({ answer }) => read(answer)[key]));
  const [found, bound] = [least("found"), least("bound")];
  assert.ok(bound <= best + 1e-6, `${name}: the bound ${bound} is above the known ${best}`);
  return {
    instance: name,
    "best known": best,
    found,
    matched: found <= best,
    "excess %": rounded(100 * (found / best - 1)),
    proved: bound >= found,
    bound: Number(bound.toFixed(1)),
    "bound below %": rounded(100 * (1 - bound / best)),
    ms: sum(runs.map(({ ms }) => ms)),
  };
}

const summaries = [];

function runSet(set) {
  const rows = publishedInstances(set).map(measure);
  if (rows.length === 0) return;
  report(set, rows);
  const misses = rows.filter(({ matched }) => !matched).map(({ instance }) => instance);
  summaries.push({
    set,
    instances: rows.length,
    matched: rows.length - misses.length,
    proved: countOf(rows, ({ proved }) => proved),
    "worst excess %": Math.max(...rows.map((row) => row["excess %"])),
    "worst bound %": Math.max(...rows.map((row) => row["bound below %"])),
    "mean ms": rounded(mean(rows.map(({ ms }) => ms))),
    misses: misses.join(" "),
  });
}

await runSections(
  Object.fromEntries(Object.keys(RECASTINGS).map((set) => [set, () => runSet(set)])),
);
if (summaries.length > 0) {
  report("Targets: domination matched; p-median within 1%, with a bound", summaries);
}
