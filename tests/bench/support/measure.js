/** Timing for the benchmarks. Times are milliseconds, the least of several runs. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { COMMAND } from "../../wasm/support/builds.js";

/** One thread does the work, so on an idle machine the clock gives its processor time. */
export function timed(work, runs = 1) {
  let [answer, ms] = [undefined, Infinity];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    answer = work();
    ms = Math.min(ms, performance.now() - start);
  }
  return { answer, ms };
}

/** A refusal for want of routers is an answer; any other is a fault of the benchmark. */
function solveUnder(wrapper, input, command = COMMAND, operation = "solve") {
  const script = `TIMEFORMAT="%3U %3S"; ${wrapper} "$0" ${operation} --json -`;
  const options = { input, encoding: "utf8", maxBuffer: 1 << 30 };
  const { stdout, stderr, status } = spawnSync("bash", ["--norc", "-c", script, command], options);
  assert.ok(status === 0 || stdout.includes('"infeasible"'), stderr);
  const figures = stderr.trimEnd().split("\n").at(-1).split(" ").map(Number);
  return { answer: stdout.trimEnd(), figures };
}

/** The whole of `beamfork solve --json`, from its start to its exit, with its peak memory. */
export function timedCommand(scenario, runs) {
  const input = JSON.stringify(scenario);
  const times = Array.from({ length: runs }, () => solveUnder("time", input).figures);
  const { answer, figures } = solveUnder("/usr/bin/time -f %M", input);
  const ms = 1000 * Math.min(...times.map(([user, system]) => user + system));
  return { answer, ms, megabytes: figures[0] / 1024 };
}

/** The same, once, with the result parsed. */
export function solveOnce(scenario, command, operation) {
  const { answer, figures } = solveUnder("time", JSON.stringify(scenario), command, operation);
  return { answer: JSON.parse(answer), ms: Math.round(1000 * (figures[0] + figures[1])) };
}

export const adviseOnce = (scenario) => solveOnce(scenario, COMMAND, "advise");

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const mean = (values) => sum(values) / values.length;

export const countOf = (values, holds) => values.filter(holds).length;

/** For each budget, whether its load is proved, or that it has no plan. */
export const provedPoints = ({ curve, curveBounds }) =>
  curve.map((load, k) => load === curveBounds[k]);

/** In per cent of the load. */
export const gapOf = ({ load, lowerBound }) => 100 * (1 - lowerBound / load);

export const assertSameLoad = (a, b) => assert.ok(Math.abs(a - b) <= 1e-6 * b, `${a} is not ${b}`);

/** To three significant digits. */
export const rounded = (value) => Number(value.toPrecision(3));

export function report(title, rows) {
  console.log(title);
  console.table(rows);
}

/** Runs the sections that the arguments name, or else the `usual` ones. */
export async function runSections(sections, usual = Object.keys(sections)) {
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
  if (unknown) {
    console.error(`There is no section "${unknown}". Choose from: ${Object.keys(sections)}.`);
    process.exit(2);
  }
  for (const name of chosen.length > 0 ? chosen : usual) await sections[name]();
}
