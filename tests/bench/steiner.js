/** Scores the native command on PACE 2018 track 3. Usage: node tests/bench/steiner.js [EFFORT] */

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { PACE_MISSING, paceInstances, paceScenario } from "../wasm/support/pace.js";

const COMMAND = fileURLToPath(new URL("../../build/native/beamfork", import.meta.url));
const effort = process.argv[2] ?? "1";

/** The shell measures the CPU time, reading and printing included, as Node cannot for a child. */
function solve({ file, best }) {
  const script = 'TIMEFORMAT="%U %S"; time "$0" solve --json --effort "$1" -';
  const run = spawnSync("bash", ["-c", script, COMMAND, effort], {
    input: JSON.stringify(paceScenario(file)),
    env: { ...process.env, LC_ALL: "C" },
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  if (run.status !== 0) throw new Error(`${file}: ${run.stderr}${run.stdout}`);
  const [user, system] = run.stderr.trim().split("\n").at(-1).split(" ").map(Number);
  const [{ treeCost, treeLowerBound, treeOptimal }] = JSON.parse(run.stdout).demands;
  if (treeLowerBound > best)
    throw new Error(`${file}: the bound ${treeLowerBound} is above ${best}`);
  return {
    score: (100 * best) / treeCost,
    bound: (100 * treeLowerBound) / best,
    proved: treeOptimal,
    seconds: user + system,
  };
}

function report(runs) {
  const values = (key) => runs.map((run) => run[key]);
  const mean = (key) => values(key).reduce((sum, value) => sum + value) / runs.length;
  const matched = runs.filter(({ score }) => score >= 100).length;
  console.log(`PACE 2018 track 3, ${runs.length} instances, effort ${effort}
  score        ${mean("score").toFixed(2)} (worst ${Math.min(...values("score")).toFixed(2)})
  best known   reached on ${matched}, proved on ${values("proved").filter(Boolean).length}
  lower bound  ${mean("bound").toFixed(2)}% of the best known
  CPU time     mean ${mean("seconds").toFixed(2)} s, most ${Math.max(...values("seconds")).toFixed(2)} s`);
}

if (PACE_MISSING) console.log(`Steiner trees: skipped, as ${PACE_MISSING}.`);
else report(paceInstances(3).map(solve));
