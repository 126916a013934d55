/** Prints a release's results: `node freeze.js COMMAND >RELEASE.json`. What it refuses is left out. */

import { spawnSync } from "node:child_process";
import { SCENARIOS } from "./scenarios.js";

const lines = Object.entries(SCENARIOS).flatMap(([name, scenario]) => {
  const input = JSON.stringify(scenario);
  const { stdout } = spawnSync(process.argv[2], ["solve", "--json", "-"], { input });
  const { error, load, optimal, lowerBound, curve, demands } = JSON.parse(stdout);
  if (error) return [];
  const trees = demands.map(({ treeCost, treeLowerBound }) => ({ treeCost, treeLowerBound }));
  const kept = {
    load,
    optimal,
    lowerBound,
    curve,
    ...(scenario.routing === "steiner" && { trees }),
  };
  return `${JSON.stringify(name)}: ${JSON.stringify(kept)}`;
});
console.log(`{\n${lines.join(",\n")}\n}`);
