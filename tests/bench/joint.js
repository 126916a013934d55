/** Joint routing by the native command. Arguments pick sections by name. */

import { programOf } from "../wasm/support/lp-solvers.js";
import { BACKBONES } from "./support/backbones.js";
import {
  anyRequest,
  engine,
  fullRequest,
  networks,
  request,
  withInstalled,
} from "./support/joint-requests.js";
import {
  assertSameLoad,
  gapOf,
  mean,
  provedPoints,
  report,
  rounded,
  runSections,
  solveOnce,
  sum,
} from "./support/measure.js";
import { ratios, solveByRivals } from "./support/rivals.js";

function measure(cases, scenarioOf) {
  const runs = Array.from({ length: cases }, (_, seed) => solveOnce(scenarioOf(seed)));
  const all = (value) => runs.map(({ answer, ms }) => value(answer, ms));
  const gaps = all(gapOf);
  const points = all(provedPoints);
  return {
    cases,
    proved: all(({ optimal }) => optimal).filter(Boolean).length,
    "worst gap %": rounded(Math.max(...gaps)),
    "curve proved %": rounded(100 * mean(points.flat().map(Number))),
    "mean ms": rounded(mean(all((_, ms) => ms))),
    "most ms": rounded(Math.max(...all((_, ms) => ms))),
  };
}

function compareWithTrees(scenario) {
  const loadOf = (routing) => engine.solve({ ...scenario, routing }).load;
  const tree = Math.min(...["shortest-path", "takahashi-matsuyama", "steiner"].map(loadOf));
  return { tree, joint: loadOf("joint") };
}

const MEDIUM = [...Object.keys(BACKBONES).filter((name) => name !== "Kdl"), 50, 100, 200];

const SECTIONS = {
  one() {
    const rows = networks(...MEDIUM).map(([network, graphOf]) => ({
      network,
      ...measure(40, (seed) => anyRequest(graphOf(seed), seed)),
    }));
    for (const [network, graphOf] of networks("Cogentco", 200)) {
      const full = (seed) => fullRequest(graphOf(seed), seed);
      rows.push({ network: `${network}, 50 destinations`, ...measure(40, full) });
    }
    report("One demand (target: 98% proved, in 150 ms on average)", rows);
  },
  large() {
    const rows = networks("Kdl", 1000).map(([network, graphOf]) => ({
      network,
      ...measure(10, (seed) => request(graphOf(seed), seed, { destinations: 30, k: 10 })),
    }));
    report("30 destinations, k = 10 (target: proved, in 3 s on average)", rows);
  },
  highs() {
    const rows = networks("germany50").flatMap(([, graphOf]) =>
      [8, 8, 10, 10].map((k, seed) => {
        const scenario = request(graphOf(), seed, { destinations: 20, k });
        const ours = solveOnce(scenario);
        const { optimum, times } = solveByRivals(programOf(scenario));
        assertSameLoad(ours.answer.load, optimum);
        const own = { k, metric: scenario.metric, proved: ours.answer.optimal, ms: ours.ms };
        return { ...own, ...times, ...ratios(times, ours.ms, "ours") };
      }),
    );
    report("germany50, 20 destinations, against HiGHS and CBC (target: 200×)", rows);
  },
  several() {
    const rows = networks("nobel-eu", "germany50", 50, 200).flatMap(([network, graphOf]) =>
      [5, 30, 100].map((count) => {
        const options = { destinations: 20, count, k: 8 };
        const scenarioOf = (seed) => request(graphOf(seed), seed, options);
        return { network, demands: count, ...measure(count > 5 ? 2 : 8, scenarioOf) };
      }),
    );
    report("Demands of 20 destinations, k = 8 (target up to 50 nodes: 3% within 5 s)", rows);
    const [[, graphOf]] = networks(200);
    const scenario = request(graphOf(0), 0, { destinations: 20, count: 100, k: 8 });
    const efforts = [0.1, 1, 4].map((effort) => ({
      effort,
      ...measure(1, () => ({ ...scenario, effort })),
    }));
    report("100 such demands on 200 nodes, by effort", efforts);
  },
  installed() {
    const rows = networks("germany50", "Cogentco", 200).map(([network, graphOf]) => {
      const scenarioOf = (seed) => anyRequest(withInstalled(graphOf(seed)), seed);
      return { network, ...measure(30, scenarioOf) };
    });
    report("One demand, with a router installed at one node in four", rows);
  },
  shortest() {
    const options = { routing: "best-shortest-path", metric: "hops" };
    const rows = networks("germany50", "Cogentco", 200).map(([network, graphOf]) => ({
      network,
      ...measure(30, (seed) => anyRequest(graphOf(seed), seed, options)),
    }));
    report("One demand under best-shortest-path, in hops", rows);
  },
  gain() {
    const [[, graphOf]] = networks(200);
    const rows = [4, 8].map((k) => {
      const loads = Array.from({ length: 100 }, (_, seed) =>
        compareWithTrees(request(graphOf(seed), seed, { destinations: 20, k, metric: "hops" })),
      );
      const total = (key) => sum(loads.map((load) => load[key]));
      return { k, "below the best tree %": rounded(100 * (1 - total("joint") / total("tree"))) };
    });
    report("100 requests of 20 destinations on 200 nodes, in hops", rows);
  },
};

await runSections(SECTIONS);
