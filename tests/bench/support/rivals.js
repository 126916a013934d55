/** Integer solvers on the files of `beamfork lp`, in processor time. Writing the file is not timed. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { highs } from "../../wasm/support/lp-solvers.js";
import { assertSameLoad, rounded } from "./measure.js";

/** Of one run, averaged over `runs`. */
export function processorTime(work, runs = 1) {
  const start = process.cpuUsage();
  let answer;
  for (let run = 0; run < runs; run++) answer = work();
  const { user, system } = process.cpuUsage(start);
  return { answer, ms: (user + system) / 1000 / runs };
}

/** Of processor time. CBC is then stopped, and its time given as Infinity. */
const CBC_SECONDS = Number(process.env.CBC_SECONDS ?? 30);

function cbc(program) {
  const folder = mkdtempSync(join(tmpdir(), "beamfork-cbc-"));
  writeFileSync(join(folder, "model.lp"), program);
  const script = `ulimit -t ${CBC_SECONDS}; TIMEFORMAT="%3U %3S"; time cbc model.lp ratio 0 solve`;
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 1 << 30 };
  const { stdout, stderr } = spawnSync("bash", ["--norc", "-c", script], options);
  rmSync(folder, { recursive: true });
  const found = /Optimal solution found\s+Objective value:\s+(\S+)/.exec(stdout);
  const [user, system] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  if (!found && user + system > 0.9 * CBC_SECONDS) return { ms: Infinity };
  assert.ok(found, stdout.slice(-2000) + stderr);
  return { answer: Number(found[1]), ms: 1000 * (user + system) };
}

/** Both must prove one optimum. HiGHS runs in WebAssembly, and CBC natively. */
export function solveByRivals(program) {
  const [byHighs, byCbc] = [processorTime(() => highs(program)), cbc(program)];
  if (byCbc.ms < Infinity) assertSameLoad(byCbc.answer, byHighs.answer);
  const times = { "HiGHS ms": rounded(byHighs.ms), "CBC ms": rounded(byCbc.ms) };
  return { optimum: byHighs.answer, times };
}

/** How many times as long as `ms` each took. */
export const ratios = (times, ms, ours) => ({
  [`HiGHS ÷ ${ours}`]: rounded(times["HiGHS ms"] / ms),
  [`CBC ÷ ${ours}`]: rounded(times["CBC ms"] / ms),
});
