/** The native command against the release's, case by case in one run. Arguments pick sections. */

import { COMMAND } from "../wasm/support/builds.js";
import { excess } from "../wasm/support/consistency.js";
import {
  anyRequest,
  fullRequest,
  networks,
  request,
  withInstalled,
} from "./support/joint-requests.js";
import {
  countOf,
  provedPoints,
  report,
  rounded,
  runSections,
  solveOnce,
  sum,
} from "./support/measure.js";
import { MODEL_ROWS, modelRequest } from "./support/model-requests.js";
import { hasRelease, releaseCommand } from "./support/release.js";

/** The two take turns to go first, so that neither gains from what the other left in a cache. */
function solveByBoth(scenario, turn) {
  const commands = Object.entries({ release: releaseCommand(), today: COMMAND });
  const inTurn = turn % 2 ? commands.toReversed() : commands;
  return Object.fromEntries(inTurn.map(([who, command]) => [who, solveOnce(scenario, command)]));
}

function compare(pairs) {
  const total = (who, value) => sum(pairs.map((pair) => value(pair[who])));
  const both = (value) => `${total("release", value)} → ${total("today", value)}`;
  const points = ({ answer }) => (answer.error ? 0 : countOf(provedPoints(answer), Boolean));
  const ms = (who) => total(who, (run) => run.ms);
  const changes = pairs.map(({ release, today }) => excess(today.answer.load, release.answer.load));
  return {
    cases: pairs.length,
    proved: both(({ answer }) => (answer.optimal ? 1 : 0)),
    "curve points proved": both(points),
    ms: both((run) => run.ms),
    "time ratio": rounded(ms("today") / ms("release")),
    worse: countOf(changes, (change) => change > 0),
    better: countOf(changes, (change) => change < 0),
    "worst %": rounded(Math.max(0, ...changes)),
  };
}

/** Each row has a name, a number of cases, and the scenario of a seed. */
function compareRows(title, rows) {
  const groups = rows.map(([name, cases, scenarioOf]) => [
    name,
    Array.from({ length: cases }, (_, seed) => solveByBoth(scenarioOf(seed), seed)),
  ]);
  groups.push(["all", groups.flatMap(([, pairs]) => pairs)]);
  const table = groups.map(([name, pairs]) => [name, compare(pairs)]);
  report(`${title}: release → today`, Object.fromEntries(table));
}

/** One row, whose cases go round the networks that are at hand. */
function row(name, cases, names, requestOn) {
  const graphs = networks(...names).map(([, graphOf]) => graphOf);
  // A request's metric alternates with its seed, so each network takes two seeds running.
  const scenarioOf = (seed) => requestOn(graphs[(seed >> 1) % graphs.length](seed), seed);
  return graphs.length > 0 ? [[name, cases, scenarioOf]] : [];
}

const sized = (options) => (graph, seed) => request(graph, seed, options);
const SMALL = ["janos-us", "nobel-eu", "germany50", "Geant2012", "CORONET"];
const MIXED = ["germany50", "Cogentco", 200];

const SECTIONS = {
  one() {
    const installed = (graph, seed) => anyRequest(withInstalled(graph), seed);
    const shortest = (graph, seed) =>
      anyRequest(graph, seed, { routing: "best-shortest-path", metric: "hops" });
    compareRows("One demand", [
      ...row("backbones to 75 nodes", 60, SMALL, anyRequest),
      ...row("backbones of 200", 32, ["Cogentco", "DialtelecomCz"], anyRequest),
      ...row("Waxman 50 to 200", 48, [50, 100, 200], anyRequest),
      ...row("50 destinations", 16, ["Cogentco", 200], fullRequest),
      ...row("Kdl", 4, ["Kdl"], sized({ destinations: 30, k: 10 })),
      ...row("installed routers", 30, MIXED, installed),
      ...row("best-shortest-path", 30, MIXED, shortest),
    ]);
  },
  several() {
    const demands = (count) => sized({ destinations: 20, count, k: 8 });
    compareRows("Demands of 20 destinations, k = 8", [
      ...row("5 demands", 8, ["nobel-eu", "germany50", 50, 200], demands(5)),
      ...row("30 demands", 6, ["nobel-eu", "germany50", 200], demands(30)),
      ...row("100 demands", 4, [50, 200], demands(100)),
    ]);
  },
  trees() {
    const demands = (count) => sized({ destinations: 20, count, k: 10, routing: "shortest-path" });
    const rows = [5, 30, 100].flatMap((count) =>
      row(`${count} demands`, 12, MIXED, demands(count)),
    );
    compareRows("Routers shared on shortest-path trees, k = 10", rows);
  },
  models() {
    const rows = MODEL_ROWS.map(([name, cases, options]) => [
      name,
      cases,
      (seed) => modelRequest(seed, options),
    ]);
    compareRows("Each model, on backbones of up to 50 nodes", rows);
  },
};

if (hasRelease()) await runSections(SECTIONS);
