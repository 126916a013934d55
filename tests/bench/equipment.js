/**
 * Real equipment, which has drops and a reach, by the native command. Arguments pick sections.
 * `against-release` is `drops` with the release's loads at effort 25, which are slow the first time.
 */

import assert from "node:assert/strict";
import {
  CHECKS,
  excess,
  leastKOf,
  TREE_ROUTINGS,
  worstDeviations,
} from "../wasm/support/consistency.js";
import { fewestRouters, programOf } from "../wasm/support/lp-solvers.js";
import {
  countOf,
  gapOf,
  mean,
  report,
  rounded,
  runSections,
  solveOnce,
} from "./support/measure.js";
import {
  CONSISTENCY_REQUESTS,
  DROP_REQUESTS,
  FEWEST_REQUESTS,
  KDL_REQUESTS,
  reachRequests,
  TIGHT_REQUESTS,
  TREE_REQUESTS,
} from "./support/reach-requests.js";
import { hasRelease, releaseLoad } from "./support/release.js";
import { solveByRivals } from "./support/rivals.js";

const column = (rows, key) => rows.map((row) => row[key]);
const share = (rows, key) => `${countOf(rows, (row) => row[key])} of ${rows.length}`;

/** Prints a row for each request, and then the figures that `summarise` sets beside their targets. */
function section(title, requests, measure, summarise) {
  const rows = reachRequests(requests).map(({ name, scenario }) => [name, measure(scenario)]);
  if (rows.length === 0) return;
  report(
    title,
    rows.map(([request, row]) => ({ request, ...row })),
  );
  const figures = summarise(rows.map(([, row]) => row));
  console.table(
    Object.fromEntries(figures.map(([what, value, target]) => [what, { value, target }])),
  );
}

function measureDrops(scenario) {
  const { answer, ms } = solveOnce(scenario);
  return {
    destinations: scenario.demands.flatMap(({ destinations }) => destinations).length,
    k: scenario.k,
    load: answer.error ? null : Number(answer.load.toFixed(2)),
    proved: answer.optimal === true,
    "gap %": answer.error ? 100 : rounded(gapOf(answer)),
    ms,
  };
}

function summariseDrops(rows) {
  const small = rows.filter(({ destinations }) => destinations <= 20);
  return [
    ["mean gap %", rounded(mean(column(rows, "gap %"))), "at most 2"],
    ["worst gap %", Math.max(...column(rows, "gap %")), "at most 8"],
    ["mean ms", rounded(mean(column(rows, "ms"))), "at most 5000"],
    ["proved", share(rows, "proved"), ""],
    ["proved, to 20 destinations", share(small, "proved"), "most"],
  ];
}

function measureFewest(scenario) {
  const { answer, ms } = solveOnce(scenario);
  const [least, bound] = [leastKOf(answer), answer.error?.leastKBound ?? 0];
  const trees = TREE_ROUTINGS.map((routing) =>
    leastKOf(solveOnce({ ...scenario, routing }).answer),
  );
  return {
    "least k": least,
    bound,
    proved: bound === least,
    trees: trees.join(" "),
    "above a tree": least > Math.min(...trees),
    solves: least < Infinity && !solveOnce({ ...scenario, k: least }).answer.error,
    ms,
  };
}

const summariseFewest = (proved, ms) => (rows) => [
  ["proved", share(rows, "proved"), proved],
  ["mean ms", rounded(mean(column(rows, "ms"))), ms],
  ["above a tree routing", share(rows, "above a tree"), "none"],
  ["that k solves", share(rows, "solves"), "all"],
];

function measureTrees(request) {
  const scenario = { ...request, routing: "shortest-path" };
  const { answer, ms } = solveOnce(scenario);
  const unlimited = { ...scenario, k: scenario.graph.nodes.length };
  const theirs = solveByRivals(fewestRouters(programOf(unlimited)));
  const optimum = Math.round(theirs.optimum);
  const [least, bound] = [leastKOf(answer), answer.error?.leastKBound ?? 0];
  assert.ok(bound <= optimum && optimum <= least, `${optimum} is not from ${bound} to ${least}`);
  const ours = { "least k": least, bound, matched: least === optimum, proved: bound === least, ms };
  return { ...ours, optimum, ...theirs.times };
}

function measureDeviations(scenario) {
  const worst = worstDeviations(scenario);
  for (const { what, deviation, most } of worst) if (deviation > most) console.log(`Off: ${what}`);
  return Object.fromEntries(worst.map(({ name, deviation }) => [name, rounded(deviation)]));
}

const SECTIONS = {
  drops() {
    section("Drops with a reach", DROP_REQUESTS, measureDrops, summariseDrops);
  },
  tight() {
    const measure = (scenario) =>
      measureDrops({
        ...scenario,
        k: scenario.k + leastKOf(solveOnce({ ...scenario, k: 0 }).answer),
      });
    section("The same with few routers to spare", TIGHT_REQUESTS, measure, summariseDrops);
  },
  "against-release"() {
    if (!hasRelease()) return;
    const measure = (scenario) => {
      const row = measureDrops(scenario);
      const release = releaseLoad({ ...scenario, effort: 25 });
      const theirs = release && Number(release.toFixed(2));
      return { ...row, release: theirs, "above it %": rounded(excess(row.load, theirs)) };
    };
    section("Drops with a reach, and the release at effort 25", DROP_REQUESTS, measure, (rows) => [
      ...summariseDrops(rows),
      ["loads above the release's", countOf(rows, (row) => row["above it %"] > 0), "none"],
      ["loads below it", countOf(rows, (row) => row["above it %"] < 0), ""],
      ["most above it %", Math.max(...column(rows, "above it %")), "at most 0"],
    ]);
  },
  fewest() {
    const title = `The fewest routers, and those of ${TREE_ROUTINGS.join(", ")}`;
    section(title, FEWEST_REQUESTS, measureFewest, summariseFewest("95%", "at most 1000"));
    section("The same on Kdl", KDL_REQUESTS, measureFewest, summariseFewest("all", ""));
  },
  trees() {
    const title = "The fewest routers on shortest-path trees, against HiGHS and CBC";
    section(title, TREE_REQUESTS, measureTrees, (rows) => [
      ["matched", share(rows, "matched"), "all"],
      ["proved", share(rows, "proved"), "all"],
    ]);
  },
  consistency() {
    const title = "One question, one answer: the worst deviation, in per cent";
    section(title, CONSISTENCY_REQUESTS, measureDeviations, (rows) =>
      CHECKS.map(({ name, most }) => [name, Math.max(...column(rows, name)), `at most ${most}`]),
    );
  },
};

await runSections(SECTIONS, ["drops", "tight", "fewest", "trees", "consistency"]);
