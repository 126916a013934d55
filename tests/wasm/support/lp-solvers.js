/** Other people's solvers, for the files that `beamfork lp` writes. Each gives the least objective
 * value, or Infinity where it proves that there is no solution. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import loadHighs from "highs";
import { runCommand } from "./builds.js";

const loaded = await loadHighs();

export function programOf(scenario) {
  const { stdout, stderr, status } = runCommand(["lp", "-"], JSON.stringify(scenario));
  assert.equal(status, 0, stderr);
  return stdout;
}

/** The same plans, but it minimises the number of new routers. */
export const fewestRouters = (program) =>
  program.replace(/^Minimize\n.*?^Subject To$/ms, "Minimize\n fewest: routers\nSubject To");

export function highs(program) {
  const solution = loaded.solve(program, { mip_rel_gap: 0, output_flag: false });
  if (solution.Status === "Infeasible") return Infinity;
  assert.equal(solution.Status, "Optimal");
  return solution.ObjectiveValue;
}

export function glpk(program) {
  const options = { input: program, encoding: "utf8", maxBuffer: 1 << 30 };
  const { stdout, error } = spawnSync(
    "glpsol",
    ["--lp", "/dev/stdin", "-w", "/dev/stdout"],
    options,
  );
  assert.ifError(error);
  if (/HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION/.test(stdout)) return Infinity;
  // A program with no binaries has the second form.
  const solved = /^s (?:mip \d+ \d+ o|bas \d+ \d+ f f) (\S+)$/m.exec(stdout);
  assert.ok(solved, stdout.slice(-2000));
  return Number(solved[1]);
}

export const isClose = (a, b) => a === b || Math.abs(a - b) <= 1e-6 * Math.min(a, b) + 1e-9;
